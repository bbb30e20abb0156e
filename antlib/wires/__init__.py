"""Thin wires by the method of moments: the current is solved for, not assumed (chapter 16).

A model is a `Wire` or a list of them, and everything here is in metres and hertz. To work in
wavelengths, solve at the frequency ``scipy.constants.c``, where a wavelength is one metre.

The wires are perfect conductors in free space or over a perfect ground. Junctions of three
wires, real earth, loads and insulation are not modelled.
"""

from ._shapes import Wire, dipole, folded_dipole, loop, yagi
from ._solve import Solution, Sweep, solve, sweep

__all__ = [
    "Solution",
    "Sweep",
    "Wire",
    "dipole",
    "folded_dipole",
    "loop",
    "solve",
    "sweep",
    "yagi",
]
