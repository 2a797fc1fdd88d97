"""`python -m paper_examples` is the `mathdom` command."""

from .cli import main

if __name__ == "__main__":
    main(prog_name="mathdom")
