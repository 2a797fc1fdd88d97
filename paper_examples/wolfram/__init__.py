"""The domains from Wolfram Language. Mathics3 is the interpreter, and the ports compute."""
