"""Tables, drawings and derivations that show the categories and the algorithms."""
