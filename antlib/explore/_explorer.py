"""An explorer: a function, its controls, and the frames that it gives."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from IPython.core.getipython import get_ipython

from .._checks import Floats
from ..plot._panels import Panel
from ._controls import Control
from ._readout import Readout

# Values are kept as whole numbers of this many steps to an axis: 0.1° round a polar plot.
STEPS = 3600
MOST_POSITIONS = 6000


@dataclass(frozen=True)
class Frame:
    """All that moves: x, y and piece lengths for each mark in turn, and the readouts."""

    arrays: list[Floats]
    texts: list[str]

    def __eq__(self, other: Any) -> bool:
        return self.texts == other.texts and all(map(np.array_equal, self.arrays, other.arrays))


class Explorer:
    """What `explore` makes. Call it like the function that it wraps."""

    def __init__(
        self, function: Callable[..., Any], controls: dict[str, Control], stored: bool
    ) -> None:
        self._function, self._controls, self._stored = function, controls, stored
        self._name = function.__name__
        self._question = " ".join((inspect.getdoc(function) or "").split("\n\n")[0].split())
        self._shape = self._check_controls()
        self._defaults = self._find_defaults()
        self._panels, self._readouts = self._call(self._defaults)
        self._first = self._frame(self._defaults)

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self._function(*args, **kwargs)

    def _ipython_display_(self) -> None:
        from ._display import show_explorer

        show_explorer(self)

    def _check_controls(self) -> list[int]:
        if not self._controls:
            raise ValueError(f"{self._name} has no controls. Use antlib.plot.show for a still")
        for name, control in self._controls.items():
            if not isinstance(control, Control):
                raise ValueError(
                    f"{name} must be a Slider, LogSlider, Steps or Choice; got {control!r}"
                )
        shape = [len(control.values) for control in self._controls.values()]
        if self._stored and np.prod(shape, dtype=float) > MOST_POSITIONS:
            raise ValueError(
                f"{self._name} has {' × '.join(map(str, shape))} slider positions, and the site "
                f"can store {MOST_POSITIONS:,}. Use larger steps or fewer controls, or "
                "@workbench, which runs in Jupyter alone"
            )
        return shape

    def _find_defaults(self) -> list[int]:
        parameters = inspect.signature(self._function).parameters
        stops = []
        for name, control in self._controls.items():
            if name not in parameters or parameters[name].default is inspect.Parameter.empty:
                raise ValueError(
                    f"{self._name} needs an argument {name} with a default, such as "
                    f"{name}={control.values[0]!r}, to say where the control starts"
                )
            stops.append(control._index(name, parameters[name].default))
        return stops

    def _values(self, stops: Sequence[int]) -> dict[str, Any]:
        pairs = zip(self._controls.items(), stops, strict=True)
        return {name: control.values[stop] for (name, control), stop in pairs}

    def _call(self, stops: Sequence[int]) -> tuple[list[Panel], list[Readout]]:
        result = self._function(**self._values(stops))
        parts = list(result) if isinstance(result, tuple | list) else [result]
        panels = [part for part in parts if isinstance(part, Panel)]
        readouts = [part for part in parts if isinstance(part, Readout)]
        if not panels or len(panels) + len(readouts) < len(parts):
            raise ValueError(
                f"{self._name} must return one or more panels, such as Polar(cut), and any "
                f"readouts; got {', '.join(type(part).__name__ for part in parts)}"
            )
        return panels, readouts

    def _frame(self, stops: Sequence[int]) -> Frame:
        try:
            panels, readouts = self._call(stops)
            self._check_same(panels, readouts)
        except Exception as error:
            values = ", ".join(f"{k}={v!r}" for k, v in self._values(stops).items())
            error.add_note(f"in {self._name}({values})")
            raise
        arrays = []
        for panel in panels:
            for mark in panel._marks:
                u, v, lengths = panel._trace(mark)
                arrays += [np.rint(u * STEPS), np.rint(v * STEPS), lengths]
        return Frame([a.astype(np.int32) for a in arrays], [r.text for r in readouts])

    def _check_same(self, panels: list[Panel], readouts: list[Readout]) -> None:
        changed = []
        if [r.label for r in readouts] != [r.label for r in self._readouts]:
            changed.append("the readouts' labels")
        if len(panels) != len(self._panels):
            changed.append("the number of panels")
        for number, (now, first) in enumerate(zip(panels, self._panels, strict=False), 1):
            parts = now._fixed_parts()
            for key, value in first._fixed_parts().items():
                if parts.get(key) != value:
                    changed.append(f"the {key} of panel {number}")
        if changed:
            raise ValueError(
                f"{changed[0]} changed with the controls, and only curves and readout values "
                "can. Keep it fixed; to hide a mark, give it no points"
            )


def _decorator(controls: dict[str, Control], stored: bool) -> Callable[..., Explorer]:
    def decorate(function: Callable[..., Any]) -> Explorer:
        explorer = Explorer(function, controls, stored)
        if get_ipython() is not None:
            # Not through display(), which would print an error and carry on.
            explorer._ipython_display_()
        return explorer

    return decorate


def explore(**controls: Control) -> Callable[..., Explorer]:
    """Turn a function into a figure with sliders, and show it.

    Each keyword gives the control for the argument of that name, and the argument's default
    is where the control starts. The function returns panels and readouts, and its docstring
    is the question shown above them. Axes, labels and the list of marks stay fixed.

    Examples
    --------
    >>> from antlib import dipole
    >>> from antlib.explore import Slider
    >>> from antlib.plot import Polar
    >>> @explore(length=Slider("Length", 0.1, 2, step=0.05, unit="λ"))
    ... def lobes(length=0.5):
    ...     "When does a dipole grow side lobes?"
    ...     cut = dipole.pattern(length).cut()
    ...     return Polar(cut, floor_db=-30), Readout("Side lobe", cut.sidelobe_level_db(), "dB")
    >>> lobes(1.25)[1].text
    '−10.3 dB'
    """
    return _decorator(controls, stored=True)


def workbench(**controls: Control) -> Callable[..., Explorer]:
    """Like `explore`, with any number of controls. The site shows only its still."""
    return _decorator(controls, stored=False)
