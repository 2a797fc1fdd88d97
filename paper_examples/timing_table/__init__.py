"""Reproduce the paper's timing table. `python -m paper_examples.timing_table` prints the result."""

from .experiment import Cell, Reproduction, StandIn, reproduce

__all__ = ["Cell", "Reproduction", "StandIn", "reproduce"]
