"""Figures that do not move."""

from dataclasses import dataclass

from matplotlib.figure import Figure

from .._web import for_html
from ._panels import Panel
from ._sketch import Circuit, Sketch
from ._svg import draw, house_style, inline


def row_style(count: int, align: str) -> str:
    """Inline, so that a figure needs no style sheet in a notebook. Three parts share a row."""
    return (
        f"display:flex;flex-wrap:wrap;justify-content:center;align-items:{align};gap:.5em 1em;"
        f"--antlib-squeeze:{0.86 if count == 3 else 1}"
    )


@dataclass(frozen=True, repr=False)
class _Still:
    html: str
    caption: str

    def _repr_html_(self) -> str:
        return self.html

    def __repr__(self) -> str:
        return f"<Figure: {self.caption}>"


def show(*parts: Panel | Sketch | Circuit | Figure, caption: str = "", alt: str = "") -> _Still:
    """Panels, sketches or matplotlib figures side by side, or stacked on a phone.

    End a cell with it. ``alt`` describes the picture to a reader who cannot see it.
    """
    pictures = []
    for index, part in enumerate(parts):
        words = f"Part {index + 1} of the figure" if index else alt or caption
        if isinstance(part, Panel):
            pictures.append(draw(part, len(parts), "" if index else alt).svg)
            continue
        with house_style():
            sheet = part._sketch() if isinstance(part, Circuit) else part
            figure = sheet.figure if isinstance(sheet, Sketch) else sheet
            if not isinstance(figure, Figure):
                raise ValueError(f"parts must be panels, sketches or figures; got {part!r}")
            pictures.append(inline(figure, words, tight=True))
    below = f'<figcaption style="text-align:center">{for_html(caption)}</figcaption>'
    return _Still(
        f'<figure class="antlib-figure"><div style="{row_style(len(parts), "center")}">'
        f"{''.join(pictures)}</div>{below * bool(caption)}</figure>",
        caption,
    )
