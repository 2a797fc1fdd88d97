"""The kernel of the package: domains, their rules and patterns, and tools that show their calls.

The paper relies on Mathematica to store rules, to match patterns and to write values. This package
supplies the same in Python. Start with `Domain`. The algebra that is built on it is in `ports`.

The functions that read text are in `mathdom.reading`. That package is not imported here, because it
loads SymPy, which is slow to import.
"""

from .domain import Domain, domains
from .errors import (
    ArgumentError,
    CategoryError,
    DomainError,
    LimitError,
    NoRuleError,
    ProtectedError,
    ReadError,
    UnpicklableError,
)
from .functions import Function, InputForm
from .protection import Protect, Unprotect, unevaluated
from .unmatched import Unevaluated
from .values import canonical_key
from .watching.information import Information
from .watching.observers import counting, observing
from .watching.trace import Trace, tracing
from .watching.why import Why

__version__ = "0.3.1"

__all__ = [
    "ArgumentError",
    "CategoryError",
    "Domain",
    "DomainError",
    "Function",
    "Information",
    "InputForm",
    "LimitError",
    "NoRuleError",
    "Protect",
    "ProtectedError",
    "ReadError",
    "Trace",
    "Unevaluated",
    "UnpicklableError",
    "Unprotect",
    "Why",
    "canonical_key",
    "counting",
    "domains",
    "observing",
    "tracing",
    "unevaluated",
]
