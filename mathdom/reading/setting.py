"""A class that old pickles refer to by name. Nothing imports this module."""

from types import SimpleNamespace


class Setting(SimpleNamespace):
    """Version 0.1.0 pickled a class of this name inside some of its results.

    Unpickling fills an instance with the stored attributes, and the result that holds the
    instance then converts it to the class that is used today.
    """
