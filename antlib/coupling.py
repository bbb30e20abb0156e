"""Self and mutual impedance of parallel dipoles, by the induced-EMF method (chapter 11).

Every dipole is thin, centre-fed and parallel to z, and carries a sinusoidal current.
Lengths are in wavelengths. Impedances are in ohms and are referred to the terminals, so they
are infinite for a dipole a whole number of wavelengths long.
"""

from math import pi

import numpy as np
from numpy.typing import ArrayLike
from scipy.constants import c
from scipy.special import sici, xlogy

from . import dipole
from ._checks import Complexes, Floats, between, finite, non_negative, positive, require
from ._sphere import gauss
from .radiation import hertzian_fields
from .units import ETA0

__all__ = ["mutual_impedance", "self_impedance"]

_K = 2 * pi
_TOUCHING = 1e-12  # wavelengths: tips this close to meeting do not overlap


def _length(name: str, length: ArrayLike) -> Floats:
    return between(name, length, 1e-6, 10_000, "It is counted in wavelengths.")


def _ein(x: Floats) -> Complexes:
    """∫₀ˣ (1 − exp(−jt))/t dt = γ + ln x − Ci x + j Si x."""
    si, ci = sici(x)
    safe = x > 0.01
    series = x**2 / 4 - x**4 / 96 + x**6 / 4320
    return np.where(safe, np.euler_gamma + np.log(np.where(safe, x, 1)) - ci, series) + 1j * si


def _reaction(
    spacing: Floats, length1: Floats, length2: Floats, offset: Floats
) -> tuple[Complexes, Floats]:
    """A and B in Z = A + jB ln(spacing), referred to the current maxima.

    A sinusoidal current's field is three spherical waves, from its tips and its centre, and
    it responds to a field at the same three points. The integral is therefore a sum over
    nine pairs of points. The logarithm is kept apart so that A stays finite at zero spacing.
    """
    tips = np.array([-0.5, 0.0, 0.5])
    d, length1, length2, offset = (
        np.asarray(value)[..., None, None] for value in (spacing, length1, length2, offset)
    )
    first, second = (np.where(tips, 1, -2 * np.cos(pi * size)) for size in (length1, length2))
    weights = ETA0 / (8 * pi) * np.swapaxes(first, -1, -2) * second
    z = np.abs(offset + length2 * tips - length1 * tips[:, None])
    far = np.hypot(d, z) + z
    near = d**2 / np.where(far > 0, far, 1)
    turn = np.exp(1j * _K * z)
    terms = 2j * xlogy(turn.imag, far) - turn * _ein(_K * far) - turn.conj() * _ein(_K * near)
    regular = (weights * terms).sum(axis=(-2, -1))
    logarithmic = -2 * (weights * turn.imag).sum(axis=(-2, -1))
    return regular, logarithmic


def _summed(spacing: Floats, length1: Floats, length2: Floats, offset: Floats) -> Complexes:
    """The same impedance for short, well separated dipoles, as a sum of Hertzian ones."""
    nodes, weights = gauss(4, 2)
    d, length1, length2, offset = (
        value[:, None, None] for value in (spacing, length1, length2, offset)
    )
    z1, z2 = length1 * (nodes[:, None] - 0.5), length2 * (nodes - 0.5)
    moment1 = dipole.current(length1, z1) * length1 * weights[:, None]
    moment2 = dipole.current(length2, z2) * length2 * weights
    z = offset + z2 - z1
    theta = np.arctan2(d, z)
    fields = hertzian_fields(moment1, c, np.hypot(d, z), theta)  # at c hertz, λ is 1 m
    along = fields.e_r * np.cos(theta) - fields.e_theta * np.sin(theta)
    return -(along * moment2).sum(axis=(1, 2))


def _at_terminals(impedance: Complexes, length1: Floats, length2: Floats) -> Complexes:
    feeds = dipole._feed_current(length1) * dipole._feed_current(length2)
    infinite = complex(np.inf, np.inf)
    return np.where(feeds == 0, infinite, impedance / np.where(feeds == 0, 1, feeds))[()]


def self_impedance(length: ArrayLike, radius: ArrayLike) -> Complexes:
    """Input impedance in ohms of a dipole on its own, in the limit of a thin wire.

    The resistance is `dipole.terminal_resistance`. The radius enters the reactance only
    through a term (η₀/π) ln(a/λ) cot kl, which vanishes for a half-wave dipole.

    Parameters
    ----------
    length : tip to tip, in wavelengths
    radius : of the wire, in wavelengths; less than half the length

    Examples
    --------
    >>> print(f"{self_impedance(0.5, 0.001):.2f}")
    73.08+42.52j
    """
    length, radius = _length("length", length), positive("radius", radius)
    require("radius", radius, radius < length / 2, "less than half the dipole's length")
    regular, logarithmic = _reaction(0.0, length, length, 0.0)
    reactance = regular.imag + logarithmic * np.log(radius)
    return _at_terminals(dipole.radiation_resistance(length) + 1j * reactance, length, length)


def mutual_impedance(
    spacing: ArrayLike,
    length1: ArrayLike = 0.5,
    length2: ArrayLike = 0.5,
    offset: ArrayLike = 0.0,
) -> Complexes:
    """Open-circuit volts at one dipole's terminals for each ampere fed to a parallel one.

    Z₂₁ = −∫ E₁(z) I₂(z) dz / [I₁(0) I₂(0)] along dipole 2, evaluated in sine and cosine
    integrals.

    Parameters
    ----------
    spacing : between the two axes, in wavelengths; 0 for a collinear pair. Dipoles on one
        axis must not overlap, except that a half-wave dipole laid on another gives the self
        impedance
    length1, length2 : tip to tip, in wavelengths
    offset : height of the second centre above the first, in wavelengths

    Examples
    --------
    >>> print(f"{mutual_impedance(0.5):.2f} {mutual_impedance(0, offset=0.6):.2f}")
    -12.52-29.91j 14.66-4.01j
    """
    pair = spacing, length1, length2, offset = np.broadcast_arrays(
        non_negative("spacing", spacing),
        _length("length1", length1),
        _length("length2", length2),
        finite("offset", offset),
    )
    clear = np.abs(offset) >= (length1 + length2) / 2 - _TOUCHING
    itself = (offset == 0) & (length1 == length2) & (length1 % 1 == 0.5)
    allowed = "at least half the sum of the lengths when spacing is 0"
    require("offset", offset, (spacing > 0) | clear | itself, allowed, "The dipoles overlap.")

    regular, logarithmic = _reaction(*pair)
    impedance = np.array(regular + 1j * logarithmic * np.log(np.where(spacing, spacing, 1)))
    # The nine terms cancel to the fourth order in the length of a short dipole.
    longer = np.maximum(length1, length2)
    short = (longer < 0.02) & (np.hypot(spacing, offset) > 10 * longer)
    if short.any():
        impedance[short] = _summed(*(value[short] for value in pair))
    return _at_terminals(impedance, length1, length2)
