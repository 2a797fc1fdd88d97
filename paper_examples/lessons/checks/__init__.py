"""The checks of each lesson's exercises, kept out of the notebooks because they reveal answers."""
