"""Build the site with Jupyter Book, on any system: python -m tools.build"""

import sys
from pathlib import Path


def main() -> None:
    """Build the book in the current folder, with warnings as errors."""
    # jsonschema spends two seconds on this optional grammar, which nothing here uses.
    sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]
    from jupyter_book.cli.main import build

    root = Path.cwd()
    files = ["--config", "_config.yml", "--toc", str(root / "_toc.yml"), "--path-output", "."]
    try:
        build(["book", *files, "-W", "-n", "--keep-going"], standalone_mode=False)
    except BaseException:
        # Sphinx warns about a page only when it reads it, so a second try would pass.
        (root / "_build" / ".doctrees" / "environment.pickle").unlink(missing_ok=True)
        raise


if __name__ == "__main__":
    main()
