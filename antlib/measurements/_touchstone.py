"""One-port Touchstone files, versions 1 and 2.

scikit-rf's parser takes numbers as one stream, wants the options in one order and cannot
say which line is wrong. So the lines are checked and tidied here before it sees them.
"""

import io
import os
import re
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from .._checks import Complexes, Floats
from ._sweep import Sweep, from_reflection
from ._text import HERTZ, NUMBER, Row, TextFile, find_separator, is_number, quote, split

_EXAMPLE = "'# MHz S RI R 50'"
_HINT = f"Does the option line, such as {_EXAMPLE}, describe the data?"
_PORT_IMPEDANCE = re.compile(rf"\s*port impedance\s*({NUMBER})\s+({NUMBER})\s*", re.I)
_OPTION = re.compile(r"\b(?:[kmg]?hz|ri|ma|db|[syzgh]|r\s*\d+)\b", re.I)
_KEYWORDS = {
    "version",
    "number of ports",
    "number of frequencies",
    "reference",
    "matrix format",
    "network data",
    "end",
}


class _Options(NamedTuple):
    unit: str = "ghz"
    parameter: str = "s"
    form: str = "ma"
    resistance: float = 50.0


@dataclass
class _Contents:
    """A file's lines, sorted by kind."""

    options: dict[int, str] = field(default_factory=dict)
    keywords: dict[str, tuple[int, str]] = field(default_factory=dict)
    data: dict[int, str] = field(default_factory=dict)
    port_impedances: list[complex] = field(default_factory=list)


def read_sweep(path: str | os.PathLike[str]) -> Sweep:
    """Read a one-port Touchstone file (``.s1p``), as a network analyser saves it.

    It takes any frequency unit and reference resistance, S, Z or Y, and RI, MA or DB. The
    file is only ever read as text. This needs scikit-rf, the ``measurements`` extra.

    Examples
    --------
    >>> from importlib.resources import files
    >>> sweep = read_sweep(files("skrf") / "data" / "ring slot measured.s1p")
    >>> frequency, impedance = sweep.best_match()
    >>> print(f"{impedance:.2f} Ω at {frequency / 1e9:.2f} GHz")
    55.92-4.45j Ω at 85.85 GHz
    """
    file = TextFile(path)
    contents = _sort_lines(file)
    options = _options(file, contents)
    rows = _rows(file, contents)
    _check_length(file, contents, rows)
    _check_values(file, contents, options, rows)
    frequency, values = _parse(rows, options)
    if options.parameter == "s" and (size := np.median(np.abs(values))) > 2:
        file.doubt(
            rows[0].line, f"|S11| is about {size:.3g}, but no antenna's is over 1. {_HINT}"
        )
    impedance = _impedance(file, contents, options, values)
    if frequency[0] > frequency[-1]:
        rows, frequency, impedance = rows[::-1], frequency[::-1], impedance[::-1]
    sweep = Sweep(*_merge_repeats(file, rows, frequency, impedance))
    file.warn()
    return sweep


def _sort_lines(file: TextFile) -> _Contents:
    contents, in_information = _Contents(), False
    for line, whole in file.lines.items():
        text, _, comment = whole.partition("!")
        text = text.strip().rstrip(",;")
        # Field solvers give each row's own reference impedance in a comment below it.
        if contents.data and (port := _PORT_IMPEDANCE.fullmatch(comment)):
            reactance = file.number(line, port[2], "port impedance")
            contents.port_impedances.append(complex(_ohms(file, line, port[1]), reactance))
        keyword = re.fullmatch(r"\[(.+?)\](.*)", text)
        name = " ".join(keyword[1].lower().split()) if keyword else ""
        if name in ("begin information", "end information"):
            in_information = name == "begin information"
        elif in_information or not text.strip('"'):
            continue
        elif "end" in contents.keywords:
            raise file.error(line, "there is more after [End]. Keep one sweep to a file")
        elif keyword:
            value = keyword[2].strip()
            if name == "number of ports" and value != "1":
                raise file.error(line, f"{quote(text)}: only a one-port file can be read")
            if name not in _KEYWORDS:
                raise file.error(line, f"{quote(text)} has no place in a one-port file")
            contents.keywords[name] = line, value
        elif contents.keywords.get("reference", (0, None))[1] == "":
            contents.keywords["reference"] = line, text
        elif text.lstrip('"').startswith("#"):
            contents.options[line] = text.strip('"')
        else:
            contents.data[line] = text
    return contents


