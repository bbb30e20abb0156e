"""From a file's angles and levels to a `Cut`."""

import numpy as np

from .._checks import Floats
from ..pattern import Cut
from ..units import from_db
from ._text import Row, TextFile

_OVERSHOOT = 0.1  # degrees by which a rounded full turn may exceed 360


def level(file: TextFile, line: int, cell: str) -> float:
    """A level in decibels. A solver may write an exact null as −inf or −999.99."""
    if cell.lower() == "-inf":
        return -np.inf
    if not -1000 <= (value := file.number(line, cell, "level")) <= 1000:
        raise file.error(line, f"the level must be from −1000 to 1000 dB; got {cell}")
    return value


def make_cut(file: TextFile, rows: list[Row], degrees: Floats, levels_db: Floats) -> Cut:
    degrees, field = np.array(degrees), np.sqrt(from_db(levels_db))
    span = np.maximum.accumulate(degrees) - np.minimum.accumulate(degrees)
    if (beyond := np.flatnonzero((span > 360 + _OVERSHOOT) | (abs(degrees) > 1e6))).size:
        raise file.error(
            rows[beyond[0]].line,
            f"the angle {degrees[beyond[0]]:g}° takes the cut past one turn. "
            "Keep at most 360°, with the angles in the first column",
        )
    degrees = np.minimum(degrees, degrees.min() + 360)

    seen: dict[float, int] = {}
    for index, angle in enumerate(degrees):
        earlier = seen.setdefault(round(angle % 360, 5) % 360, index)
        if field[earlier] == field[index]:
            continue
        line, before = rows[index].line, rows[earlier].line
        if angle == degrees[earlier] and (earlier, index) != (0, len(rows) - 1):
            raise file.error(
                line,
                f"the angle {angle:g}° already has another level on line {before}. "
                "Give each cut a column of its own",
            )
        if abs(field[index] - field[earlier]) > 0.1 * field.max():
            file.doubt(
                line,
                f"this direction is also on line {before}, and the levels disagree "
                f"({levels_db[index]:g} and {levels_db[earlier]:g}); the fields are averaged",
            )
    if len(seen) < 3:
        raise file.error(rows[-1].line, f"a cut needs at least 3 directions; got {len(seen)}")
    return Cut(np.radians(degrees), field)
