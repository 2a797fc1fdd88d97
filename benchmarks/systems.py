"""The classic families of polynomial systems."""

from typing import Any

from sympy import expand, prod, symbols

System = tuple[list[Any], tuple[Any, ...]]


def katsura(n: int) -> System:
    """Return Katsura's system, in n + 1 variables."""
    x = symbols(f"x0:{n + 1}")
    u = {i: x[abs(i)] for i in range(-n, n + 1)}
    quadrics = [sum(u[i] * u.get(m - i, 0) for i in u) - u[m] for m in range(n)]
    return [*quadrics, sum(u.values()) - 1], x


def cyclic(n: int) -> System:
    """Return the system of the cyclic n-roots, in n variables."""
    x = symbols(f"x0:{n}")
    sums = [sum(prod((x + x)[i : i + k]) for i in range(n)) for k in range(1, n)]
    return [*sums, prod(x) - 1], x


def noon(n: int) -> System:
    """Return Noonburg's model of a neural network, in n variables."""
    x = symbols(f"x0:{n}")
    return [expand(10 * a * sum(b**2 for b in x if b != a) - 11 * a + 10) for a in x], x


def eco(n: int) -> System:
    """Return Morgan's model from economics, in n variables."""
    x = symbols(f"x0:{n}")
    sums = [x[k - 1] + sum(x[i] * x[i + k] for i in range(n - k - 1)) for k in range(1, n)]
    return [*(expand(s * x[-1] - k) for k, s in enumerate(sums, 1)), sum(x[:-1]) + 1], x


def named(name: str) -> System:
    """Return the system with a name such as "cyclic-7"."""
    family, size = name.split("-")
    return {f.__name__: f for f in (katsura, cyclic, noon, eco)}[family](int(size))
