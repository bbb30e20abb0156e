"""A box that checks the reader's number against a computed one."""

from dataclasses import dataclass
from html import escape
from uuid import uuid4

from .._checks import between, finite, positive, single
from .._web import for_html
from ._readout import SHOWN_PER_NATIVE


@dataclass(frozen=True, repr=False)
class _Answer:
    html: str

    def _ipython_display_(self) -> None:
        from ._display import show_html

        show_html(self.html)


def answer(
    label: str,
    value: float,
    unit: str = "",
    *,
    tolerance: float = 0.02,
    within: float | None = None,
) -> _Answer:
    """A box that tells the reader whether their number agrees with ``value``.

    End a cell with it.

    Parameters
    ----------
    value : in ``unit``; but for "°" give radians and for "%" a fraction, as in `Readout`
    tolerance : the error allowed, as a share of the value
    within : instead, the error allowed in the unit that the reader types. Use it for
        decibels, and for an answer of zero
    """
    right = single("value", finite("value", value)) * SHOWN_PER_NATIVE.get(unit, 1)
    if within is not None:
        margin, words = (
            float(positive("within", within)),
            f"{within:g} {unit}".replace(" °", "°"),
        )
    elif right:
        margin = abs(right) * float(between("tolerance", tolerance, 1e-9, 0.5))
        words = f"{100 * tolerance:g} %"
    else:
        raise ValueError("value is 0, which has no relative tolerance. Give within=… instead")
    name = f"q{uuid4().hex[:8]}"
    return _Answer(
        f'<form class="antlib-answer" data-value="{right!r}" data-margin="{margin!r}" '
        f'data-within="{escape(words.strip())}">'
        f'<label for="{name}">{for_html(label)}</label><span class="antlib-entry">'
        f'<input id="{name}" type="text" autocomplete="off" autocapitalize="off" '
        f'spellcheck="false" enterkeyhint="done" aria-describedby="{name}-unit">'
        f'<span id="{name}-unit">{escape(unit)}</span><button type="submit">Check</button></span>'
        '<p class="antlib-verdict" role="status"></p></form>'
    )
