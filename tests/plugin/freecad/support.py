"""Checks by FreeCAD's own geometry, which share nothing with the add-on."""

import itertools
import os
from pathlib import Path

import FreeCAD
import Part
import pytest

SAMPLES = Path(__file__).resolve().parents[3] / "samples"
# Saved from the window of FreeCAD 0.20.2 by the add-on and the command of commit 5af34ee.
RELEASED = Path(__file__).resolve().parent / "data" / "released-0.1.0.FCStd"
ELSEWHERE = FreeCAD.Placement(FreeCAD.Vector(-70, 33, 5), FreeCAD.Rotation(10, -50, 20))
TOLERANCE = 1e-5


def children():
    """The ids of our child processes that are the command, zombies included."""
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            pid, name, _, parent = stat.read_text().split()[:4]
        except OSError:
            continue
        if name == "(orbpack)" and parent == str(os.getpid()):
            found.append(int(pid))
    return found


def assert_inside(balls, container, radius, gap=0, margin=0):
    """`balls` is a shape of sphere solids, and `container` a solid."""
    centers = [ball.CenterOfMass for ball in balls.Solids]
    assert centers
    for ball, center in zip(balls.Solids, centers):
        assert ball.Faces[0].Surface.Radius == pytest.approx(radius, rel=1e-9)
        assert container.isInside(center, TOLERANCE, False)
        to_wall = container.Shells[0].distToShape(Part.Vertex(center))[0]
        assert to_wall >= radius + margin - TOLERANCE
    for first, second in itertools.combinations(centers, 2):
        assert (first - second).Length >= 2 * radius + gap - TOLERANCE


def reopen(doc, folder):
    path = str(folder / "saved.FCStd")
    doc.saveAs(path)
    FreeCAD.closeDocument(doc.Name)
    return FreeCAD.openDocument(path)


def two_boxes(doc):
    """One object with cubes of side 10 and 4."""
    obj = doc.addObject("Part::Feature", "Boxes")
    obj.Shape = Part.makeCompound([Part.makeBox(10, 10, 10),
                                   Part.makeBox(4, 4, 4, FreeCAD.Vector(20, 0, 0))])
    doc.recompute()
    return obj


def cup(doc):
    """It holds the cylinder of radius 10 from z = 1 to 21."""
    obj = doc.addObject("Part::Feature", "Cup")
    obj.Shape = Part.makeCylinder(11, 21).cut(Part.makeCylinder(10, 20, FreeCAD.Vector(0, 0, 1)))
    doc.recompute()
    return obj


def body_in_part(doc):
    """A PartDesign cube of side 10 in an App::Part, each with a placement."""
    assembly = doc.addObject("App::Part", "Assembly")
    body = assembly.newObject("PartDesign::Body", "Body")
    body.newObject("PartDesign::AdditiveBox", "Block")
    assembly.Placement = ELSEWHERE
    body.Placement.Base = FreeCAD.Vector(3, 4, 5)
    doc.recompute()
    return assembly, body


def block(doc, label, *sides):
    obj = doc.addObject("Part::Box", label)
    obj.Length, obj.Width, obj.Height = sides
    doc.recompute()
    return obj


def assert_nested(parts, stock, gap=0):
    """`parts` is a shape of solids, and `stock` a solid."""
    assert parts.Solids
    for part in parts.Solids:
        assert part.common(stock).Volume == pytest.approx(part.Volume, rel=TOLERANCE)
    for first, second in itertools.combinations(parts.Solids, 2):
        assert first.distToShape(second)[0] >= gap - TOLERANCE
        assert first.common(second).Volume < TOLERANCE
