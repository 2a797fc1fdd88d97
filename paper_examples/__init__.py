"""The experiments, the worked examples, the lessons and the `mathdom` command."""

__all__: list[str] = []
