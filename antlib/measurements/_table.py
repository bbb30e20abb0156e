"""A turntable's table: one column of angles, and a column of levels for each cut."""

import re
from itertools import zip_longest

import numpy as np

from .._checks import Floats
from ..pattern import Cut
from ._samples import level, make_cut
from ._text import NUMBER, Row, TextFile, find_separator, is_number, quote, split


def _words(options: str) -> re.Pattern[str]:
    """Matches any of the words, which may touch a digit or an underscore but no letter."""
    return re.compile(rf"(?<![^\W\d_])(?:{options})(?![^\W\d_])", re.I)


_DECIBELS = _words("d ?b(?:[midwv]|ic|fs|[muμ]v(?:/m)?)?")
_DEGREES = re.compile(_words("deg|degs|degrees?|grad").pattern + r"|(?<!\d)°(?![CF])", re.I)
_RADIANS = _words("rad|radians?")
_ANGLE = _words(
    "angles?|azimuth|az|elevation|el|theta|phi|θ|φ|bearing|heading|winkel|[aá]ngulo"
)
_LEVEL = _words("level|gain|power|amplitude|magnitude|signal|rssi|s21|plane|pol|pattern")
_OTHER = _words(
    r"phase|time|timestamp|temp|temperature|freq|frequency|[kmg]?hz|index|row|no(?!\W+\w)|sample"
)
_NOT_LEVEL = re.compile(
    _words("linear(?!.pol)|lin(?!.pol)|volts?|watts?|[muμn][vw]|loss|attenuation").pattern
    + r"|[(\[][vw%][)\]]",
    re.I,
)
# What a cut was measured at, as in "900 MHz" or "phi = 90°", is not what its column holds.
_SETTING = re.compile(
    rf"(?:[^\W\d_]+ ?= ?'?{NUMBER} ?(?:[kmg]?hz|deg\w*|°)?|{NUMBER} ?[kmg]?hz)", re.I
)
_UNIT = re.compile(rf"[(\[]?(?:{_DECIBELS.pattern}|{_DEGREES.pattern}|rad)[)\]]?", re.I)
_UNIT_AFTER_NUMBER = re.compile(r"(?<=\d) ?(?:°|deg\b|db[mid]?\b)", re.I)
_LEDGER = re.compile(r"\(\d[\d.,]*\)|\d[\d.,]*-")
# A spreadsheet's #N/A or #DIV/0! is a broken cell, not a comment.
_COMMENT = re.compile(r'[\s"]*(?:[!%]|//|#(?![A-Z#][A-Z#/0!?]+[,;\s]+[-+]?\d))+')


def read(file: TextFile) -> tuple[dict[str, Cut], tuple[str, ...]]:
    """The cuts by name, and the lines that are not data."""
    names, rows = _layout(file)
    file.check_ending(rows)
    columns = list(zip_longest(*(row.cells for row in rows), fillvalue=""))
    columns += [("",) * len(rows)] * (len(names.cells) - len(columns))
    names = Row(names.line, names.cells + [""] * (len(columns) - len(names.cells)))

    kinds = Row(names.line, [_SETTING.sub("setting", name) for name in names.cells])
    angle = _angle_column(file, kinds, columns)
    chosen = _level_columns(file, names, kinds.cells, columns, angle)
    degrees = _degrees(file, rows, kinds.cells[angle], columns[angle])
    cuts = {}
    for name, column in zip(_cut_names(file, names, chosen), chosen, strict=True):
        cells = zip(rows, columns[column], strict=True)
        levels = np.array([level(file, row.line, cell) for row, cell in cells])
        if not _DECIBELS.search(names.cells[column]):
            _check_unlabelled(file, rows, kinds.cells[angle], degrees, levels)
        cuts[name] = make_cut(file, rows, degrees, levels)
    data = {row.line for row in rows}
    return cuts, tuple(text.strip() for line, text in file.lines.items() if line not in data)


def _layout(file: TextFile) -> tuple[Row, list[Row]]:
    """The column names, which may be none, and every row of data below them."""
    lines = {
        line: _UNIT_AFTER_NUMBER.sub("", text) if re.match(r'[\s"]*[-+.\d]', text) else text
        for line, text in file.lines.items()
        if not _COMMENT.match(text)
    }
    separator = find_separator(list(lines.values()))
    rows = _signed(file, [Row(line, split(text, separator)) for line, text in lines.items()])
    start, width = _first_row(file, rows)
    names = _header(file, rows[start].line, separator, width)
    for line, cells in rows[start:]:
        if any(map(is_number, cells[len(names.cells) or width :])):
            hint = " Are commas both separators and decimal marks?" if separator == "," else ""
            raise file.error(line, f"{quote(lines[line])} has too many columns.{hint}")
    return names, rows[start:]


