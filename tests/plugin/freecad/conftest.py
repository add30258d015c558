import os
import tempfile
from pathlib import Path

import FreeCAD
import pytest

from freecad.orbpack.executable import PREFERENCES
from support import children


@pytest.fixture(autouse=True)
def use_executable():
    """Sets the command in the preferences: the one under test, until a test names another."""
    def use(path):
        FreeCAD.ParamGet(PREFERENCES).SetString("Executable", str(path))

    use(os.environ["ORBPACK_EXECUTABLE"])
    return use


@pytest.fixture
def doc():
    document = FreeCAD.newDocument()
    document.UndoMode = 1
    yield document
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
    assert not children()
    assert not list(Path(tempfile.gettempdir()).glob("orbpack-*"))


@pytest.fixture
def ellipsoid(doc):
    """Semi-axes 10, 7 and 8, turned and moved."""
    obj = doc.addObject("Part::Ellipsoid", "Ellipsoid")
    obj.Radius2, obj.Radius3, obj.Radius1 = 10, 7, 8
    obj.Placement = FreeCAD.Placement(FreeCAD.Vector(40, -25, 12), FreeCAD.Rotation(25, 40, 70))
    doc.recompute()
    return obj


@pytest.fixture
def cube(doc):
    """From the origin to 10, 10, 10."""
    obj = doc.addObject("Part::Box", "Cube")
    doc.recompute()
    return obj
