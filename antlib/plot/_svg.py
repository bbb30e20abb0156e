"""Draw a panel with matplotlib, and make the SVG fit to stand inside a page."""

import re
from dataclasses import dataclass
from io import StringIO
from typing import Any
from uuid import uuid4
from xml.etree import ElementTree

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from ._marks import Mark
from ._panels import Panel
from ._style import DASHES, RC, color_code, for_matplotlib

_WIDTH = 3.8  # inches: 10-point type then reads at about 13 px on a phone
_PAPER = "var(--antlib-paper, var(--jp-layout-color0, #fff))"
_FILLED = {"fill": 0.25, "band": 0.16}


@dataclass(frozen=True)
class Drawing:
    """A panel's SVG, and its axes' left, bottom, right and top edges in SVG units."""

    svg: str
    box: list[float]


def house_style() -> Any:
    """A context in which the reader's own matplotlib settings do not apply."""
    return matplotlib.style.context(["default", RC])


def panel_figure(panel: Panel, scale: float = 1.0) -> tuple[Figure, Axes]:
    """The panel as a laid-out matplotlib figure. Call it inside `house_style`."""
    marks = list(zip(panel._marks, panel._colors(), strict=True))
    keys = [_key(mark, color) for mark, color in marks if mark._label]
    longest = max((len(mark._label) for mark, _ in marks), default=0)
    columns = max(1, min(len(keys), int(47 * scale) // (longest + 5)))
    rows = -(-len(keys) // columns)
    height = panel._height * scale + 0.24 * bool(panel._title) + 0.2 * rows + 0.08 * bool(rows)
    figure = Figure(figsize=(_WIDTH * scale, height), dpi=72, layout="constrained")
    axes = panel._axes(figure)
    if panel._title:
        figure.suptitle(for_matplotlib(panel._title), fontsize=10.5)
    if keys:
        names = [for_matplotlib(mark._label) for mark, _ in marks if mark._label]
        spacing = {"columnspacing": 1.2, "handlelength": 1.7, "handletextpad": 0.5}
        figure.legend(keys, names, loc="outside lower center", ncols=columns, **spacing)
    for _ in range(2):  # axes of a fixed shape need a second pass to settle
        figure.draw_without_rendering()
    figure.set_layout_engine("none")

    for index, (mark, color) in enumerate(marks):
        artist = _artist(panel, mark, color)
        artist.set(gid=f"mark-{index}", transform=axes.transData)
        axes.add_artist(artist)
        artist.set_clip_path(panel._window(axes, mark._width / 2))
    for note in panel._texts:
        place = panel._data(*panel._shares(np.float64(note.x), np.float64(note.y)))
        look: Any = {"color": color_code(note.color), "ha": note.align, "va": "center"}
        axes.text(*place, for_matplotlib(note.text), size=9.5, **look)
    return figure, axes


def draw(panel: Panel, among: int, alt: str = "") -> Drawing:
    """Draw one of ``among`` panels. Three share a row, on smaller sheets with the same type."""
    with house_style():
        figure, axes = panel_figure(panel, 0.82 if among == 3 else 1.0)
        labels = ", ".join(mark._label for mark in panel._marks if mark._label)
        summary = ": ".join(filter(None, [panel._title, panel._summary(), labels]))
        empty = [f"mark-{i}" for i, mark in enumerate(panel._marks) if not mark.x.size]
        svg = inline(figure, alt or summary, empty)
    left, bottom, right, top = axes.bbox.extents
    height = figure.bbox.height
    return Drawing(svg, [round(x, 3) for x in (left, height - bottom, right, height - top)])


def inline(
    figure: Figure, alt: str, empty: list[str] | None = None, tight: bool = False
) -> str:
    """The figure as SVG with ids of its own, no style sheet and the page's colours."""
    text = StringIO()
    crop = "tight" if tight else None
    figure.savefig(text, format="svg", transparent=True, bbox_inches=crop, pad_inches=0.04)
    root = ElementTree.fromstring(text.getvalue())
    used = set(re.findall(r'(?:url\(|href=")#([^)"]+)', text.getvalue()))
    prefix = f"a{uuid4().hex[:8]}-"
    for node in root.iter():
        node.tag = node.tag.rpartition("}")[2]
    for node in list(root.iter()):
        node[:] = [child for child in node if child.tag not in ("metadata", "style")]
        name = node.attrib.pop("id", "")
        if name.startswith("mark-"):
            node[0].attrib.update({"id": prefix + name, "data-mark": name[5:]})
            if name in (empty or ()):
                node[0].set("d", "")
        elif name in used:
            node.set("id", prefix + name)
        node.attrib = {
            key.rpartition("}")[2]: _themed(key, value, prefix) for key, value in node.items()
        }
        if node.text == "0" and "cmsy10" in node.get("style", ""):
            # Matplotlib sets a prime as slot "0" of a TeX font that browsers do not have.
            node.text = "′"
            node.set("style", "font: 10px 'DejaVu Sans', sans-serif")
            node.set("y", f"{float(node.get('y', 0)) + 3:.2f}")
        node.tail = None
        if len(node):
            node.text = None
    width = float(root.attrib.pop("width").removesuffix("pt"))
    root.attrib.pop("height")
    root.attrib.update(
        {
            "xmlns": "http://www.w3.org/2000/svg",
            "role": "img",
            "aria-label": alt,
            "fill": "currentColor",
            "stroke-linejoin": "round",
            # Natural width, shrinking on a phone; a sketch is read at a smaller scale.
            "style": f"--antlib-width:{width * (1.4 if tight else 1.5):.0f}px;"
            f"flex:1 1 calc({min(width * 1.1, 420):.0f}px * var(--antlib-squeeze, 1));"
            "max-width:min(100%,var(--antlib-width));min-width:0",
        }
    )
    return ElementTree.tostring(root, encoding="unicode", short_empty_elements=False)


def _themed(key: str, value: str, prefix: str) -> str:
    if key.endswith("href"):
        return value.replace("#", "#" + prefix, 1) if value.startswith("#") else value
    if key == "d":
        return " ".join(re.sub(r"(\.\d\d)\d+", r"\1", value).split())
    value = value.replace("url(#", "url(#" + prefix)
    return value.replace("#000000", "currentColor").replace("#ffffff", _PAPER)


def _artist(panel: Panel, mark: Mark, color: str) -> PathPatch:
    u, v, lengths = panel._trace(mark)
    if not u.size:  # matplotlib would leave out an empty path, and a slider may need it
        u, v, lengths = np.array([0.4, 0.6]), np.array([0.4, 0.6]), np.array([2])
    elif mark._kind == "dots":  # a dot is a stroke of no length with round ends
        u, v, lengths = u.repeat(2), v.repeat(2), 2 * lengths
    codes = np.full(u.size, Path.LINETO)
    codes[lengths.cumsum() - lengths] = Path.MOVETO
    path = Path(np.column_stack(panel._data(u, v)), codes)
    filled = mark._kind in _FILLED
    return PathPatch(
        path,
        edgecolor=color,
        facecolor=to_rgba(color, _FILLED[mark._kind]) if filled else "none",
        linewidth=mark._width,
        linestyle=DASHES[mark._style],
        capstyle="round" if mark._style == "solid" else "butt",
        joinstyle="round",
        zorder=2,
    )


def _key(mark: Mark, color: str) -> Any:
    if mark._kind in _FILLED:
        return Patch(fc=to_rgba(color, _FILLED[mark._kind]), ec=color, lw=mark._width)
    if mark._kind == "dots":
        return Line2D([], [], color=color, marker="o", ms=min(mark._width, 7), mew=0, ls="")
    dashes: Any = DASHES[mark._style]
    return Line2D([], [], color=color, linewidth=min(mark._width, 3), linestyle=dashes)
