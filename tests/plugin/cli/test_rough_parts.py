"""Parts and obstacles whose meshes need mending lose no material."""

import itertools
import json
import pathlib

import pytest

FAST = " --effort fast"
QUADS = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]


def block(low, sizes, quads=QUADS):
    corners = [[low[k] + sizes[k] * (i >> k & 1) for k in range(3)] for i in range(8)]
    return [[corners[i] for i in quad] for quad in quads]


def bar(x):
    """Two cubes of 10 from x on, without the wall between them."""
    return (block((x, 0, 0), (10, 10, 10), QUADS[:5]) +
            block((x + 10, 0, 0), (10, 10, 10), QUADS[:4] + QUADS[5:]))


def write_obj(name, faces):
    numbers = itertools.count(1)
    pathlib.Path(name).write_text("".join(
        "".join("v %g %g %g\n" % tuple(corner) for corner in face) +
        "f " + " ".join(str(next(numbers)) for _ in face) + "\n" for face in faces))


def result(orbpack, line, status=0):
    return json.loads(orbpack.run(line + " --json", status)[0])


@pytest.mark.parametrize("faces, volume", [
    (bar(0) + bar(10), 3000),
    (block((0, 0, 0), (20, 10, 10)) + block((0, 0, 0), (30, 10, 10)), 3000),
    (block((0, 0, 0), (30, 10, 10)) + block((5, 2, 3), (20, 6, 7)), 3000),
    (block((0, 0, 0), (30, 10, 10)) + block((5, 2, 2), (20, 6, 6)), 2280),
], ids=["equal triangles", "one end in common", "flush within", "void"])
def test_a_bar_of_overlapping_bodies_fills_its_stock(orbpack, faces, volume):
    write_obj("bar.obj", faces)
    nest = result(orbpack, "nest box:30,10,10 bar.obj:1 box:2,2,2" + FAST)
    assert [part["placed"] for part in nest["parts"]] == [1, 0]
    assert nest["parts"][0]["volume"] == pytest.approx(volume)


def test_verify_finds_a_cube_in_the_overlap(orbpack):
    write_obj("bar.obj", bar(0) + bar(10))
    pathlib.Path("nest.json").write_text("""{"format": 2,
        "parts": [{"file": "bar.obj"}, {"file": "box:2,2,2"}],
        "placements": [{"part": 1, "matrix": [[1,0,0,-15], [0,1,0,-5], [0,0,1,-5]]},
                       {"part": 2, "matrix": [[1,0,0,0], [0,1,0,0], [0,0,1,0]]}]}""")
    verdict = result(orbpack, "verify box:40,40,40 nest.json", 1)
    assert not verdict["valid"]


def test_no_ball_lies_in_an_obstacle_of_overlapping_bodies(orbpack):
    write_obj("room.obj", block((0, 0, 0), (40, 10, 10)))
    write_obj("bar.obj", bar(0) + bar(10))
    assert result(orbpack, "pack room.obj --around bar.obj --radius 4.9" + FAST)["count"] == 1


def test_a_part_that_stays_in_doubt_is_refused_by_name(orbpack):
    faces = bar(0) + bar(10)
    write_obj("bar.obj", faces[::2] + faces[1::2])
    refusal = orbpack.error("nest box:30,10,10 bar.obj:1 box:2,2,2" + FAST, 2)
    assert "the part 'bar'" in refusal and "cannot be united" in refusal


def test_notices_about_a_part_do_not_speak_of_balls(orbpack):
    fin = [[(0, 0, 0), (20, 0, 0), (9, -2, -2)]]
    write_obj("rough.obj", block((0, 0, 0), (20, 10, 10)) + block((5, 5, 5), (20, 9, 9)) + fin)
    notices = result(orbpack, "nest box:40,40,40 rough.obj:1" + FAST)["notices"]
    assert len(notices) == 2 and all("'rough'" in it and "ball" not in it for it in notices)
