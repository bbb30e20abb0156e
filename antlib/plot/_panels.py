"""Panels with two straight axes, and what all panels share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator
from numpy.typing import ArrayLike

from .._checks import Complexes, Floats, finite, phasor, positive, require
from ..units import engineering
from ._marks import Arrow, Line, Mark, Text
from ._style import COLORS, CYCLE, for_matplotlib

# How far, in axis lengths, a curve is followed past the panel's edge.
REACH = (-4.0, 5.0)


@dataclass(frozen=True)
class Axis:
    """A fixed scale from ``low`` to ``high``.

    A ``log`` axis with a ``unit`` reads in engineering units. ``ticks`` is a list of values,
    or a mapping from values to their labels.
    """

    label: str
    low: float
    high: float
    unit: str = ""
    log: bool = False
    ticks: Sequence[float] | Mapping[float, str] | None = None

    def __post_init__(self) -> None:
        (positive if self.log else finite)(f"low of axis {self.label!r}", self.low)
        name, above = f"high of axis {self.label!r}", f"greater than low, {self.low:g}"
        require(name, self.high, finite(name, self.high) > self.low, above)
        if self.ticks is not None and not isinstance(self.ticks, Mapping):
            object.__setattr__(self, "ticks", tuple(self.ticks))

    def _share(self, value: Floats) -> Floats:
        """How far along the axis a value lies: 0 at ``low`` and 1 at ``high``."""
        if not self.log:
            return np.clip((value - self.low) / (self.high - self.low), *REACH)
        with np.errstate(divide="ignore"):
            decades = np.log(np.maximum(value, 0) / self.low)
        return np.clip(decades / np.log(self.high / self.low), *REACH)

    def _value(self, share: Floats) -> Floats:
        if self.log:
            return self.low * (self.high / self.low) ** share
        return self.low + share * (self.high - self.low)

    def _apply(self, axes: Axes, which: str) -> None:
        axis, prefixed = getattr(axes, f"{which}axis"), self.log and self.ticks is None
        in_label = self.unit and not (prefixed and self._takes_prefix())
        axes.set(
            **{
                f"{which}scale": "log" if self.log else "linear",
                f"{which}lim": (self.low, self.high),
                f"{which}label": for_matplotlib(
                    self.label + f" ({self.unit})" * bool(in_label)
                ),
            }
        )
        axis.set_minor_locator(NullLocator())
        if isinstance(self.ticks, Mapping):
            axis.set_ticks(list(self.ticks), [for_matplotlib(t) for t in self.ticks.values()])
            return
        if self.ticks is not None:
            axis.set_ticks(self.ticks)
        elif self.log:
            axis.set_ticks(self._decades(5 if which == "x" else 7))
        else:
            steps = [1, 1.5, 3, 4.5, 6, 9, 10] if self.unit == "°" else [1, 2, 2.5, 5, 10]
            axis.set_major_locator(MaxNLocator(6, steps=steps))
        axis.set_major_formatter(FuncFormatter(lambda value, _: self._tick(value, prefixed)))

    def _takes_prefix(self) -> bool:
        return self.unit in ("Hz", "m", "W", "V", "A", "s", "Ω", "V/m", "A/m", "W/m²", "F", "H")

    def _decades(self, most: int) -> list[float]:
        first, last = np.log10([self.low, self.high])
        leads = (1, 2, 5) if last - first < 1.8 else (1,)
        ticks = [m * 10.0**e for e in range(int(first) - 1, int(last) + 2) for m in leads]
        ticks = [t for t in ticks if self.low * 0.999 <= t <= self.high * 1.001]
        return ticks[:: -(-len(ticks) // most) or 1] or [self.low, self.high]

    def _tick(self, value: float, prefixed: bool) -> str:
        if prefixed and self._takes_prefix():
            return engineering(value, self.unit, 1 if float(f"{value:.0e}") == value else 2)
        decade = np.log10(value) if self.log else 0.0
        if abs(decade) > 3.5 and abs(decade - round(decade)) < 1e-9:
            return f"$10^{{{round(decade)}}}$"
        return f"{0 if abs(value) < 1e-9 * self.high and not self.log else value:g}".replace(
            "-", "−"
        )


class Panel:
    """One set of axes and its marks. Subclasses say how it is drawn and scaled."""

    _height = 3.0  # inches, without the title and legend
    _probe = "curve"  # what the pointer reads: the nearest "curve", the "point", or "none"

    def __init__(self, marks: Sequence[Mark | Text], x: Axis, y: Axis, title: str) -> None:
        for mark in marks:
            if not isinstance(mark, Mark | Text):
                raise ValueError(
                    f"{type(self).__name__} takes marks such as Line(x, y); got {mark!r}"
                )
        if not (isinstance(x, Axis) and isinstance(y, Axis)):
            raise ValueError(f"x and y must each be an Axis(label, low, high); got {x}, {y}")
        self._marks = [mark for mark in marks if isinstance(mark, Mark)]
        self._texts = [mark for mark in marks if isinstance(mark, Text)]
        self._x, self._y, self._title = x, y, title

    def _repr_html_(self) -> str:
        from ._still import show

        return show(self)._repr_html_()

    def _fixed_parts(self) -> dict[str, Any]:
        """All that is drawn once, and so may not depend on a slider."""
        return {
            "kind": type(self),
            "title": self._title,
            "axes": (self._x, self._y),
            "text": self._texts,
            "list of marks, with their labels and colours": [m._look() for m in self._marks],
        }

    def _colors(self) -> list[str]:
        taken = {mark._color for mark in self._marks}
        free = cycle([name for name in CYCLE if name not in taken] or CYCLE)
        return [COLORS[mark._color or next(free)] for mark in self._marks]

    def _shares(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Data as shares of the two axes."""
        return self._x._share(x), self._y._share(y)

    def _place(self, mark: Mark) -> tuple[Floats, Floats]:
        return self._shares(mark.x, mark.y)

    def _trace(self, mark: Mark) -> tuple[Floats, Floats, Floats]:
        """The polylines that draw a mark: shares of the two axes, and the pieces' lengths."""
        u, v = self._place(mark)
        if mark._kind == "level" and v.size:
            return np.linspace(0, 1, 121), np.full(121, v[0]), np.array([121])
        if mark._kind != "arrows":
            return u, v, mark._lengths
        tail, tip = self._flat(u, v).reshape(-1, 2).T
        back = tail - tip
        back *= np.minimum(0.04 / np.maximum(np.abs(back), 1e-12), 0.45)
        barbs = tip + back * np.exp(0.42j), tip + back * np.exp(-0.42j)
        outline = np.stack([tail, tip, barbs[0], tip, barbs[1]], axis=1).ravel()
        return *self._unflat(outline), np.full(tip.size, 5)

    def _aspect(self) -> float:
        return 0.8

    def _flat(self, u: Floats, v: Floats) -> Complexes:
        """Shares as points of the picture, in which angles are true."""
        return u + 1j * v * self._aspect()

    def _unflat(self, point: Complexes) -> tuple[Floats, Floats]:
        return point.real, point.imag / self._aspect()

    def _data(self, u: Floats, v: Floats) -> tuple[Floats, Floats]:
        """Shares as matplotlib's data coordinates."""
        return self._x._value(u), self._y._value(v)

    def _axes(self, figure: Figure) -> Axes:
        axes = figure.add_subplot()
        self._x._apply(axes, "x")
        self._y._apply(axes, "y")
        axes.grid(True)
        axes.tick_params(color=COLORS["grey"], length=3)
        return axes

    def _window(self, axes: Axes, margin: float) -> Patch:
        """Where marks may show: ``margin`` points past the frame, so one on it is whole."""
        dx, dy = margin / axes.bbox.width, margin / axes.bbox.height
        return Rectangle((-dx, -dy), 1 + 2 * dx, 1 + 2 * dy, transform=axes.transAxes)

    def _projection(self) -> dict[str, Any]:
        """What the page needs to place, read and export the marks."""
        keys = "label", "low", "high", "unit", "log"
        x, y = ({key: getattr(axis, key) for key in keys} for axis in (self._x, self._y))
        return {"title": self._title, "x": x, "y": y, "probe": self._probe}

    def _summary(self) -> str:
        return f"{self._y.label} against {self._x.label}"


