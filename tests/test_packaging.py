"""antlib outside the checkout, and the direction of its imports."""

import os
import pkgutil
import shutil
import subprocess
import sys

import pytest

import antlib
from tools import ROOT

PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def python(code, **options):
    return subprocess.check_output([sys.executable, "-c", code], encoding="utf-8", **options)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installs_with_its_script_and_style_sheet(tmp_path, source):
    copy, target = tmp_path / "copy", tmp_path / "installed"
    shutil.copytree(
        ROOT / "antlib", copy / "antlib", ignore=shutil.ignore_patterns("__pycache__")
    )
    for name in "pyproject.toml", "README.md", "LICENSE", ".gitignore":
        shutil.copy(ROOT / name, copy)
    if source == "wheel":
        subprocess.check_call([*PIP, "wheel", *OFFLINE, "-w", tmp_path, copy])
        (what,) = tmp_path.glob("*.whl")
    else:
        git = ["git", "-C", copy, "-c", "user.name=Test", "-c", "user.email=test@example.org"]
        for step in ["init", "-q"], ["add", "."], ["commit", "-qm", "Copy"]:
            subprocess.check_call([*git, *step])
        what = f"git+{copy.as_uri()}"
    subprocess.check_call([*PIP, "install", *OFFLINE, "--target", target, what])

    def files(package):
        found = (path for path in package.rglob("*.*") if path.suffix != ".pyc")
        return {path.relative_to(package) for path in found}

    assert files(target / "antlib") == files(ROOT / "antlib")
    code = "from antlib.explore import _display as d; print(d.__file__, len(d.Widget('').html))"
    where = python(code, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(target)})
    assert where.startswith(str(target))


def test_the_physics_loads_no_plotting_code():
    topics = {module.name for module in pkgutil.iter_modules(antlib.__path__)} - {
        "plot",
        "explore",
    }
    imports = ", ".join(f"antlib.{name}" for name in topics)
    loaded = set(python(f"import sys, {imports}; print(*sys.modules)").split())
    assert loaded & {"matplotlib", "ipywidgets", "anywidget", "IPython", "skrf"} == set()
    assert "ipywidgets" not in python("import sys, antlib.plot; print(*sys.modules)").split()
