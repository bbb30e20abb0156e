"""Echoes: cross-sections, the radar equation, and range and bearing (chapter 15).

Powers are in watts, lengths in metres, frequencies in hertz and cross-sections in square
metres. Targets are perfect conductors, and their cross-sections are those seen from the
transmitter. ``efficiency`` gathers every loss on the way out and back.
"""

from collections.abc import Callable
from math import pi

import numpy as np
from numpy.typing import ArrayLike
from scipy import constants
from scipy.special import spherical_jn, spherical_yn

from ._budget import metres, ratio, warn_if_too_short, watts
from ._checks import Floats, between, finite, fraction, non_negative, phasor, positive
from .radiation import power_density
from .receiving import effective_area
from .units import wavelength

__all__ = [
    "apparent_range",
    "corner_cross_section",
    "echo_range",
    "max_range",
    "plate_cross_section",
    "range_resolution",
    "received_power",
    "scan",
    "sphere_cross_section",
    "unambiguous_range",
]


def _cross_section(value: ArrayLike) -> Floats:
    return non_negative("cross_section", value, "Give m²; units.from_db converts dBsm.")


def _gains(gain: ArrayLike, gain_rx: ArrayLike | None) -> tuple[Floats, Floats]:
    sending = ratio("gain", gain)
    return sending, sending if gain_rx is None else ratio("gain_rx", gain_rx)


def received_power(
    power: ArrayLike,
    gain: ArrayLike,
    frequency: ArrayLike,
    cross_section: ArrayLike,
    distance: ArrayLike,
    *,
    gain_rx: ArrayLike | None = None,
    distance_rx: ArrayLike | None = None,
    efficiency: ArrayLike = 1.0,
) -> Floats:
    """The radar equation: P_r = P_t G² λ² σ / [(4π)³ r⁴].

    With two antennas, G² becomes G_t G_r and r⁴ becomes r_t² r_r². A target so close that the
    echo would exceed the power sent gives a warning.

    Parameters
    ----------
    power : watts sent during the pulse
    gain : linear, over isotropic
    frequency : Hz
    cross_section : m²
    distance : metres from the transmitter to the target
    gain_rx, distance_rx : of a separate receiving antenna; by default the transmitter's
    efficiency : all other losses as one factor, from 0 to 1

    Returns
    -------
    Watts into the receiver.

    Examples
    --------
    >>> print(f"{received_power(1e6, 1e4, 3e9, 1, 100e3) * 1e12:.2f} pW")
    5.03 pW
    """
    sent = watts("power", power) * fraction("efficiency", efficiency)
    sending, receiving = _gains(gain, gain_rx)
    out = metres("distance", distance)
    back = out if distance_rx is None else metres("distance_rx", distance_rx)
    scattered = power_density(1, sending, out) * _cross_section(cross_section)
    share = power_density(scattered, 1, back) * receiving * effective_area(1, frequency)
    return sent * warn_if_too_short(share)


def max_range(
    power: ArrayLike,
    gain: ArrayLike,
    frequency: ArrayLike,
    cross_section: ArrayLike,
    sensitivity: ArrayLike,
    *,
    gain_rx: ArrayLike | None = None,
    efficiency: ArrayLike = 1.0,
) -> Floats:
    """Metres at which the echo falls to ``sensitivity`` watts.

    r_max is the fourth root of P_t G² λ² σ / [(4π)³ P_min]. For two antennas that stand apart
    it is the geometric mean of their distances from the target.

    Examples
    --------
    >>> print(f"{max_range(1e6, 1e4, 3e9, 1, 0.1e-12) / 1e3:.1f} km")
    266.3 km
    """
    spare = watts("power", power) / watts("sensitivity", sensitivity)
    sending, receiving = _gains(gain, gain_rx)
    kept, target = fraction("efficiency", efficiency), _cross_section(cross_section)
    antennas = sending * receiving * wavelength(frequency) ** 2
    warn_if_too_short(1 / spare)
    return (spare * kept * antennas * target / (4 * pi) ** 3) ** 0.25


def echo_range(delay: ArrayLike) -> Floats:
    """Metres to a target whose echo takes ``delay`` seconds: ct/2.

    Examples
    --------
    >>> print(f"{echo_range(1e-6):.1f}")
    149.9
    """
    return constants.c * non_negative("delay", delay) / 2


def range_resolution(bandwidth: ArrayLike) -> Floats:
    """The least difference in range, in metres, that gives two separate echoes: c/(2B).

    A plain pulse of length τ has the bandwidth B = 1/τ.
    """
    return echo_range(1 / positive("bandwidth", bandwidth))


def unambiguous_range(pulse_rate: ArrayLike) -> Floats:
    """The farthest echo, in metres, to beat the next of ``pulse_rate`` pulses a second."""
    return echo_range(1 / positive("pulse_rate", pulse_rate))


def apparent_range(distance: ArrayLike, pulse_rate: ArrayLike) -> Floats:
    """Metres at which a target is shown when its echo is timed from the latest pulse."""
    return non_negative("distance", distance) % unambiguous_range(pulse_rate)


