"""The exceptions that the package raises for a wrong call or bad input."""

from pickle import PicklingError


class DomainError(Exception):
    """The base class of the errors that the package raises for a wrong call or bad input.

    Catch it to handle all of them at once. The message names the cause. An exception that the body
    of your own rule raises is passed on unchanged.

    >>> from mathdom import Domain, DomainError
    >>> try:
    ...     Domain("B")["+", 1, 1]
    ... except DomainError as error:
    ...     print(error)
    ...
    B["+", 1, 1]: B is not built yet: it has no rules. ...
    """


class NoRuleError(DomainError):
    """No rule matches a call.

    The operation may be unknown, the number or the types of the arguments may be wrong, or the
    domain may still be empty. Mathematica would return such a call unevaluated. To get that
    behaviour, use `unevaluated`.

    >>> from mathdom import Domain
    >>> B = Domain("B")
    >>> B["Zero"] = 0
    >>> B["zero"]
    Traceback (most recent call last):
    mathdom.errors.NoRuleError: B["zero"]: B has no operation "zero". Did you mean "Zero"? ...
    """


class ArgumentError(DomainError):
    """An argument has a value that the operation or function cannot work with.

    In a call on a domain, this means that a rule matches but has no result for these values. An
    example is the leading monomial of the zero polynomial.

    >>> from mathdom import Domain
    >>> from ports import DomQ
    >>> Q = DomQ[Domain("Q")]
    >>> Q["/", 1, 0]
    Traceback (most recent call last):
    mathdom.errors.ArgumentError: ...
    """


class OperatorError(ArgumentError, TypeError):
    """A Python operator such as `+` was applied to a value that needs its domain's operations."""


class CategoryError(DomainError):
    """A domain does not belong to a required category, or lacks a required operation.

    For example, only an integral domain has a field of fractions, and the integers modulo 6 are not
    an integral domain:

    >>> from mathdom import domains
    >>> from ports import QuotientField, Zmod
    >>> K, Z6 = domains("K Z6")
    >>> QuotientField[K, Zmod[Z6, 6]]
    Traceback (most recent call last):
    mathdom.errors.CategoryError: ...
    """


class ProtectedError(DomainError):
    """A program tried to change the rules of a domain that `Protect` has made read-only.

    >>> from mathdom import Domain, Protect
    >>> B = Domain("B")
    >>> Protect[B]
    >>> B["0"] = 0
    Traceback (most recent call last):
    mathdom.errors.ProtectedError: B is protected: Unprotect[B] lets its rules change
    """


class UnpicklableError(DomainError, PicklingError):
    """A domain cannot be pickled, because pickle cannot find one of its functions by name.

    The function is the body of a rule, or the constructor that built the domain. Define it at the
    top level of a module. A rule may also be defined inside a constructor that is decorated with
    `Function`. This error is a `pickle.PicklingError` too.

    >>> import pickle
    >>> from mathdom import Domain
    >>> B = Domain("B")
    >>> _ = B.rule("Not")(lambda a: 1 - a)
    >>> pickle.dumps(B)
    Traceback (most recent call last):
    mathdom.errors.UnpicklableError: the rule B["Not", a_] cannot be pickled: ...
    """


class ReadError(DomainError):
    """Input is malformed or ambiguous, or is not a polynomial where one is required.

    For an expression in text, the message usually begins with the line and column of the fault.

    >>> from mathdom.reading import ToExpression
    >>> ToExpression["2 (x + 1"]
    Traceback (most recent call last):
    mathdom.errors.ReadError: line 1, column 3: this ( is never closed
    """


class LimitError(ReadError):
    """Reading an input, or matching a pattern, would exceed a limit in `mathdom.limits`.

    >>> from mathdom.reading import ToExpression
    >>> ToExpression["x^2000000"]
    Traceback (most recent call last):
    mathdom.errors.LimitError: line 1, column 2: an exponent is over the limit of 1,000,000
    """