def _options(file: TextFile, contents: _Contents) -> _Options:
    found = {line: _option_line(file, line, text) for line, text in contents.options.items()}
    valid = {line: options for line, options in found.items() if options}
    # A lone # asks for the defaults only where no other line states any options.
    stated = [line for line in valid if contents.options[line].strip("# ")]
    first = min(stated or valid, default=0)
    for line, options in found.items():
        is_title = line < first and stated
        if first and line != first and (is_title or not _OPTION.search(contents.options[line])):
            del contents.options[line]  # a title or a comment that happens to start with #
        elif options is None:
            raise file.error(
                line, f"the options must be like {_EXAMPLE}; got {quote(file.lines[line])}"
            )
        elif options != valid[first]:
            raise file.error(line, f"these options contradict those on line {first}")
    options = valid.get(first, _Options())
    if "reference" in contents.keywords:
        options = options._replace(resistance=_ohms(file, *contents.keywords["reference"]))
    return options


def _option_line(file: TextFile, line: int, text: str) -> _Options | None:
    words = re.sub(r";|(?<!\d),|,(?!\d)|(?<=\br)(?=\d)", " ", text[1:].lower()).split()
    given: dict = {}
    while words:
        word = words.pop(0)
        if word == "r" and words and is_number(words[0]):
            name, value = "resistance", _ohms(file, line, words.pop(0))
            if given.setdefault(name, value) != value:
                return None
        elif word not in ("ohm", "ohms", "ω"):
            kinds = {"unit": HERTZ, "parameter": ("s", "y", "z"), "form": ("ri", "ma", "db")}
            kind = next((kind for kind in kinds if word in kinds[kind]), None)
            if kind is None or given.setdefault(kind, word) != word:
                return None
    return _Options(**given)


def _ohms(file: TextFile, line: int, cell: str) -> float:
    if not 0 < (value := file.number(line, cell, "reference resistance")) < 1e9:
        raise file.error(line, f"the reference resistance must be over 0 and under 1e9: {cell}")
    return value


def _rows(file: TextFile, contents: _Contents) -> list[Row]:
    separator = find_separator(list(contents.data.values()))
    rows = [Row(line, split(text, separator)) for line, text in contents.data.items()]
    option_line = min(contents.options, default=0)

    def is_title(row: Row) -> bool:
        numbers = sum(map(is_number, row.cells))
        return not numbers or (row.line < option_line and numbers < len(row.cells))

    if option_line:
        rows = rows[next((i for i, row in enumerate(rows) if not is_title(row)), len(rows)) :]
    if not rows:
        raise file.error(file.last, "the file ends before any rows of data")
    if rows[0].line < option_line:
        raise file.error(rows[0].line, f"data comes before the options on line {option_line}")
    for line, cells in rows:
        if len(cells) > 3 and all(map(is_number, cells)):
            cause = "Only a one-port file can be read: save S11 alone, as .s1p"
            if separator == "," and len(cells) < 7:
                cause = "Are commas both separators and decimal marks?"
            kind = ", like a two-port file's" if len(cells) == 9 else ""
            raise file.error(line, f"the row has {len(cells)} numbers{kind}, not 3. {cause}")
        if len(cells) > 3 or not is_number(cells[0]):
            got = quote(file.lines[line])
            raise file.error(line, f"expected a frequency and two numbers; got {got}")
    return rows


def _check_length(file: TextFile, contents: _Contents, rows: list[Row]) -> None:
    if "number of frequencies" in contents.keywords:
        line, stated = contents.keywords["number of frequencies"]
        if file.number(line, stated, "number of frequencies") != len(rows):
            raise file.error(
                rows[-1].line,
                f"the data has {len(rows)} rows, but line {line} promises {stated}. "
                "Is the file cut short?",
            )
    if len(contents.port_impedances) not in (0, len(rows)):
        raise file.error(
            file.last,
            f"{len(contents.port_impedances)} of the {len(rows)} rows have a port impedance. "
            "Is the file cut short?",
        )
    if len(rows[-1].cells) == 3 and "!" not in file.lines[rows[-1].line]:
        file.check_ending(rows)


