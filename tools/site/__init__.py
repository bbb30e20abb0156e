"""The Sphinx extension that turns plain notebooks into the site."""

from typing import Any

from sphinx.application import Sphinx

from . import assets, execution, listings, structure


def setup(app: Sphinx) -> dict[str, Any]:
    for part in execution, structure, listings, assets:
        part.setup(app)
    return {"parallel_read_safe": True}
