"""The antenna range: what it does to a pattern, and how it yields a gain."""

import numpy as np
from numpy.typing import ArrayLike

from .._checks import Floats, between, positive, require, single
from ..pattern import Cut
from ..units import from_db, wavelength


def with_noise_floor(cut: Cut, floor_db: float) -> Cut:
    """The cut as a receiver reads it on average: its noise adds in power to the signal.

    ``floor_db`` is the noise power relative to the cut's peak, so it is negative. The result
    keeps the cut's angles and its unit of field.

    Examples
    --------
    >>> from antlib import dipole
    >>> read = with_noise_floor(dipole.pattern(0.5).cut(), -20)
    >>> print(f"{read(0.0):.3f} {read(np.pi / 2):.3f}")
    0.100 1.005
    """
    if not isinstance(cut, Cut):
        raise ValueError(f"cut must be a Cut, such as pattern.cut(); got {cut!r}")
    hint = "It is counted from the peak."
    floor = from_db(single("floor_db", between("floor_db", floor_db, -240, 0, hint)))
    field = cut.field
    return Cut(cut.angles, np.sqrt(field**2 + floor * field.max() ** 2), closed=cut.closed)


def two_antenna_gain(ratio: ArrayLike, frequency: ArrayLike, distance: ArrayLike) -> Floats:
    """The gain of each of two identical antennas that face each other: (4πr/λ) √(P_r/P_t).

    It includes their mismatch unless ``ratio`` has been corrected for it.

    Parameters
    ----------
    ratio : received over transmitted power, linear, at the antennas' own connectors
    frequency : Hz
    distance : metres, in the far zone

    Returns
    -------
    Linear, over isotropic.

    Examples
    --------
    >>> print(f"{two_antenna_gain(1e-3, 2.4e9, 3.0):.2f}")
    9.54
    """
    ratio = positive("ratio", ratio, "Give a power ratio, not decibels.")
    require("ratio", ratio, ratio <= 1, "at most 1", "It is received over transmitted power.")
    return 4 * np.pi * positive("distance", distance) / wavelength(frequency) * np.sqrt(ratio)
