import FreeCAD
import Mesh
import Part
import pytest

from freecad import orbpack
from support import ELSEWHERE, assert_nested, block, reopen


@pytest.fixture
def nest(doc):
    """Two bars and three cubes in a row of 2 · 2 + 3 + 4 gaps, in a stock that is turned."""
    stock, bar = block(doc, "Stock", 20, 1, 1), block(doc, "Bar", 1, 2, 1)
    cube = block(doc, "Cube", 1, 1, 1)
    stock.Placement, bar.Placement.Base = ELSEWHERE, FreeCAD.Vector(5, 6, 7)
    return orbpack.nest(stock, {bar: 2, cube: (3, "none")}, turn="z:90", gap=0.5, effort="fast")


def test_an_order_lies_in_its_stock(doc, nest):
    assert (nest.Count, nest.Placed, nest.Turns) == (5, [2, 3], ["z:90", "none"])
    assert nest.UsedLength.Value == pytest.approx(9) and nest.UsedVolume.Value == pytest.approx(7)
    assert_nested(nest.Shape, doc.Stock.Shape, 0.5)
    center = nest.Placement.multiply(nest.Placements[0]).multVec(FreeCAD.Vector(0.5, 1, 0.5))
    assert center.isEqual(nest.Shape.Solids[0].CenterOfMass, 1e-9)


def test_as_many_as_fit_of_a_mesh(doc):
    mesh = doc.addObject("Mesh::Feature", "Die")
    mesh.Mesh = Mesh.createBox(1, 1, 1)
    assert orbpack.nest(block(doc, "Stock", 3, 2, 2), [mesh], effort="fast").Count == 12


def test_an_edit_nests_anew_and_a_move_does_not(doc, nest, use_executable):
    doc.Bar.Width, nest.Quantities = 3, [1, 3]
    assert not orbpack.verify(nest).valid
    doc.recompute()
    assert nest.Placed == [1, 3] and nest.UsedLength.Value == pytest.approx(7.5)

    use_executable("/nowhere/orbpack")
    doc.Stock.Placement = doc.Bar.Placement = FreeCAD.Placement()
    doc.recompute()
    assert nest.isValid()
    assert_nested(nest.Shape, doc.Stock.Shape, 0.5)


def test_verify_judges_turns_and_quantities_and_tells_of_an_edit(doc, nest):
    doc.Cube.Height = 0.5
    verdict = orbpack.verify(nest)
    assert verdict.valid and "'Cube' has changed" in verdict.notices[0]
    nest.Turns = ["none", "none"]
    assert "turned against its rule" in orbpack.verify(nest).message
    nest.Turns, nest.Quantities = ["z", "none"], [2, 4]
    assert "fewer than the order's 4" in orbpack.verify(nest).message


def test_deleting_a_part_leaves_the_others_their_quantities(doc, nest):
    doc.openTransaction("Delete")
    doc.removeObject("Bar")
    doc.commitTransaction()
    assert (nest.Parts, nest.Quantities, nest.Turns) == ([doc.Cube], [3], ["none"])
    assert orbpack.verify(nest).message == "3 parts fit."
    doc.undo()
    assert (nest.Parts, nest.Quantities) == ([doc.Bar, doc.Cube], [2, 3])


def test_a_saved_document_needs_no_search_and_can_be_improved(doc, nest, tmp_path):
    orbpack.improve(nest)
    record = nest.Record
    opened = reopen(doc, tmp_path)
    opened.Nest.touch()
    opened.recompute()
    assert opened.Nest.isValid() and opened.Nest.Record == record
    assert opened.Nest.Quantities == [2, 3] and orbpack.verify(opened.Nest).valid
    assert opened.Nest.UsedLength.Value == pytest.approx(9)


def test_exports_are_in_the_documents_coordinates(doc, nest, tmp_path):
    orbpack.export(nest, tmp_path / "nest.step")
    assert_nested(Part.read(str(tmp_path / "nest.step")), doc.Stock.Shape, 0.5)
    orbpack.export(nest, tmp_path / "nest.dxf")
    assert "1-BAR" in (tmp_path / "nest.dxf").read_text()
    with pytest.raises(orbpack.OrbpackError, match="Write CSV"):
        orbpack.export(nest, tmp_path / "nest.json")


def test_a_failure_names_the_part_and_changes_nothing(doc):
    stock, cube = block(doc, "Stock", 2, 1, 1), block(doc, "Cube", 1, 1, 1)
    with pytest.raises(orbpack.DoesNotFit, match="2 of 3 'Cube'"):
        orbpack.nest(stock, {cube: 3}, effort="fast")
    for parts, cause in [({cube: (1, "sideways")}, "^For 'Cube', the turn 'sideways'"),
                         ({cube: 0}, "at least 1"), ({cube: 1.5}, "not a quantity"),
                         ([stock], "both the stock and a part"), ([], "Add the parts")]:
        with pytest.raises(orbpack.OrbpackError, match=cause):
            orbpack.nest(stock, parts)
    assert doc.Objects == [stock, cube]
