"""Tools that show what domains do: counts of calls, traces and generated help."""