class Graph(Panel):
    """An x–y plot.

    Examples
    --------
    >>> x = np.linspace(0, 1)
    >>> graph = Graph(Line(x, x**2), x=Axis("Length", 0, 1, "λ"), y=Axis("Area", 0, 1))
    """

    def __init__(self, *marks: Mark | Text, x: Axis, y: Axis, title: str = "") -> None:
        super().__init__(marks, x, y, title)


class Plane(Panel):
    """A drawing to scale, such as an antenna's geometry. ``bare`` hides the axes."""

    _probe = "point"

    def __init__(
        self, *marks: Mark | Text, x: Axis, y: Axis, title: str = "", bare: bool = False
    ) -> None:
        super().__init__(marks, x, y, title)
        self._bare = bare
        self._height = min(3.3, 3.5 * self._aspect() if bare else 0.6 + 3.1 * self._aspect())
        if bare:
            self._probe = "none"

    def _aspect(self) -> float:
        return (self._y.high - self._y.low) / (self._x.high - self._x.low)

    def _axes(self, figure: Figure) -> Axes:
        axes = super()._axes(figure)
        axes.set_aspect("equal")
        if self._bare:
            axes.set_axis_off()
        return axes

    def _summary(self) -> str:
        return "drawing to scale"


class Phasors(Plane):
    """The complex plane out to ``limit``, for `Arrow` and `Chain`."""

    def __init__(self, *marks: Mark | Text, limit: float = 1.0, title: str = "") -> None:
        x, y = (Axis(name, -limit, limit) for name in ("Real part", "Imaginary part"))
        super().__init__(*marks, x=x, y=y, title=title)

    def _axes(self, figure: Figure) -> Axes:
        axes = super()._axes(figure)
        for rule in (axes.axhline, axes.axvline):
            rule(0, color=COLORS["grey"], linewidth=0.8, zorder=0.8)
        return axes

    def _summary(self) -> str:
        return "phasor diagram"


