"""Compare the list form with the table form, and with other representations, at growing sizes."""

from .experiment import compare
from .results import Comparison, Measurement, Series, Skip

__all__ = ["Comparison", "Measurement", "Series", "Skip", "compare"]
