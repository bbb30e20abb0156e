"""The script and style sheet, which are the same in Jupyter and on the site."""

import os
from functools import cache
from importlib.resources import files

# The book's build sets this variable in its kernels.
BUILDING = "ANTLIB_BUILDING_SITE"

_SHARED = "project.js", "probe.js", "save.js", "present.js", "explorer.js", "answer.js"


def building_site() -> bool:
    return os.environ.get(BUILDING) == "1"


@cache
def read(name: str) -> str:
    return (files("antlib.explore") / "static" / name).read_text(encoding="utf-8")


def script(*own: str) -> str:
    """The shared files and then a host's own, as one script: file:// forbids imports."""
    return "\n".join(map(read, (*_SHARED, *own)))
