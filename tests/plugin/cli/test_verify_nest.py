"""`verify` on nests that another program wrote, or whose parts have changed."""

import json
import math
import pathlib
from typing import Any

import pytest

VERIFY = "verify box:100,100,100 nest.json"
TETRAHEDRON = "v 0 0 0\nv {} 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"


def placed(x: float, degrees: float = 0, digits: int = 17, scale: float = 1) -> dict[str, Any]:
    cos, sin = (round(scale * f(math.radians(degrees)), digits) for f in (math.cos, math.sin))
    return {"part": 1, "matrix": [[cos, -sin, 0, x], [sin, cos, 0, 0], [0, 0, 1, 0]]}


def write_nest(file: str, *placements: dict[str, Any], **rules: Any) -> None:
    nest = {"parts": [{"file": file, **rules}], "placements": placements}
    pathlib.Path("nest.json").write_text(json.dumps(nest))


@pytest.mark.parametrize("turn", ["none", "quarter", "z:45"])
def test_a_turn_against_its_rule(orbpack: Any, turn: str) -> None:
    write_nest("box:10,20,5", placed(-20), placed(20, 30), turn=turn)
    assert orbpack.json(VERIFY, 1)["wrong_turns"] == [{"placement": 2}]
    assert f"2 (box:10,20,5) is turned against its rule, '{turn}'" in orbpack.run(VERIFY, 1)[0]
    assert "nothing was written" in orbpack.error("export box:100,100,100 nest.json -o a.csv", 2)


@pytest.mark.parametrize("quantity, word", [(1, "more"), (3, "fewer")])
def test_a_count_that_is_not_the_orders(orbpack: Any, quantity: int, word: str) -> None:
    write_nest("box:1,1,1", placed(0), placed(5), quantity=quantity)
    verdict = orbpack.json(VERIFY, 1)
    assert verdict["wrong_counts"] == [{"part": 1, "placed": 2, "quantity": quantity}]
    assert f"{word} than the order's {quantity}" in verdict["message"]


def test_a_nest_that_is_short_of_its_order_can_be_exported(orbpack: Any) -> None:
    write_nest("box:1,1,1", placed(0), placed(5), quantity=3)
    assert "not complete" in orbpack.run("export box:100,100,100 nest.json -o a.csv")[1]
    assert pathlib.Path("a.csv").exists()
    write_nest("box:1,1,1", placed(0), placed(5), quantity=1)
    assert "nothing was written" in orbpack.error("export box:100,100,100 nest.json -o b.csv", 2)


@pytest.mark.parametrize("digits", [6, 8])
def test_a_rounded_turn_is_made_exact(orbpack: Any, digits: int) -> None:
    write_nest("box:10,10,10", placed(0, 30, digits), turn="z:30", quantity=1)
    assert "rounded" in orbpack.run(VERIFY)[1]
    exported = json.loads(orbpack.run("export box:100,100,100 nest.json --json")[0])
    assert exported["placements"][0]["matrix"][0][0] == pytest.approx(3 ** 0.5 / 2, abs=1e-14)
    assert orbpack.json("nest box:100,100,100 --start nest.json --effort fast")["count"] == 1
    write_nest("box:10,10,10", placed(0, 30, digits, scale=1.0001))
    assert "scales, shears or mirrors" in orbpack.error(VERIFY, 2)


@pytest.mark.parametrize("part, second, depth", [
    ("box:10,10,10", placed(5), 5), ("box:40,2,10", placed(0, 90), 10),
    ("cylinder:5,10", placed(9), 1)])
def test_a_depth_is_the_move_that_parts_them(orbpack: Any, part: str, second: Any,
                                             depth: float) -> None:
    write_nest(part, placed(0), second)
    [overlap] = orbpack.json(VERIFY, 1)["overlaps"]
    assert depth - 0.005 < overlap["depth"] < depth + 1e-9


@pytest.mark.parametrize("places, options, who", [
    ((0, 10), "", {"placements": [1, 2]}), ((0, 11), " --gap 1", {"placements": [1, 2]}),
    ((45,), "", {"placement": 1}), ((43,), " --margin 2", {"placement": 1})])
def test_curved_faces_that_touch_are_too_near_to_judge(orbpack: Any, places: Any, options: str,
                                                       who: Any) -> None:
    write_nest("cylinder:5,10", *map(placed, places))
    verdict = orbpack.json(VERIFY + options, 1)
    assert verdict["overlaps"] == verdict["protrusions"] == []
    assert verdict["too_near"] == [{**who, "doubt": pytest.approx(0.002, abs=0.001)}]
    assert orbpack.run(VERIFY + options, 1)[0].startswith("not known to be valid")


@pytest.mark.parametrize("line", [
    "verify box:9,9,9 a.json", "export box:9,9,9 a.json -o a.csv",
    "nest box:9,9,9 --start a.json --effort fast",
    "nest box:9,9,9 tip.obj:2 --start a.json --effort fast"])
def test_a_part_that_has_changed_gets_a_notice(orbpack: Any, line: str) -> None:
    pathlib.Path("tip.obj").write_text(TETRAHEDRON.format(6))
    orbpack.run("nest box:9,9,9 tip.obj:1 --effort fast -o a.json")
    assert orbpack.run(line)[1] == ""
    pathlib.Path("tip.obj").write_text(TETRAHEDRON.format(3))
    assert orbpack.run(line)[1] == ("notice: the part 'tip' has changed: its volume is 0.5 mm³, "
                                    "and differs from the saved 1 mm³\n")


@pytest.mark.parametrize("stock, job, told", [
    ("box:100,100,100", "box:10,10,100:1 --margin 5 --turn none", "so for 1 of 1"),
    ("box:100,100,100", "box:10,10,100:1 --margin 5", "none does"),
    ("cylinder:20,50", "cylinder:5,50:2 --margin 5 --turn z --along x", "so for 2 of 2"),
    ("box:100,100,100", "box:10,10,100:1", ""),
    ("box:100,100,100", "box:10,10,90:1 --margin 5", ""),
    ("box:100,100,3", "box:10,10,3:1 --margin 5", "")])
def test_a_block_that_is_taken_for_a_plate_gets_a_notice(orbpack: Any, stock: str, job: str,
                                                         told: str) -> None:
    for line in (f"nest {stock} {job} --effort fast -o a.json", f"verify {stock} a.json"):
        notices = orbpack.run(line)[1]
        assert told in notices and ("taken for a plate" in notices) == bool(told)


@pytest.mark.parametrize("job", ["nest box:4,2,2 box:1,1,1:2", "pack box:4,2,2 --count 2"])
def test_checks_take_threads(orbpack: Any, job: str) -> None:
    orbpack.run(job + " --effort fast -o a.json")
    for verb in ("verify", "export"):
        line = verb + " box:4,2,2 a.json"
        assert orbpack.json(line + " --threads 1") == orbpack.json(line)
