"""The check of includes and imports fails on each kind of circle."""

import pathlib
import subprocess
import sys

import pytest

SCRIPT = pathlib.Path(__file__).parents[2] / "scripts/check_layers.py"
ADDON = "plugin/freecad/freecad/orbpack"


def verdict(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    done = subprocess.run([sys.executable, SCRIPT, root], capture_output=True, text=True)
    assert bool(done.returncode) == bool(done.stderr)
    return done.stderr


def test_includes_that_point_down_pass(tmp_path):
    assert verdict(tmp_path, {"core/src/a/a.h": '#include "b/c/c.h"', "core/src/b/c/c.h": ""}) == ""


@pytest.mark.parametrize("files, fault", [
    ({"core/src/a/a.h": '#include "b/c/c.h"', "core/src/b/c/c.h": "",
      "core/src/b/b.h": '#include "a/a.h"'}, "folders include each other"),
    ({"core/src/a/a.h": '#include "a/b/b.h"', "core/src/a/b/b.h": '#include "a/a.h"'},
     "folders include each other"),
    ({"core/src/a.h": '#include "orbpack/b.h"', "occ-adapter/include/orbpack/b.h": ""}, "upward"),
    ({"core/src/certify/a.h": '#include "relax/b.h"', "core/src/relax/b.h": ""}, "shares code"),
    ({f"{ADDON}/a.py": "def f():\n    from .gui import b",
      f"{ADDON}/gui/b.py": "from ..a import f"}, "modules import each other"),
])
def test_fault_is_named(tmp_path, files, fault):
    assert fault in verdict(tmp_path, files)
