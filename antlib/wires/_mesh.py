"""Cutting wires into straight segments, with one unknown current at each joint."""

from bisect import insort
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, cos, inf, radians

import numpy as np
from scipy.spatial.distance import cdist

from .._checks import Floats
from ._model import UNITS, Gap, check_ground, earthed, span
from ._shapes import Wire, place

MOST_UNKNOWNS = 2_400
_SHARP, _HAIRPIN = cos(radians(25)), cos(radians(170))


@dataclass(frozen=True, eq=False)
class Mesh:
    """Every array has one row for each segment.

    Attributes
    ----------
    wire, offset : which wire the segment is on, and how far along that wire it starts
    joints : the numbers of the unknowns at its start and its end. A free tip carries no
        current, and has the spare number ``unknowns``
    """

    centre: Floats
    tangent: Floats
    length: Floats
    radius: Floats
    wire: Floats
    offset: Floats
    joints: Floats
    unknowns: int


def divide(
    wires: tuple[Wire, ...], gaps: tuple[Gap, ...], wavelength: float, ground: bool, refine: int
) -> Mesh:
    """Mesh a model, and cut each segment again into ``refine`` equal parts."""
    size = sum(wire.length for wire in wires) / wavelength
    least = max(ceil(10 * size), sum(len(wire.points) - 1 for wire in wires))
    _check_size(least * refine - len(wires), size)
    if ground:
        check_ground(wires)
    cuts = []
    for index, wire in enumerate(wires):
        own = [gap for gap in gaps if gap.wire == index]
        longest = min(wavelength / 10, span(wire, ground) / 6)
        cuts.append(_cuts(_marks(index, wire, own, longest, ground), longest))
    _check_size(sum(len(along) - 1 for along in cuts) * refine - len(wires), size)
    mesh = _assemble(wires, cuts, ground, 1)
    i, j = _strangers(mesh, wires)
    if i.size:
        _check_clearance(mesh, i, j)
        _align(cuts, mesh, np.append(i, j), np.append(j, i))
    if i.size or refine > 1:
        mesh = _assemble(wires, cuts, ground, refine)
    _check_size(mesh.unknowns, size)
    return mesh


def _assemble(
    wires: tuple[Wire, ...], cuts: list[list[float]], ground: bool, refine: int
) -> Mesh:
    nodes, offsets, unknowns = [], [], 0
    joints: list[tuple[int, int]] = []
    for wire, own in zip(wires, cuts, strict=True):
        along = [a + (b - a) * n / refine for a, b in pairwise(own) for n in range(refine)]
        first, last = earthed(wire, ground)
        count = len(along) - 1 + (first or wire.closed) + last
        numbers = list(range(unknowns, unknowns + count))
        if wire.closed:
            numbers.append(unknowns)
        else:
            numbers = [-1] * (not first) + numbers + [-1] * (not last)
        unknowns += count
        nodes.append(wire._at([*along, wire.length]))
        offsets.append(along)
        joints += pairwise(numbers)
    starts = np.concatenate([points[:-1] for points in nodes])
    steps = np.concatenate([points[1:] for points in nodes]) - starts
    length = np.linalg.norm(steps, axis=1)
    owner = np.repeat(np.arange(len(wires)), [len(along) for along in offsets])
    return Mesh(
        centre=starts + steps / 2,
        tangent=steps / length[:, None],
        length=length,
        radius=np.array([wire.radius for wire in wires])[owner],
        wire=owner,
        offset=np.concatenate(offsets),
        joints=np.array(joints) % (unknowns + 1),
        unknowns=unknowns,
    )


def _marks(
    index: int, wire: Wire, gaps: list[Gap], longest: float, ground: bool
) -> dict[float, float]:
    """Distances at which a segment must end, each with the longest segment allowed beside it.

    Charge piles up at tips, at corners and on either side of a feed, so segments are short
    there. Elsewhere the current is so nearly sinusoidal that long ones will do.
    """
    corners = wire._distances.tolist()
    marks = dict.fromkeys(corners, inf)
    if len(corners) > 2:
        pieces = np.diff(wire._distances)
        heading = np.diff(wire.points, axis=0) / pieces[:, None]
        turns = np.vecdot(heading, np.roll(heading, 1, axis=0))
        for n in range(not wire.closed, len(pieces)):
            if turns[n] < _HAIRPIN:
                raise ValueError(
                    f"wire {index} overlaps itself at {place(wire.points[n])}: the angle "
                    "inside a bend must be at least 10°"
                )
            if turns[n] < _SHARP:
                marks[corners[n]] = min(longest / 3, 1.5 * pieces[n], 1.5 * pieces[n - 1])
    for end, standing in zip((0.0, wire.length), earthed(wire, ground), strict=True):
        if wire.closed:
            marks[end] = marks[0.0]
        else:
            marks[end] = longest / (3 if standing else 50)
    for gap in gaps:
        for mark in gap.centre + gap.width * np.array([0, -0.5, 0.5]):
            mark = mark % wire.length if wire.closed else min(max(mark, 0.0), wire.length)
            nearest = min(marks, key=lambda other: abs(other - mark))
            mark = nearest if abs(nearest - mark) < gap.width / 9 else float(mark)
            marks[mark] = min(marks.get(mark, inf), 1.5 * gap.width)
    if wire.closed:
        marks[0.0] = marks[wire.length] = min(marks[0.0], marks[wire.length])
    return marks


