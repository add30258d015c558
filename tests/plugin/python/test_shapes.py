"""Containers and parts that are in memory."""

import os
import subprocess
import types

import numpy as np
import pytest

import orbpack


def test_arrays_are_a_container(block):
    vertices, triangles = block(4, 2, 2)
    for mesh in [(vertices, triangles), [vertices.tolist(), triangles[:, ::-1].tolist()],
                 (np.asfortranarray(vertices, np.float32), triangles.astype(np.uint8)),
                 types.SimpleNamespace(vertices=vertices, faces=triangles)]:
        balls = orbpack.pack(mesh, count=2, effort="fast")
        assert np.sort(balls.centers[:, 0]) == pytest.approx([1, 3], abs=1e-5)


def test_arrays_have_the_unit_of_the_call(block):
    assert orbpack.info(block(1, 1, 1), unit="cm").volume == pytest.approx(1000)


def test_arrays_may_be_a_vessel_and_obstacles(block):
    vertices, triangles = block(4, 4, 8)
    cup, plug = (vertices, np.delete(triangles, [2, 3], axis=0)), block(4, 4, 2)
    with pytest.raises(orbpack.InputError, match="`inside`"):
        orbpack.pack(cup, count=1)
    balls = orbpack.pack(cup, radius=1, inside=True, level=6, around=plug, effort="fast")
    assert len(balls) == 8 and balls.centers[:, 2].min() == pytest.approx(3, abs=1e-4)
    assert orbpack.verify(cup, balls)
    assert not orbpack.verify(cup, balls, around=["box:1,1,1", block(4, 4, 3)])


def test_two_meshes_are_not_taken_for_one(block):
    small, large = block(1, 1, 1), [array.tolist() for array in block(2, 1, 1)]
    nest = orbpack.nest("box:9,1,1", [(small, 2), (large, 1)], effort="fast")
    assert nest.length == pytest.approx(4)
    assert orbpack.info("box:8,8,8", around=[large, small]).volume == pytest.approx(510, abs=0.5)


def test_a_part_in_memory_is_written_as_solids(block, folder):
    orbpack.pack("box:8,4,4", part=block(2, 2, 2), effort="fast").write("parts.step")
    assert len(orbpack.info("parts.step").solids) == 2


@pytest.mark.parametrize("change, cause", [
    (lambda v, t: (v[:, :2], t), r"vertices must have the shape \(n, 3\), and not \(8, 2\)"),
    (lambda v, t: (v * np.nan, t), "finite"), (lambda v, t: (v, t + 1), "numbered from 0"),
    (lambda v, t: (v, t - 1), "from 0"), (lambda v, t: (v, t + 2**32), "missing vertex"),
    (lambda v, t: (v, t / 2), "numbers of vertices"), (lambda v, t: (v, t[:0]), "no triangles"),
    (lambda v, t: (v, [[0, 1], [0, 1, 2]]), "array of numbers"), (lambda v, t: v, "no shape"),
    (lambda v, t: (v, np.zeros((4_000_001, 3), np.uint8)), "limit"),
    (lambda v, t: None, "None"), (lambda v, t: 7, "no shape")])
def test_bad_arrays_name_their_cause(block, change, cause):
    with pytest.raises(orbpack.InputError, match=cause):
        orbpack.info(change(*block(1, 1, 1)))


@pytest.mark.parametrize("text, cause", [(None, "could not export"), ("solid", "not a BREP")])
def test_a_failed_export_is_told(folder, text, cause):
    shape = types.SimpleNamespace(exportBrep=lambda path: (folder / path).write_text(text))
    with pytest.raises(orbpack.InputError, match=cause):
        orbpack.info(shape)


IN_FREECAD = """
import sys, types
import FreeCAD, Part
sys.path[:0] = [%r]
import orbpack

box = Part.makeBox(4, 2, 2, FreeCAD.Vector(10, 0, 0))
balls = orbpack.pack(box, count=2, effort="fast")
assert balls.summary["container"]["kind"] == "box"
assert sorted(balls.centers[:, 0].round(6)) == [11, 13]
assert abs(orbpack.info(box.tessellate(0.1)).volume - 16) < 1e-9

die = FreeCAD.newDocument().addObject("Part::Box", "Die")
die.Document.recompute()
nest = orbpack.nest(Part.makeBox(50, 10, 10), {die: 3}, effort="fast")
assert nest.parts[0]["name"] == "Die" and abs(nest.length - 30) < 1e-6
moved = [die.Shape.transformed(FreeCAD.Matrix(*matrix.flat)) for matrix in nest.matrices]
assert abs(Part.makeCompound(moved).BoundBox.XMax - 30) < 1e-6

stack = types.SimpleNamespace(vals=lambda: [box, Part.makeSphere(1)])
assert len(orbpack.info(stack).solids) == 2
print("all checks passed")
"""


def test_shapes_of_freecad_are_containers_and_parts(folder):
    (folder / "script.py").write_text(IN_FREECAD % os.environ["PYTHONPATH"])
    done = subprocess.run(["freecadcmd", "script.py"], capture_output=True, text=True,
                          stdin=subprocess.DEVNULL, env={**os.environ, "HOME": str(folder)})
    assert "all checks passed" in done.stdout, done.stdout + done.stderr
