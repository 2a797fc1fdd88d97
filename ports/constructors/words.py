"""Choose between FLINT's two kinds of residue: one machine word, or an integer of any size."""

import sys
from typing import Any

import flint


def fits_a_word(modulus: int) -> bool:
    """Tell whether FLINT's faster `nmod` types take a modulus. A browser's word has 32 bits."""
    return modulus <= sys.maxsize


def modular_contexts(modulus: int) -> Any:
    """Return FLINT's class of contexts for polynomials in several variables modulo `modulus`."""
    return flint.nmod_mpoly_ctx if fits_a_word(modulus) else flint.fmpz_mod_mpoly_ctx
