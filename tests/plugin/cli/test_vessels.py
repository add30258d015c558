"""Vessels, obstacles and notices, as a user of the command meets them."""

import json
import math
import pathlib
from typing import Any

import pytest


def write_turned(name, profile):
    """An OBJ file of a profile of radii and heights, turned into a square's corners."""
    corners = [(1, 1), (-1, 1), (-1, -1), (1, -1)]
    sides = len(corners)
    lines = [f"v {r * x} {r * y} {z}" for r, z in profile for x, y in corners]
    for ring in range(len(profile) - 1):
        for k in range(sides):
            a, b = ring * sides + k + 1, ring * sides + (k + 1) % sides + 1
            lines += [f"f {a} {b} {b + sides}", f"f {a} {b + sides} {a + sides}"]
    pathlib.Path(name).write_text("\n".join(lines) + "\n")


@pytest.fixture(autouse=True)
def shapes(orbpack):
    """Each holds the cube of side 20 that stands on the origin."""
    write_turned("cup.obj", [(0, -1), (11, -1), (11, 20), (10, 20), (10, 0), (0, 0)])
    write_turned("bin.obj", [(0, 0), (10, 0), (10, 20)])


def with_notices(orbpack, line, status=0):
    """The JSON of a run whose notices must all be on standard error too."""
    out, err = orbpack.run(line + " --json", status)
    result = json.loads(out)
    assert err.splitlines() == ["notice: " + notice for notice in result["notices"]]
    return result


@pytest.mark.parametrize("name", ["cup.obj", "bin.obj"])
def test_the_inside_is_filled_to_a_level(orbpack, name):
    result = orbpack.json(f"pack {name} --inside --level 1cm --diameter 9.99 --effort fast")
    assert result["count"] == 4 and result["notices"] == []
    assert result["container"] == {"kind": "mesh", "volume": pytest.approx(4000), "source": name,
                                   "inside": True, "level": 10}
    assert with_notices(orbpack, f"info {name}")["capacity"] == pytest.approx(8000)


def test_a_vessel_without_inside_gets_a_hint(orbpack):
    assert "--inside" in orbpack.error("pack cup.obj --diameter 10", 3)
    assert "--inside" in orbpack.error("pack cup.obj --level 15 --around sphere:1 --radius 5", 3)
    assert "--inside" in orbpack.error("pack bin.obj --diameter 10", 2)
    [hint] = with_notices(orbpack, "pack cup.obj --count 1 --effort fast")["notices"]
    assert "--inside" in hint
    orbpack.run("pack cup.obj --inside --count 1 --effort fast -o a.csv")
    assert "--inside" in with_notices(orbpack, "verify cup.obj a.csv", 1)["notices"][0]
    assert "no hollow" in orbpack.error("pack box:1,1,1 --inside --count 1", 2)


def test_a_dimple_gets_a_notice_that_names_the_way_out(orbpack: Any) -> None:
    write_turned("can.obj", [(0, 1), (8, 1), (9, 0), (10, 0), (10, 30), (0, 30)])
    [notice] = with_notices(orbpack, "info can.obj --inside")["notices"]
    assert "a trifle" in notice and "leave out --inside" in notice
    assert orbpack.json("pack can.obj --diameter 19 --effort fast")["count"] == 1


def test_one_hollow_of_several_gets_a_notice_that_names_the_way_out(orbpack: Any) -> None:
    write_turned("twin.obj", [(0, 9), (10, 9), (10, 0), (11, 0), (11, 30), (10, 30), (10, 10),
                              (0, 10)])
    [notice] = with_notices(orbpack, "info twin.obj --inside")["notices"]
    assert "leaves out 1 other" in notice and "8000 mm³ around (0, 0, 20)" in notice
    assert "give a solid of that space" in notice


