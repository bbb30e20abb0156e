"""`Wire`, and the common antennas made of it. Every length is in metres."""

from dataclasses import dataclass, field
from math import dist, pi

import numpy as np
from numpy.typing import ArrayLike

from .._checks import Floats, finite, positive, single, whole


@dataclass(frozen=True, eq=False, init=False)
class Wire:
    """A perfectly conducting tube that runs straight from each point to the next.

    Current and voltage count as positive in the order of the points.

    Parameters
    ----------
    points : two or more (x, y, z) in metres. The wire is closed if the last is the first
    radius : metres

    Attributes
    ----------
    closed : whether it ends where it starts

    Examples
    --------
    >>> vee = Wire([(0.3, 0, -0.4), (0, 0, 0), (0.3, 0, 0.4)], radius=0.001)
    >>> print(f"{vee.length:.1f}", vee.closed)
    1.0 False
    """

    points: Floats
    radius: float
    closed: bool
    _distances: Floats = field(repr=False)  # along the wire to each point

    def __init__(self, points: ArrayLike, radius: float) -> None:
        corners = np.array(finite("points", points))
        if corners.ndim != 2 or corners.shape[1] != 3 or len(corners) < 2:
            raise ValueError(f"points must be two or more (x, y, z); got shape {corners.shape}")
        steps = np.sqrt(((corners[1:] - corners[:-1]) ** 2).sum(axis=1))
        radius = single("radius", positive("radius", radius))
        if steps.min() <= 1e-9 * steps.sum():
            twice = place(corners[steps.argmin()])
            raise ValueError(f"points must each differ from the one before; got {twice} twice")
        # Ends that miss by a rounding error, as with 6.2832 for 2π, are meant to meet.
        closed = bool(dist(corners[0], corners[-1]) <= min(1e-5 * steps.sum(), steps[-1] / 2))
        if closed:
            corners[-1] = corners[0]
            steps[-1] = dist(corners[-1], corners[-2])
        distances = np.concatenate([[0.0], steps.cumsum()])
        corners.flags.writeable = distances.flags.writeable = False
        object.__setattr__(self, "points", corners)
        object.__setattr__(self, "radius", radius)
        object.__setattr__(self, "_distances", distances)
        object.__setattr__(self, "closed", closed)

    @property
    def length(self) -> float:
        """Metres of wire."""
        return float(self._distances[-1])

    def moved(self, offset: ArrayLike) -> "Wire":
        """A copy shifted by ``offset``, an (x, y, z) in metres."""
        return Wire(self.points + point("offset", offset), self.radius)

    def _at(self, distance: ArrayLike) -> Floats:
        along = np.asarray(distance)
        return np.array([np.interp(along, self._distances, axis) for axis in self.points.T]).T


def point(name: str, value: ArrayLike) -> Floats:
    xyz = finite(name, value)
    if xyz.shape != (3,):
        raise ValueError(f"{name} must be a point (x, y, z) in metres; got {value!r}")
    return xyz


def place(xyz: Floats) -> str:
    """A point as it is written in a message."""
    return "(" + ", ".join(f"{round(float(x), 9):zg}" for x in xyz) + ")"


def dipole(length: float, radius: float) -> Wire:
    """A straight wire along z, ``length`` metres from tip to tip, centred on the origin."""
    tip = single("length", positive("length", length)) / 2
    return Wire([(0, 0, -tip), (0, 0, tip)], radius)


def folded_dipole(length: float, spacing: float, radius: float) -> Wire:
    """A `dipole` joined at both tips to a second one, ``spacing`` metres along +x."""
    tip = single("length", positive("length", length)) / 2
    x = single("spacing", positive("spacing", spacing))
    return Wire([(0, 0, -tip), (0, 0, tip), (x, 0, tip), (x, 0, -tip), (0, 0, -tip)], radius)


def loop(circumference: float, radius: float, sides: int = 48) -> Wire:
    """A regular polygon round the z axis in the plane z = 0; by default nearly a circle.

    It starts on the +x axis, in the middle of a side, and runs towards +y. Feed it there, at
    ``points[0]``.

    Parameters
    ----------
    circumference : metres of wire
    radius : of the wire, in metres
    sides : 4 makes a quad and 3 a delta loop
    """
    sides = whole("sides", sides, 3, 1000)
    side = single("circumference", positive("circumference", circumference)) / sides
    corners = np.exp(2j * pi * (np.arange(sides) + 0.5) / sides) * side / 2 / np.sin(pi / sides)
    path = np.concatenate([corners[:1].real, corners, corners[:1].real])
    return Wire(np.stack([path.real, path.imag, np.zeros(path.size)], axis=1), radius)


def yagi(lengths: ArrayLike, positions: ArrayLike, radius: ArrayLike) -> tuple[Wire, ...]:
    """Elements parallel to z, centred on the x axis. Put the driver at x = 0 to feed it there.

    Parameters
    ----------
    lengths : tip to tip, in metres
    positions : each element's x along the boom, in metres
    radius : metres; one for all or one for each
    """
    tips, x = positive("lengths", lengths) / 2, finite("positions", positions)
    radii = positive("radius", radius)
    if (
        tips.ndim != 1
        or not tips.size
        or x.shape != tips.shape
        or radii.shape not in ((), x.shape)
    ):
        raise ValueError(
            "lengths and positions must be lists with one entry for each element, and radius "
            f"one number or such a list; got shapes {tips.shape}, {x.shape} and {radii.shape}"
        )
    elements = zip(x, tips, np.broadcast_to(radii, x.shape), strict=True)
    return tuple(Wire([(at, 0, -tip), (at, 0, tip)], a) for at, tip, a in elements)
