import FreeCAD
import pytest
from PySide import QtCore

from support import cup, two_boxes
from user import click, fill, run, wait_for_the_search, widget


def pack():
    click("Pack")
    wait_for_the_search()


def test_a_notice_leads_to_the_inside(doc):
    vessel = cup(doc)
    block = doc.addObject("Part::Feature", "Block")
    block.Shape = vessel.Shape.copy()
    block.Placement.Base = FreeCAD.Vector(0, 0, 7)
    doc.recompute()
    run("Orbpack_Pack", vessel)
    fill(count=1, effort="Fast")
    pack()
    assert widget("notices").isVisible() and "the inside setting" in widget("notices").text()

    fill(inside=True, use_level=True, level="-2 mm")
    pack()
    assert "below the level -2 mm" in widget("message").text()
    fill(level="13 mm")
    pack()
    assert not widget("notices").isVisible() and doc.Packing.Radius.Value == pytest.approx(6)

    click("Advanced")
    [item] = widget("around").findItems("Block", QtCore.Qt.MatchExactly)
    item.setCheckState(QtCore.Qt.Checked)
    click("OK")
    wait_for_the_search()
    assert doc.Packing.Obstacles == [block] and doc.Packing.Radius.Value == pytest.approx(3)


def test_all_solids_take_the_place_of_one(doc):
    run("Orbpack_Pack", two_boxes(doc))
    fill(all_solids=True, count=1, effort="Fast")
    assert not widget("solid").isVisible()
    click("OK")
    wait_for_the_search()
    assert doc.Packing.AllSolids and doc.Packing.Radius.Value == pytest.approx(5)
