"""The best balls so far, in the 3D view."""

import FreeCADGui
import pytest
from pivy import coin
from PySide import QtGui

from freecad import orbpack
from support import assert_inside
from user import click, fill, run, wait_for_the_search, wait_until, when_open


def previewed(kind):
    """The node of this kind in the active view's preview, or None."""
    for node in FreeCADGui.ActiveDocument.ActiveView.getSceneGraph().getChildren():
        if node.getName() == "OrbpackPreview":
            content = node.getChild(node.getNumChildren() - 1)
            return next((it for it in content.getChildren() if isinstance(it, kind)), None)
    return None


def search_long(**fields):
    click("Advanced")
    fill(time_limit="100 s", **fields)
    click("Pack")


@pytest.mark.parametrize("end", ["Stop", "Cancel"])
def test_the_view_shows_the_search_and_keeps_nothing_of_it(doc, ellipsoid, end):
    run("Orbpack_Pack", ellipsoid)
    search_long(count=40)
    wait_until(lambda: previewed(coin.SoMultipleCopy) is not None)
    assert previewed(coin.SoMultipleCopy).matrix.getNum() == 40
    assert doc.Objects == [ellipsoid] and doc.UndoCount == 0

    measure = coin.SoGetBoundingBoxAction(coin.SbViewportRegion())
    measure.apply(coin.SoNode.getByName("OrbpackPreview"))
    middle = measure.getBoundingBox().getCenter().getValue()
    assert middle == pytest.approx(tuple(ellipsoid.Placement.Base), abs=2)

    click(end)
    wait_for_the_search()
    assert previewed(coin.SoNode) is None
    if end == "Stop":
        assert_inside(doc.Packing.Shape, ellipsoid.Shape, doc.Packing.Radius.Value)
    else:
        assert doc.Objects == [ellipsoid] and doc.UndoCount == 0


def test_many_balls_are_dots_that_stand_in_for_the_earlier_result(cube):
    packing = orbpack.pack(cube, count=1)
    switch = packing.ViewObject.SwitchNode.whichChild
    mode = switch.getValue()
    run("Orbpack_Pack", packing)
    search_long(count=2500)
    wait_until(lambda: previewed(coin.SoCoordinate3) is not None)
    assert previewed(coin.SoCoordinate3).point.getNum() == 2500
    assert switch.getValue() == coin.SO_SWITCH_NONE and packing.Visibility
    click("Cancel")
    assert switch.getValue() == mode and previewed(coin.SoNode) is None


def test_a_recompute_shows_its_search_too(doc, ellipsoid):
    def stop(dialog):
        shown = previewed(coin.SoMultipleCopy) is not None
        if shown:
            dialog.findChild(QtGui.QPushButton).click()
        return shown

    packing = orbpack.pack(ellipsoid, count=1)
    packing.GoalCount, packing.TimeLimit = 40, 1000
    when_open(QtGui.QProgressDialog, stop)
    doc.recompute()
    assert packing.Count == 40 and previewed(coin.SoNode) is None
    assert packing.ViewObject.isVisible()
