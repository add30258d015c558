import FreeCADGui

from freecad import orbpack
from support import block, cup
from user import click, fill, run, settle, wait_for_the_search, widget


def colors_of(packing):
    return [color[:3] for color in packing.ViewObject.DiffuseColor]


def test_a_bed_in_a_jar_is_colored_by_size(doc):
    run("Orbpack_Fill", cup(doc))
    assert not widget("count").isVisible() and not widget("part").isVisible()
    fill(inside=True, goal="Bed at a fraction", fraction="30", sizes="5:60%,3:40%", settle=True)
    assert not widget("diameter").isVisible()
    click("Fill")
    wait_for_the_search("fill")
    assert widget("Diameter").text() == "3 mm to 5 mm" and not widget("improve").isEnabled()
    assert all(widget(name).isVisible() for name in ("Porosity", "Contacts", "Height"))
    click("OK")
    bed = doc.Packing
    assert (bed.Fraction, bed.Settle, doc.UndoNames) == (0.3, True, ["Fill with a bed"])
    assert len(set(colors_of(bed))) == len(set(zip(colors_of(bed), bed.Radii))) == 2

    bed.ViewObject.doubleClicked()
    settle()
    widget("sizes").clear()
    fill(diameter="6 mm")
    click("OK")
    wait_for_the_search("fill")
    assert bed.Radii == [] and len(set(colors_of(bed))) == 1


def test_a_fault_in_a_bed_is_told(doc, ellipsoid):
    run("Orbpack_Fill", ellipsoid)
    fill(sizes="5:60%,3:30%")
    click("OK")
    wait_for_the_search("fill")
    assert "add up to 90%" in widget("message").text()
    fill(sizes="5:60%,3:40%", periodic="xy")
    click("OK")
    wait_for_the_search("fill")
    assert "box" in widget("message").text() and doc.Objects == [ellipsoid]


def test_an_order_is_gathered(doc):
    run("Orbpack_Pack", block(doc, "Bar", 100, 10, 10))
    assert not widget("along").isVisible()
    fill(goal="Count and size", count=3, diameter="10 mm", along="Gathered along x", effort="Fast")
    click("Pack")
    wait_for_the_search()
    assert widget("Length").text() == "30 mm along x"


def test_the_export_panel_has_a_unit_for_simulators(cube):
    run("Orbpack_Export", orbpack.fill(cube, diameter=2, count=3))
    assert not widget("data_unit").isVisible()
    fill(format="LAMMPS or LIGGGHTS data", data_unit="m")
    click("Cancel")
    assert not FreeCADGui.Control.activeDialog()