def _signed(file: TextFile, rows: list[Row]) -> list[Row]:
    """Rewrite a spreadsheet's (3.2) or 3.2- as -3.2, unless the file has ordinary negatives."""
    ledger = [(row.line, cell) for row in rows for cell in row.cells if _LEDGER.fullmatch(cell)]
    if len(ledger) < 2 or any(c[:1] == "-" and is_number(c) for r in rows for c in r.cells):
        return rows
    file.doubt(ledger[0][0], f"{quote(ledger[0][1])} and the like are read as negative")
    return [
        Row(line, ["-" + c.strip("()-") if _LEDGER.fullmatch(c) else c for c in cells])
        for line, cells in rows
    ]


def _first_row(file: TextFile, rows: list[Row]) -> tuple[int, int]:
    """Where the data starts, and how many cells a sound row has."""
    shapes = [[i for i, cell in enumerate(row.cells) if _is_value(cell)] for row in rows]
    alike = zip(shapes, [*shapes[1:], *shapes[-1:]], strict=True)
    sound = [i for i, (a, b) in enumerate(alike) if len(a) > 1 and a == b]
    if not sound:
        line = next((r.line for r, shape in zip(rows, shapes, strict=True) if shape), file.last)
        raise file.error(
            line,
            "found no rows with an angle and a level as plain numbers, such as '10, -32.5'; "
            f"got {quote(file.lines[line])}",
        )
    # Rows that start with a word, such as "Span, 0, 360", are data only if no others are.
    start = next((i for i in sound if not any(rows[i].cells[: shapes[i][0]])), sound[0])
    width, leading = len(rows[start].cells), shapes[start][0]

    # A damaged row at the top must be refused as data, not passed over as a title.
    for i in reversed(range(start)):
        cells, text = rows[i].cells, file.lines[rows[i].line]
        if _names_an_angle(cells) and len(cells) > 1:
            if len(cells) == width and not shapes[i]:
                below = (j for j in range(i + 1, start) if not _is_trim(rows[j].cells))
                start = next(below, start)
            break
        only_numbers = re.fullmatch(rf"\s*{NUMBER}(?:[\s,;]+{NUMBER})+\s*", text)
        like_data = len(cells) == width or (leading in shapes[i] and len(cells) <= width + 1)
        if only_numbers or (i == start - 1 and shapes[i] and like_data):
            start = i
    return start, width


def _is_trim(cells: list[str]) -> bool:
    """Whether a row below the names is only their units or a ruled line."""
    return all(_UNIT.fullmatch(cell) or not re.search(r"\w", cell) for cell in cells)


def _is_value(cell: str) -> bool:
    return is_number(cell) or cell.lower() == "-inf"


def _names_an_angle(cells: list[str]) -> bool:
    return any(_ANGLE.search(c) or _DEGREES.search(c) or _RADIANS.search(c) for c in cells)


def _header(file: TextFile, first_row: int, separator: str, width: int) -> Row:
    """The names above the data, joined to the units if those have a row of their own."""
    units = Row(first_row, [])
    for line in [line for line in file.lines if line < first_row][:-4:-1]:
        text = file.lines[line]
        comment = _COMMENT.match(text)
        cells = _header_cells(text[comment.end() if comment else 0 :], separator, width)
        if not re.search(r"[\w°]", text):
            continue  # a ruled line
        if not units.cells and all(_UNIT.fullmatch(cell) for cell in cells if cell):
            units = Row(line, cells)
            continue
        fits = len(cells) == width and not any(map(is_number, cells))
        is_prose = separator == " " or separator not in text or comment
        if fits or (len(cells) > 1 and _names_an_angle(cells) and not is_prose):
            pairs = zip_longest(cells, units.cells, fillvalue="")
            return Row(line, [f"{name} {unit}".strip() for name, unit in pairs])
        if len(cells) == width and _names_an_angle(cells[:1]):
            return Row(line, cells)
        break
    return units


def _header_cells(text: str, separator: str, width: int) -> list[str]:
    if separator != " ":
        cells = split(text, separator)
        if len(cells) > 1:
            return cells
    # Names with spaces in them: try wide gaps first, then tie each unit to its name.
    if len(cells := re.split(r"\s{2,}|\t", text.strip())) == width:
        return cells
    words = split(text, " ")
    if all(map(_UNIT.fullmatch, words)):
        return words
    cells = []
    for word in words:
        if cells and (_UNIT.fullmatch(word) or word.startswith(("(", "["))):
            word = f"{cells.pop()} {word}"
        cells.append(word)
    return cells if separator == " " or _names_an_angle(cells) else [text]


