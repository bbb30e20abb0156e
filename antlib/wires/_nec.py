"""Writing a model as a NEC-2 deck."""

import re
import textwrap
from itertools import pairwise
from math import ceil

import numpy as np
from numpy.typing import ArrayLike

from .._checks import between, one_of, positive, whole
from ..units import wavelength
from ._mesh import divide
from ._model import Feeds, Wires, read_feeds, read_wires, span
from ._shapes import Wire

_SPLIT = (
    "A feed on a corner is written as two sources of half the voltage, one on each side. "
    "Its impedance is the sum of their two impedances."
)


def nec_deck(
    model: Wires,
    frequency: ArrayLike,
    feed: Feeds = (0, 0, 0),
    *,
    ground: bool = False,
    refine: int = 1,
    title: str = "Wire antenna",
) -> str:
    """The text of a NEC-2 input file, for nec2c, xnec2c or 4nec2. Save it as ``name.nec``.

    The arguments are those of `solve`, and ``frequency`` may also be an evenly spaced band.
    Segments are about λ/42 long, or 1/21 of a short wire, divided by ``refine``; thick wire
    gets the extended kernel. The deck asks for the whole pattern in steps of 5°.

    NEC puts a source in the middle of a straight segment, so a feed on a corner becomes two
    sources of half the voltage, whose impedances add. The deck's comments then say so.

    Examples
    --------
    >>> from antlib import wires
    >>> print(wires.nec_deck(wires.dipole(1.0, 0.002), 140e6, title="Dipole"), end="")
    CM Dipole
    CE
    GW 1 21 0 0 -0.5 0 0 0.5 0.002
    GE 0
    EX 0 1 11 0 1 0
    FR 0 1 0 0 140 0
    RP 0 37 73 1000 0 0 5 5
    EN
    """
    band = np.ravel(positive("frequency", frequency))
    between("the number of frequencies", band.size, 1, 10_000)
    step = (band[-1] - band[0]) / max(band.size - 1, 1)
    if band.size > 1 and not (step > 0 and np.allclose(np.diff(band), step, rtol=1e-6, atol=0)):
        raise ValueError(f"frequency must be one number or rise in equal steps; got {band}")
    ground, refine = one_of("ground", ground, False, True), whole("refine", refine, 1, 20)
    wave = wavelength(band[-1])
    wires = read_wires(model, wave, wavelength(band[0]))
    gaps = read_feeds(feed, wires, wave, ground, None)
    divide(wires, gaps, wave, ground, 1)  # refuses wires that touch, as the solver does

    geometry: list[str] = []
    sources: list[list[str]] = [[] for _ in gaps]
    thick = False
    for index, wire in enumerate(wires):
        segment = min(wave / 42, span(wire, ground) / 21) / refine
        runs = _runs(wire, segment, [gap.centre for gap in gaps if gap.wire == index])
        for gap, cards in zip(gaps, sources, strict=True):
            # NEC reads a source of exactly 0 V as 1 V, and a shorted gap is plain wire.
            if gap.wire == index and gap.volts:
                places = _fed(wire, runs, gap.centre)
                volts = gap.volts / len(places)
                for run, number in places:
                    tag = len(geometry) + run + 1
                    cards.append(_card("EX", 0, tag, number, 0, volts.real, volts.imag))
        for low, high, count in runs:
            ends = wire._at([x + wire.length if x < 0 else x for x in (low, high)]).ravel()
            ends[np.abs(ends) <= 1e-9 * wire.length] = 0
            geometry.append(_card("GW", len(geometry) + 1, count, *ends, wire.radius))
            thick |= (high - low) / count < 8 * wire.radius

    notes = [str(title)] + [_SPLIT] * any(len(cards) > 1 for cards in sources)
    # Line breaks would let a title turn into cards, and NEC reads only ASCII.
    plain = [re.sub("[^ -~]", "?", " ".join(note.split())) for note in notes]
    cards = [f"CM {line}" for note in plain for line in textwrap.wrap(note, 76)]
    cards += ["CE", *geometry, _card("GE", ground)] + ["GN 1"] * ground + ["EK 0"] * int(thick)
    cards += [card for each in sources for card in each]
    cards.append(_card("FR", 0, band.size, 0, 0, band[0] / 1e6, step / 1e6))
    cards += [_card("RP", 0, 19 if ground else 37, 73, 1000, 0, 0, 5, 5), "EN"]
    return "\n".join(cards) + "\n"


def _card(name: str, *fields: float) -> str:
    return " ".join([name, *(f"{float(field):z.7g}" for field in fields)])


def _runs(wire: Wire, segment: float, feeds: list[float]) -> list[tuple[float, float, int]]:
    """Straight runs (start, end, segments) that put feeds in the middle of a segment.

    Distances are along the wire. A closed wire that starts part-way along a side starts from
    the corner before instead, at a negative distance.
    """
    heading = np.diff(wire.points, axis=0) / np.diff(wire._distances)[:, None]
    bends = np.linalg.norm(heading - np.roll(heading, 1, axis=0), axis=1) > 1e-6
    bends[0] |= not wire.closed
    corners = wire._distances[:-1][bends].tolist()
    corners = [*corners, wire.length] if bends[0] else [corners[-1] - wire.length, *corners]
    runs = []
    for low, high in pairwise(corners):
        margin = min(segment, high - low) / 4
        inside = [
            x for x in _unwound(feeds, corners[-1], wire) if low + margin < x < high - margin
        ]
        if len(inside) == 1 and abs(inside[0] - (low + high) / 2) < segment / 100:
            runs.append((low, high, _count(high - low, segment) | 1))
            continue
        cuts = [low, high]
        for cut in (x + side * segment / 2 for x in inside for side in (-1, 1)):
            if low < cut < high and min(abs(cut - other) for other in cuts) > margin:
                cuts.append(cut)
        for a, b in pairwise(sorted(cuts)):
            runs.append((a, b, 1 if any(a < x < b for x in inside) else _count(b - a, segment)))
    return runs


def _count(length: float, segment: float) -> int:
    return ceil(length / segment * (1 - 1e-9))


def _unwound(distances: list[float], last: float, wire: Wire) -> list[float]:
    return [x - wire.length if x > last else x for x in distances]


def _fed(
    wire: Wire, runs: list[tuple[float, float, int]], feed: float
) -> list[tuple[int, int]]:
    """The (run, segment) that holds a feed, or the two on either side of its corner."""
    (x,) = _unwound([feed], runs[-1][1], wire)
    n = next(n for n, (_, high, _) in enumerate(runs) if x <= high)
    low, high, count = runs[n]
    place = (x - low) / (high - low) * count
    if 0.2 < place < count - 0.2:
        return [(n, int(place) + 1)]
    after = n + (place > count / 2)
    sides = [(after - 1, runs[after - 1][2]), (after, 1)]
    return [(run % len(runs), m) for run, m in sides if wire.closed or 0 <= run < len(runs)]
