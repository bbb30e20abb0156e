"""Show an explorer or an answer box: as a widget, or as plain HTML for the site."""

import traceback
from typing import Any

import anywidget
import traitlets
from IPython.display import display

from .. import _web
from ._explorer import Explorer
from ._markup import markup
from ._store import pack


class Widget(anywidget.AnyWidget):
    """Holds ready-made HTML, and answers the page's requests for frames."""

    _esm = _web.script("widget.js")
    _css = _web.asset("antlib.css")
    html = traitlets.Unicode().tag(sync=True)

    def __init__(self, html: str, explorer: Explorer | None = None) -> None:
        super().__init__(html=html)
        self._explorer = explorer
        self.on_msg(self._reply)

    def _reply(self, _widget: Any, request: dict[str, Any], _buffers: Any) -> None:
        assert self._explorer is not None
        try:
            frame = self._explorer._frame(request["stops"])
        except Exception as error:
            self.send(request | {"error": "".join(traceback.format_exception_only(error))})
        else:
            self.send(request | {"texts": frame.texts}, [a.tobytes() for a in frame.arrays])


def show_explorer(explorer: Explorer) -> None:
    if workers := _web.build_workers():
        data = pack(explorer, workers) if explorer._stored else ""
        show_html(markup(explorer, on_site=True, data=data))
    else:
        display(Widget(markup(explorer, on_site=False), explorer))


def show_html(html: str) -> None:
    if _web.build_workers():
        display({"text/html": html}, raw=True)
    else:
        display(Widget(html))