def test_a_cup_of_loose_pieces_is_sealed(orbpack: Any) -> None:
    """Four walls stand 0.2 off a floor and each other, around a cube of side 20."""
    walls = [(10, 12, -9.8, 9.8), (-12, -10, -9.8, 9.8), (-12, 12, 10, 12), (-12, 12, -12, -10)]
    lines = []
    for box in [(-12, 12, -12, 12, -2, 0), *((*wall, 0.2, 20) for wall in walls)]:
        lines += [f"v {x} {y} {z}" for z in box[4:] for y in box[2:4] for x in box[:2]]
        for face in ("0231", "4576", "0154", "2673", "0462", "1375"):
            lines.append("f " + " ".join(str(int(corner) - 8) for corner in face))
    pathlib.Path("pieces.obj").write_text("\n".join(lines) + "\n")
    result = with_notices(orbpack, "pack pieces.obj --inside --diameter 9.8 --effort fast")
    assert result["container"]["volume"] == pytest.approx(8000, rel=0.02)
    assert result["count"] == 8 and "seals cracks" in result["notices"][0]
    assert max(abs(x) for center in result["centers"] for x in center[:2]) < 5.1 + 1e-4


def test_a_saved_result_brings_its_container(orbpack):
    first = orbpack.json("pack cup.obj --inside --level 15 --around sphere:4 --around box:1,1,1 "
                         "--count 3 --effort fast -o a.json")
    assert first["container"]["around"] == ["sphere:4", "box:1,1,1"]
    assert first["container"]["volume"] == pytest.approx(6000 - 128 * math.pi / 3, rel=1e-3)
    for line in ("export cup.obj a.json -o b.csv", "pack cup.obj --start a.json --effort fast"):
        again = with_notices(orbpack, line)
        assert again["container"] == first["container"] and again["radius"] >= first["radius"]
        assert again["notices"] == [
            "using --inside --level 15 --around sphere:4 --around box:1,1,1, as saved"]
    assert not with_notices(orbpack, "verify cup.obj a.json --level 2", 1)["valid"]
    elsewhere = with_notices(orbpack, "verify box:20,20,40 a.json")
    assert elsewhere["notices"][0].startswith("not using --inside")


@pytest.mark.parametrize("member", ['"inside": 1', '"solid": 0', '"level": "top"', '"around": [1]'])
def test_bad_saved_options_are_named(orbpack, member):
    pathlib.Path("a.json").write_text(
        f'{{"container": {{"source": "cup.obj", {member}}}, "centers": [[0, 0, 5]]}}')
    assert member.split(":")[0] in orbpack.error("verify cup.obj a.json", 2)


def test_stock_scales_what_is_left(orbpack):
    result = orbpack.json("stock cylinder:1,4 --level -1 --count 1 --diameter 10 --effort fast "
                          "--with-container -o stock.step")
    assert result["scale"] == pytest.approx(10)
    assert result["container"]["dimensions"] == pytest.approx([10, 10])


def test_all_solids_are_one_container(orbpack):
    orbpack.run("pack box:20,10,10 --count 2 --effort fast -o two.step")
    assert "--solid all" in orbpack.run("pack two.step --count 2", 2)[1]
    result = orbpack.json("pack two.step --solid all --count 2 --effort fast -o sheet.svg")
    assert result["radius"] == pytest.approx(5) and result["container"]["solid"] == "all"
    assert "one solid" in orbpack.error(
        "pack two.step --solid all --count 2 --gap 1 --margin 1 --cavities -o a.step", 2)


def test_obstacles_are_inputs_and_may_leave_nothing(orbpack):
    orbpack.run("pack sphere:1 --count 1 -o ball.stl")
    assert "also an input" in orbpack.error(
        "pack box:9,9,9 --around ball.stl --count 1 -o ball.stl", 2)
    assert "leave nothing" in orbpack.error("pack box:1,1,1 --around sphere:2 --count 1", 2)
    line = "pack box:9,9,9 --around ball.stl --count 1 --gap 1 --margin 1 --effort fast -o a.step"
    assert "not cut out" in orbpack.error(line + " --cavities", 2)
    assert "not cut out" in with_notices(orbpack, line + " --with-container")["notices"][0]


@pytest.mark.parametrize("options, notices", [
    ("--step-unit m -o m.csv", ["--step-unit is for STEP only: 'm.csv' is in millimetres"]),
    ("--step-unit m --step-schema ap242 --halves --with-container -o m.step", []),
    ("--halves --with-container -o m.stl", ["--halves is ignored: no output is STEP or BREP"]),
    ("--step-schema ap242", ["--step-schema is ignored: no output is STEP"]),
])
def test_an_ignored_option_gets_a_notice(orbpack, options, notices):
    assert with_notices(orbpack, "pack sphere:1 --count 1 " + options)["notices"] == notices