def scan(
    beam: Callable[[Floats], Floats],
    pointing: ArrayLike,
    bearings: ArrayLike,
    echoes: ArrayLike = 1.0,
) -> Floats:
    """Echo power as a beam sweeps targets at one range: |Σ a_n f²(bearing_n − pointing)|².

    Parameters
    ----------
    beam : the one-way field pattern f against the angle from its axis, such as a `Cut`
    pointing : directions of the beam's axis, radians
    bearings : direction of each target, radians
    echoes : the phasor a_n that each target alone returns when on the axis

    Examples
    --------
    >>> print(f"{scan(np.cos, np.radians(45), [0]):.2f}")  # half power, twice over
    0.25
    """
    targets, phasors = np.atleast_1d(finite("bearings", bearings)), phasor("echoes", echoes)
    if targets.ndim != 1 or phasors.shape not in ((), targets.shape):
        raise ValueError(
            "bearings and echoes must be lists of the same length; "
            f"got shapes {targets.shape} and {phasors.shape}"
        )
    off_axis = targets - np.asarray(finite("pointing", pointing))[..., None]
    return np.abs((phasors * beam(off_axis) ** 2).sum(axis=-1)) ** 2


def _sphere_ratio(ka: float) -> float:
    """σ/(πa²). Outside these bounds the limits agree with the series to 3 parts in 10⁷."""
    if ka < 1e-3:
        return 9 * ka**4
    if ka > 1e3:
        return 1.0
    n = np.arange(int(ka + 8 * ka ** (1 / 3)) + 5)
    outgoing = ka * (spherical_jn(n, ka) - 1j * spherical_yn(n, ka))
    n, slope = n[1:], outgoing[:-1] - n[1:] * outgoing[1:] / ka
    return abs(np.sum((-1.0) ** n * (2 * n + 1) / (outgoing[1:] * slope)) / ka) ** 2


def sphere_cross_section(radius: ArrayLike, frequency: ArrayLike) -> Floats:
    """Cross-section in m² of a metal sphere of any size, by Mie's exact series.

    σ = (λ²/4π) |Σ (−1)ⁿ (2n + 1) / (ξ_n ξ_n′)|², with ξ_n = ka h_n⁽²⁾(ka). It is 9πa²(ka)⁴
    for a small sphere and πa² for a large one.

    Examples
    --------
    >>> print(f"{sphere_cross_section(1, 10e9):.2f}")
    3.14
    """
    radius = positive("radius", radius)
    ka = 2 * pi * radius / wavelength(frequency)
    return pi * radius**2 * np.vectorize(_sphere_ratio, otypes=[float])(ka)[()]


def _mirror(area: Floats, frequency: ArrayLike) -> Floats:
    """An area that returns all it catches in phase, and so with a uniform aperture's gain."""
    return area**2 / effective_area(1, frequency)


def _aspect(aspect: ArrayLike) -> Floats:
    return between("aspect", aspect, -pi, pi, "Use radians.")


def plate_cross_section(
    width: ArrayLike, height: ArrayLike, frequency: ArrayLike, aspect: ArrayLike = 0.0
) -> Floats:
    """Cross-section in m² of a flat rectangular plate, by physical optics.

    σ = (4πA²/λ²) cos²θ [sin(kw sin θ)/(kw sin θ)]², where the plate is turned by θ = ``aspect``
    radians from face-on, foreshortening its width w. The edges' own echoes are left out, so
    it needs a plate some wavelengths wide and holds only for the lobes near the normal.

    Examples
    --------
    >>> print(f"{plate_cross_section(0.3, 0.3, 10e9):.1f}")
    113.3
    """
    width, aspect = positive("width", width), _aspect(aspect)
    in_phase = np.sinc(2 * width * np.sin(aspect) / wavelength(frequency))
    return _mirror(width * positive("height", height) * np.cos(aspect) * in_phase, frequency)


def corner_cross_section(
    edge: ArrayLike, frequency: ArrayLike, aspect: ArrayLike = 0.0
) -> Floats:
    """Cross-section in m² of a corner of three right-angled triangles, by ray optics.

    On its axis σ = 4πb⁴/(3λ²), where b = ``edge`` is the length of each seam, which must be
    some wavelengths. ``aspect`` is the angle in radians from the axis, measured parallel to
    one side of the opening. Only rays that strike all three faces are counted, and there are
    none beyond 39.2°.

    Examples
    --------
    >>> print(f"{corner_cross_section(0.3, 10e9):.1f}")
    37.8
    """
    aspect = _aspect(aspect)
    # Cosines of the angles between the line of sight and the seams, smallest first.
    middle, swing = np.cos(aspect) / np.sqrt(3), np.abs(np.sin(aspect)) / np.sqrt(2)
    least, most, total = middle - swing, middle + swing, 3 * middle
    # The useful area is the overlap of the opening and its image through the apex: a hexagon
    # near the axis and a parallelogram farther out.
    overlap = np.where(least + middle >= most, total**2 - 2, 4 * least * middle) / total
    return _mirror(positive("edge", edge) ** 2 * np.where(least > 0, overlap, 0.0), frequency)
