"""Pattern files of either kind."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ..pattern import Cut
from . import _planet, _table
from ._text import TextFile


@dataclass(frozen=True, eq=False, repr=False)
class PatternFile(Mapping[str, Cut]):
    """A mapping from each cut's name to its `Cut`, with what the file says about them.

    Names are in lower case and have no unit, and any case finds them. ``field_db(cut.field)``
    gives back a table's own levels, or an MSI file's losses with a minus sign.

    Attributes
    ----------
    gain_dbi : the gain that an MSI file states, or ``None``
    frequency : Hz, as an MSI file states it, or ``None``
    notes : the file's title, header and comment lines
    """

    _cuts: dict[str, Cut]
    notes: tuple[str, ...] = ()
    gain_dbi: float | None = None
    frequency: float | None = None

    def __getitem__(self, name: str) -> Cut:
        if (key := str(name).lower()) not in self._cuts:
            raise KeyError(f"no cut is named {name!r}; the file has {list(self)}")
        return self._cuts[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._cuts)

    def __len__(self) -> int:
        return len(self._cuts)

    def __repr__(self) -> str:
        return f"<PatternFile with cuts {list(self)}>"


def read_pattern(path: str | os.PathLike[str]) -> PatternFile:
    """Read a turntable's table or an MSI/Planet file; the contents say which it is.

    A table has a column of angles in degrees and one column of levels, in dB or dBm, for each
    cut. An MSI file gives the cuts ``"horizontal"`` and ``"vertical"``; the vertical angle
    runs downwards from the horizon, so a downtilt is positive. Angles come back in radians.
    """
    file = TextFile(path)
    if _planet.recognises(file):
        result = PatternFile(*_planet.read(file))
    else:
        result = PatternFile(*_table.read(file))
    file.warn()
    return result
