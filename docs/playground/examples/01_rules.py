"""Rules and dispatch

A domain is a collection of rules, in which operations are looked up by string.
The value of each line appears in the output, as at Python's prompt.
"""

from mathdom import Trace, domains

N = domains("N")


@N.define('N["gcd", a_Integer, b_Integer]')
def step(a: int, b: int) -> object:
    return N["gcd", b, a % b]


# This rule is more specific, so it wins when b is 0.
@N.define('N["gcd", a_Integer, 0]')
def stop(a: int) -> int:
    return a


N["gcd", 12, 18]

# A trace shows each dispatch and the rule that it chose.
Trace(N, "gcd", 12, 18)

# Try: add a rule for "lcm" that calls N["gcd", a, b].