def _cuts(marks: dict[float, float], longest: float) -> list[float]:
    """Equal segments between the marks, shrinking by fours towards those that ask for it."""
    cuts = list(marks)
    for low, high in pairwise(sorted(marks)):
        count = ceil((high - low) / longest * (1 - 1e-9))
        step = (high - low) / count
        cuts += [low + n * step for n in range(1, count)]
        for mark, inwards in (low, step), (high, -step):
            while abs(inwards) > marks[mark] * (1 + 1e-9):
                inwards /= 4
                cuts.append(mark + inwards)
    return sorted(cuts)


def _check_size(unknowns: int, wavelengths: float) -> None:
    if unknowns > MOST_UNKNOWNS:
        raise ValueError(
            f"model must need at most {MOST_UNKNOWNS:,} unknowns; this one, with "
            f"{wavelengths:.4g} wavelengths of wire, needs at least {unknowns:,}. {UNITS} "
            "If so, use fewer points or a smaller refine"
        )


def upper_pairs(chosen: Floats, ahead: int = 0) -> tuple[Floats, Floats]:
    """Rows i and columns j ≥ i + ``ahead`` at which a square table is true."""
    i, j = np.divmod(np.flatnonzero(chosen), len(chosen))
    upper = j >= i + ahead
    return i[upper], j[upper]


def closest(apart: Floats, one: Floats, other: Floats) -> tuple[Floats, Floats]:
    """Where pairs of segments come closest, from −½ to ½ along each.

    ``one`` and ``other`` run from start to end, and ``apart`` from the first's centre to the
    second's.
    """
    a, b, c = np.vecdot(one, one), np.vecdot(one, other), np.vecdot(other, other)
    d, e = np.vecdot(one, apart), np.vecdot(other, apart)
    skew = np.maximum(a * c - b * b, 1e-12 * a * c)
    t = np.clip((b * np.clip((c * d - b * e) / skew, -0.5, 0.5) - e) / c, -0.5, 0.5)
    return np.clip((b * t + d) / a, -0.5, 0.5), t


def _strangers(mesh: Mesh, wires: tuple[Wire, ...]) -> tuple[Floats, Floats]:
    """Pairs of segments within reach of each other that are not neighbours along a wire."""
    reach = mesh.length / 2 + mesh.radius
    i, j = upper_pairs(cdist(mesh.centre, mesh.centre) <= reach + reach[:, None], 1)
    ring = np.array([wire.length if wire.closed else inf for wire in wires])[mesh.wire[i]]
    start, end = mesh.offset, mesh.offset + mesh.length
    between = np.minimum(start[j] - end[i], ring - end[j] + start[i])
    # In the sharpest bend allowed, the two sides touch for some way.
    strangers = (mesh.wire[i] != mesh.wire[j]) | (between > 24 * mesh.radius[i])
    return i[strangers], j[strangers]


def _align(cuts: list[list[float]], mesh: Mesh, i: Floats, j: Floats) -> None:
    """Also cut each segment j opposite the ends of a segment i that runs close beside it.

    Close wires form a line, whose two charges must be free to mirror each other.
    """
    for end in (-0.5, 0.5):
        apart = mesh.centre[i] + end * mesh.length[i, None] * mesh.tangent[i] - mesh.centre[j]
        along = np.vecdot(apart, mesh.tangent[j])
        across = np.linalg.norm(apart - along[:, None] * mesh.tangent[j], axis=1)
        half = mesh.length[j] / 2
        for n in np.flatnonzero((across < half / 4) & (np.abs(along) < half - across)):
            own, cut = cuts[mesh.wire[j[n]]], mesh.offset[j[n]] + half[n] + along[n]
            if min(abs(cut - other) for other in own) > across[n] / 2:
                insort(own, float(cut))


def _check_clearance(mesh: Mesh, i: Floats, j: Floats) -> None:
    steps, apart = mesh.tangent * mesh.length[:, None], mesh.centre[j] - mesh.centre[i]
    s, t = closest(apart, steps[i], steps[j])
    distance = np.linalg.norm(apart + t[:, None] * steps[j] - s[:, None] * steps[i], axis=1)
    needed = mesh.radius[i] + mesh.radius[j]
    n = (distance / needed).argmin()
    if distance[n] <= needed[n] * (1 + 1e-9):
        one, other = mesh.wire[i[n]], mesh.wire[j[n]]
        who = f"wire {one} touches " + ("itself" if one == other else f"wire {other}")
        raise ValueError(
            f"{who} near {place(mesh.centre[i[n]] + s[n] * steps[i[n]])}: the axes must be more "
            f"than {needed[n]:g} m apart; got {round(distance[n], 12):g}. Make wires that join "
            "end to end into one Wire; a junction of three cannot be solved"
        )