def _angle_column(file: TextFile, names: Row, columns: list[tuple[str, ...]]) -> int:
    free = [
        i
        for i, name in enumerate(names.cells)
        if any(map(is_number, columns[i])) and not _DECIBELS.search(name)
    ]
    named = [i for i in free if _names_an_angle([names.cells[i]])]
    named = [i for i in named if not _OTHER.search(names.cells[i])]
    moving = [i for i in named if len(set(columns[i])) > 1] or named[:1]
    if len(moving) > 1:
        moving = [i for i in moving if not _LEVEL.search(names.cells[i])] or moving
    if len(moving) == 1:
        return moving[0]
    numeric = [i for i, column in enumerate(columns) if any(map(is_number, column))]
    if not moving and free and (len(numeric) == 2 or len(free) == 1):
        first = next((i for i in free if not _LEVEL.search(names.cells[i])), free[0])
        if not _OTHER.search(names.cells[first]):
            return first
    raise file.error(
        names.line,
        f"cannot tell which of the {len(columns)} columns holds the angle. Give the table one "
        "column of angles, and a header such as 'Angle (deg), Level (dB)'",
    )


def _level_columns(
    file: TextFile, names: Row, kinds: list[str], columns: list[tuple[str, ...]], angle: int
) -> list[int]:
    others = {i: kind for i, kind in enumerate(kinds) if i != angle}
    filled = [i for i in others if any(map(_is_value, columns[i]))]
    usable = [
        i
        for i in filled
        if not _NOT_LEVEL.search(others[i])
        and (_DECIBELS.search(others[i]) or not _OTHER.search(others[i]))
        and not (_DEGREES.search(others[i]) and not _DECIBELS.search(others[i]))
    ]
    marked = [i for i in usable if _DECIBELS.search(others[i]) or _LEVEL.search(others[i])]
    counters = [[str(n) for n in range(i, i + len(columns[angle]))] for i in (0, 1)]
    usable = [i for i in usable if list(columns[i]) not in counters]
    chosen = marked or [i for i in usable if others[i]] or usable
    if not chosen:
        raise file.error(
            names.line,
            "no column holds levels in dB or dBm that rise with the signal; "
            f"got {quote(', '.join(names.cells[i] for i in others))}",
        )
    for i, name in enumerate(names.cells):
        if i not in (angle, *chosen) and (name or any(columns[i])):
            label = f" ({quote(name)})" if name else ""
            file.doubt(names.line, f"column {i + 1}{label} is not levels in dB and is left out")
    return chosen


def _degrees(file: TextFile, rows: list[Row], name: str, cells: tuple[str, ...]) -> Floats:
    pairs = zip(rows, cells, strict=True)
    angles = np.array([file.number(row.line, cell, "angle") for row, cell in pairs])
    if _RADIANS.search(name):
        return np.degrees(angles)
    like_radians = np.abs(angles).max() < 6.3 and np.ptp(angles) > 3
    if (
        like_radians
        and not _DEGREES.search(name)
        and not np.allclose(np.sin(20 * np.pi * angles), 0)
    ):
        raise file.error(
            rows[0].line,
            "the angles look like radians. Head their column 'Angle (rad)' or 'Angle (deg)'",
        )
    return angles


def _check_unlabelled(
    file: TextFile, rows: list[Row], angle_name: str, degrees: Floats, levels: Floats
) -> None:
    """Refuse numbers with no unit that look like something other than decibels."""

    def steady(values: Floats) -> bool:
        return bool((values[1:] > values[:-1]).all() or (values[1:] < values[:-1]).all())

    if levels.min() >= 0 and 0 < levels.max() <= 1:
        doubt = "every level is from 0 to 1, like a linear field"
    elif not angle_name and steady(levels) and not steady(np.unwrap(degrees, period=360)):
        doubt = "the second column looks more like angles than the first"
    elif not angle_name and levels.max() >= 170:
        doubt = f"{levels.max():g} looks more like an angle than a level"
    else:
        return
    raise file.error(
        rows[0].line, f"{doubt}. Levels must be in dB: if they are, head them 'Level (dB)'"
    )


def _cut_names(file: TextFile, names: Row, chosen: list[int]) -> list[str]:
    full = [names.cells[i].lower() for i in chosen]
    bare = [re.sub(r"[(\[]\s*[)\]]", "", _DECIBELS.sub("", name)) for name in full]
    for candidates in [" ".join(name.split()).strip(" _/,") or "level" for name in bare], full:
        if len(set(candidates)) == len(candidates):
            return candidates
    raise file.error(names.line, "each column of levels needs a name of its own")
