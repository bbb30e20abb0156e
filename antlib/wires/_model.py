"""Reading a model and its feeds, and refusing what the method cannot solve."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._checks import phasor, positive, single
from ._shapes import Wire, place, point

Wires: TypeAlias = Wire | Iterable[Wire]
Feeds: TypeAlias = ArrayLike | Mapping[Any, complex]

UNITS = "Are the lengths in metres and the frequency in hertz?"
THICKEST = 0.02  # radius, in wavelengths
STOUTEST = 20  # length, in radii
SHORTEST = 1e-3  # length in wavelengths, below which rounding swamps a loop's resistance
THINNEST = 1e-9  # radius over length


@dataclass(frozen=True)
class Gap:
    """A feed: ``volts`` spread evenly over ``width`` metres, ``centre`` metres along a wire."""

    wire: int
    centre: float
    width: float
    volts: complex


def read_wires(model: Wires, shortest_wave: float, longest_wave: float) -> tuple[Wire, ...]:
    wires = tuple(model) if isinstance(model, Iterable) else (model,)
    if strays := [type(part).__name__ for part in wires if not isinstance(part, Wire)]:
        raise ValueError(f"model must be a Wire or a flat list of them; got a {strays[0]}")
    if not wires:
        raise ValueError("model must be a Wire or a list of them; got an empty list")
    for index, wire in enumerate(wires):
        limit = min(THICKEST * shortest_wave, wire.length / STOUTEST)
        if wire.radius > limit * (1 + 1e-9):
            raise ValueError(
                f"wire {index} is too thick for a thin-wire method: its radius must be at most "
                f"{limit:g} m ({THICKEST} wavelengths, and 1/{STOUTEST} of its length); "
                f"got {wire.radius:g}. {UNITS}"
            )
        if wire.radius < THINNEST * wire.length:
            raise ValueError(
                f"the radius of wire {index} must be at least {THINNEST:g} of its length; "
                f"got {wire.radius:g}"
            )
        if wire.length < SHORTEST * longest_wave * (1 - 1e-9):
            raise ValueError(
                f"the length of wire {index} must be at least {SHORTEST * longest_wave:g} m "
                f"({SHORTEST} wavelengths); got {wire.length:g}. {UNITS}"
            )
    return wires


def earthed(wire: Wire, ground: bool) -> tuple[bool, bool]:
    """Whether the wire's first and its last point stand on the ground."""
    if not ground or wire.closed:
        return False, False
    first, last = np.abs(wire.points[[0, -1], 2]) <= 1e-9 * wire.length
    return bool(first), bool(last)


def span(wire: Wire, ground: bool) -> float:
    """The wire's length, together with its image's if the two are joined."""
    return wire.length * (1 + any(earthed(wire, ground)))


def check_ground(wires: tuple[Wire, ...]) -> None:
    for index, wire in enumerate(wires):
        along = np.append(wire._distances, (wire._distances[:-1] + wire._distances[1:]) / 2)
        points, needed = wire._at(along), np.full(along.size, wire.radius)
        feet = along, wire.length - along
        for standing, from_foot in zip(earthed(wire, True), feet, strict=True):
            if standing:
                # Beside its foot a wire has only to climb, by at least one in ten.
                needed = np.minimum(needed, np.where(from_foot > 0, from_foot / 10, -np.inf))
        low = points[:, 2] <= needed
        if low.any():
            raise ValueError(
                f"wire {index} must lie more than its radius above the ground at z = 0, except "
                f"for an end that stands on it; got the point {place(points[low][0])}"
            )


def read_feeds(
    feed: Feeds, wires: tuple[Wire, ...], wavelength: float, ground: bool, width: float | None
) -> tuple[Gap, ...]:
    given = feed.items() if isinstance(feed, Mapping) else [(feed, 1.0)]
    if width is not None:
        width = single("gap", positive("gap", width))
    gaps: list[Gap] = []
    for where, volts in given:
        xyz = point("feed", where)
        index, centre = _locate(xyz, wires)
        wire = wires[index]
        size = width or min(wavelength / 50, span(wire, ground) / 25)
        narrowest = 1e-5 * min(wavelength, wire.length)
        widest = min(wavelength / 10, wire.length / 3)
        if not narrowest <= size <= widest:
            raise ValueError(f"gap must be from {narrowest:g} to {widest:g} m; got {size:g}")
        for end, standing in zip((0, wire.length), earthed(wire, ground), strict=True):
            if standing and abs(centre - end) <= size / 2:
                centre = end
            elif not wire.closed and abs(centre - end) <= size / 2:
                raise ValueError(
                    f"feed must be more than half its gap, {size / 2:g} m, from the free end "
                    f"of a wire, where no current flows; got {place(xyz)}. A dipole is one "
                    "wire fed in the middle, and a monopole needs ground=True"
                )
        for other in gaps:
            apart = abs(centre - other.centre)
            apart = min(apart, wire.length - apart) if wire.closed else apart
            if other.wire == index and apart < size:
                raise ValueError(
                    f"feeds must be at least one gap, {size:g} m, apart; "
                    f"got one at {place(xyz)}, {apart:g} m from another"
                )
        name = "the voltage of a feed"
        gaps.append(Gap(index, centre, size, single(name, phasor(name, volts))))
    if not any(gap.volts for gap in gaps):
        raise ValueError(f"feed must hold at least one voltage that is not 0; got {feed!r}")
    return tuple(gaps)


def _locate(xyz: Any, wires: tuple[Wire, ...]) -> tuple[int, float]:
    """Which wire a point is on, and how far along it."""
    starts = np.concatenate([wire.points[:-1] for wire in wires])
    steps = np.concatenate([wire.points[1:] for wire in wires]) - starts
    share = np.clip(np.vecdot(xyz - starts, steps) / np.vecdot(steps, steps), 0, 1)
    nearest = starts + share[:, None] * steps
    misses = np.linalg.norm(nearest - xyz, axis=1)
    best = int(misses.argmin())
    index, piece = [(i, j) for i, w in enumerate(wires) for j in range(len(w.points) - 1)][best]
    if misses[best] > wires[index].radius:
        raise ValueError(
            f"feed must be a point on a wire; got {place(xyz)}, which is {misses[best]:g} m "
            f"from the nearest, {place(nearest[best])} on wire {index}"
        )
    low, high = wires[index]._distances[piece : piece + 2]
    return index, float(low + share[best] * (high - low))
