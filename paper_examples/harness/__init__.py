"""The code that both experiments share: named domains, random inputs, timing and saved runs."""
