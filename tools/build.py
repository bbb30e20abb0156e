"""Build the site with Jupyter Book, on any system: python -m tools.build"""

import subprocess
import sys
from pathlib import Path

from . import ROOT


def command(root: Path = ROOT) -> list[str]:
    """The command that builds the copy of the book in ``root``, with warnings as errors."""
    program = Path(sys.executable).with_name("jupyter-book")
    files = "--config", root / "_config.yml", "--toc", root / "_toc.yml", "--path-output", root
    return [*map(str, (program, "build", root / "book", *files)), "-W", "-n", "--keep-going"]


if __name__ == "__main__":
    status = subprocess.call(command(), cwd=ROOT)
    if status:
        # Sphinx warns about a page only when it reads it, so a second try would pass.
        (ROOT / "_build" / ".doctrees" / "environment.pickle").unlink(missing_ok=True)
    raise SystemExit(status)