def _check_values(
    file: TextFile, contents: _Contents, options: _Options, rows: list[Row]
) -> None:
    uses_point = any("." in cell for row in rows for cell in row.cells)
    frequencies = []
    for line, cells in rows:
        frequency, first, second = (
            file.number(line, cell, what)
            for cell, what in zip(
                [*cells, "", ""], ("frequency", "first value", "second value"), strict=False
            )
        )
        if uses_point and "," in "".join(cells):
            raise file.error(line, "the file has both commas and points inside its numbers")
        if not 0 <= frequency * HERTZ[options.unit] <= 1e15:
            got = f"{cells[0]} {options.unit.upper().replace('Z', 'z')}"
            raise file.error(
                line, f"the frequency must be from 0 to 1e15 Hz; got {got}. {_HINT}"
            )
        if options.form == "ma" and first < 0:
            raise file.error(line, f"a magnitude cannot be negative; got {cells[1]}. {_HINT}")
        if first > (300 if options.form == "db" else 1e15) or max(-first, abs(second)) > 1e15:
            raise file.error(line, f"the values are too large for a measurement. {_HINT}")
        frequencies.append(frequency)
    steps = np.sign(np.diff(frequencies))
    if steps.any() and (turns := np.flatnonzero(steps == -steps[steps != 0][0])).size:
        raise file.error(
            rows[turns[0] + 1].line, "the frequency turns back. Keep one sweep to a file"
        )
    if not contents.options:
        file.doubt(rows[0].line, "there is no option line, so '# GHz S MA R 50' is assumed")


def _parse(rows: list[Row], options: _Options) -> tuple[Floats, Complexes]:
    """Frequencies in hertz, and the file's complex values, whichever parameter they are."""
    try:
        from skrf.io.touchstone import Touchstone
    except ImportError as error:
        raise ImportError("read_sweep needs scikit-rf: pip install scikit-rf") from error

    # Never skrf.Network(path): it first tries to unpickle the file, which can run code.
    # The values are declared as S so that they come back unconverted.
    body = "\n".join(" ".join(row.cells) for row in rows).replace(",", ".")
    stream = io.StringIO(f"# {options.unit} s {options.form} r 50\n{body}\n")
    stream.name = "sweep.s1p"
    frequency, values = Touchstone(stream).get_sparameter_arrays()
    return frequency, values[:, 0, 0]


def _impedance(
    file: TextFile, contents: _Contents, options: _Options, values: Complexes
) -> Complexes:
    if options.parameter == "s":
        reference = np.array(contents.port_impedances or options.resistance)
        impedance = from_reflection(values, reference.real)
        if not reference.imag.any():
            return impedance
        # On a complex reference, power waves and travelling waves give different S.
        if any("uses the power definition" in text for text in file.lines.values()):
            return impedance - 1j * reference.imag
        return from_reflection(values, reference)
    # Version 1 divides Z by the reference resistance, and multiplies Y; version 2 does not.
    version = contents.keywords.get("version", (0, "1"))[1]
    scale = options.resistance if version.startswith("1") else 1.0
    if options.parameter == "z":
        return scale * values
    is_open = np.abs(values) < 1e-30
    return np.where(is_open, np.inf, scale / np.where(is_open, 1, values))


def _merge_repeats(
    file: TextFile, rows: list[Row], frequency: Floats, impedance: Complexes
) -> tuple[Floats, Complexes]:
    """Average the readings at one frequency, as where two segments of a sweep meet."""
    distinct, first, counts = np.unique(frequency, return_index=True, return_counts=True)
    if distinct.size == frequency.size:
        return frequency, impedance
    file.doubt(
        rows[first[counts > 1][0] + 1].line,
        f"{frequency.size - distinct.size} row(s) repeat a frequency; the readings are averaged",
    )
    reflection = Sweep(np.arange(frequency.size), impedance).reflection()
    return distinct, from_reflection(np.add.reduceat(reflection, first) / counts, 50.0)