class Ellipse(Plane):
    """The path traced in a period by a field with phasors ``right`` and ``up``.

    Arrowheads on the path show which way it turns. ``names`` labels the two axes.
    """

    def __init__(
        self,
        right: ArrayLike,
        up: ArrayLike,
        *marks: Mark | Text,
        limit: float = 1.2,
        names: tuple[str, str] = ("E_x", "E_y"),
        label: str = "",
        title: str = "",
    ) -> None:
        clock = np.exp(1j * np.linspace(0, 2 * np.pi, 121))
        path = (phasor("right", right) * clock).real + 1j * (phasor("up", up) * clock).real
        heading = path[[21, 81]] - path[[19, 79]]
        heading *= 0.17 * limit / np.maximum(np.abs(heading), 1e-12)
        turning = np.abs((np.conj(right) * up).imag) > 1e-9 * limit**2
        tips = (path[[20, 80]] + heading / 3)[: 2 * int(turning)]
        heads = Arrow(tips, tail=tips - heading[: tips.size], color="blue")
        x, y = (Axis(name, -limit, limit) for name in names)
        outline = Line(path.real, path.imag, label, color="blue")
        super().__init__(outline, heads, *marks, x=x, y=y, title=title)

    def _summary(self) -> str:
        return "polarization ellipse"
