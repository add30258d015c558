"""What commit 5af34ee released. A failure here is never mended by changing a test or its file."""

import inspect

import FreeCAD
import Part
import pytest

from freecad import orbpack
from support import RELEASED, assert_inside, reopen


@pytest.fixture
def old(doc):
    return FreeCAD.openDocument(str(RELEASED))


def packings(document):
    return [document.Packing, document.Packing001, document.Packing002]


def test_the_document_is_whole(old):
    balls, order, pins = packings(old)
    assert all(type(packing.Proxy).__name__ == "Packing" for packing in packings(old))
    assert [len(packing.Shape.Solids) for packing in packings(old)] == [6, 8, 3]
    assert [packing.Container for packing in packings(old)] == [old.Ellipsoid, old.Cube, old.Cone]
    assert (balls.Goal, balls.Effort, balls.Seed) == ("Largest balls", "fast", 3)
    assert_inside(balls.Shape, old.Ellipsoid.Shape, balls.Radius.Value, gap=0.254, margin=0.396875)
    assert [order.StockScale, *order.StockSize] == pytest.approx([2.4, 24, 24, 24])
    assert_inside(order.Shape, Part.getShape(old.Stock), 5, gap=2, margin=1)
    assert pins.NestedPart == old.Pin and pins.PartFill == pytest.approx(0.432, rel=1e-3)
    assert all(orbpack.verify(packing).valid for packing in packings(old))


def test_recomputing_and_saving_it_needs_no_search(old, use_executable, tmp_path):
    centers = [packing.Centers for packing in packings(old)]
    use_executable("/nowhere/orbpack")
    for obj in old.Objects:
        obj.touch()
    old.recompute()
    assert all(obj.isValid() for obj in old.Objects)
    saved = reopen(old, tmp_path)
    assert [packing.Centers for packing in packings(saved)] == centers and not saved.mustExecute()


def test_it_can_be_edited_improved_and_exported(old, tmp_path):
    balls, order, _ = packings(old)
    radius = balls.Radius.Value
    orbpack.improve(balls)
    assert balls.Radius.Value >= radius
    order.GoalCount = 1
    old.recompute()
    assert Part.getShape(old.Stock).Volume == pytest.approx(12**3)
    orbpack.export(balls, tmp_path / "balls.step")
    assert_inside(Part.read(str(tmp_path / "balls.step")), old.Ellipsoid.Shape, balls.Radius.Value)


@pytest.mark.parametrize("name, positional, defaults", [
    ("pack", ["container"], dict(
        count=None, diameter=None, part=None, stock=False, gap=0, margin=0, cavities=False, solid=0,
        effort="normal", time_limit=0, seed=0, method="auto")),
    ("improve", ["packing"], {}),
    ("verify", ["packing"], {}),
    ("export", ["packing", "path"], dict(
        with_container=False, halves=False, step_unit=None, step_schema=None))])
def test_the_functions_keep_their_parameters(name, positional, defaults):
    call = inspect.signature(getattr(orbpack, name)).bind(*positional)
    call.apply_defaults()
    released = {**{word: word for word in positional}, **defaults}
    assert released.items() <= call.arguments.items()


def test_the_types_keep_their_meaning(cube):
    verdict = orbpack.verify(orbpack.pack(cube, count=1, margin=2))
    assert verdict == orbpack.Verdict(True, verdict.message, None, pytest.approx(2))
    assert issubclass(orbpack.DoesNotFit, orbpack.OrbpackError)
    assert issubclass(orbpack.OrbpackError, RuntimeError)
