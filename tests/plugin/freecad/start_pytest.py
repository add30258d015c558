"""FreeCAD runs this file, and it runs the folder of tests that `run` named."""

import os
import sys
from pathlib import Path

import FreeCAD
import pytest


def main():
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__  # The window takes them for its log.
    tests = Path(os.environ["ORBPACK_TESTS"])
    status = pytest.main([str(tests), f"--confcutdir={tests.parent}", "-p", "no:cacheprovider",
                          "--tb=short", "-W", "error::DeprecationWarning"])
    print("All tests in FreeCAD passed" if status == 0 else "Tests failed", flush=True)
    os._exit(status)


if FreeCAD.GuiUp:
    from PySide import QtCore
    QtCore.QTimer.singleShot(0, main)
else:
    main()
