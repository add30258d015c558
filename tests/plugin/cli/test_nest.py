"""Nests through the command: the jobs, the saved results and the refusals."""

import json
import math
import os
import pathlib
import re
import shlex
import signal

import pytest

FAST = " --effort fast"
TETRAHEDRON = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"


@pytest.fixture(autouse=True)
def samples(orbpack):
    pathlib.Path("samples").symlink_to(orbpack.root / "samples")


def test_how_many_fit(orbpack):
    nest = orbpack.json("nest box:4,2,2 box:1,1,2 -o nest.json" + FAST)
    assert nest == json.loads(pathlib.Path("nest.json").read_text())
    assert (nest["format"], nest["count"], len(nest["placements"])) == (2, 8, 8)
    assert nest["density"] == pytest.approx(1) and "length" not in nest
    [part] = nest["parts"]
    assert (part["file"], part["quantity"], part["placed"]) == ("box:1,1,2", None, 8)


def test_an_order_takes_the_least_length(orbpack):
    order = "nest box:3,2,9 box:2,1,1:4 --turn none --gap 0.25 --margin 0.5" + FAST
    nest = orbpack.json(order)
    assert (nest["along"], nest["length"]) == ("z", pytest.approx(5.75))
    assert nest["yield"]["within_length"] == pytest.approx(8 / (6 * 5.75))
    assert orbpack.json(order + " --along x")["length"] == pytest.approx(3)
    assert re.search(r"length +5.75 mm along z\n.*box:2,1,1: 4 of 4", orbpack.run(order)[0], re.S)


def test_an_order_that_does_not_fit_says_what_did(orbpack):
    assert "only 2 of 3" in orbpack.error("nest box:2,1,1 box:1,1,1:3 -o a.json" + FAST, 3)
    assert not os.path.exists("a.json")
    assert "'link'" in orbpack.error("nest box:20,60,3 samples/link.step --turn none" + FAST, 3)


def test_a_table_gives_files_beside_it_and_turns(orbpack):
    os.makedirs("job/parts")
    pathlib.Path("job/parts/tet.obj").write_text(TETRAHEDRON)
    pathlib.Path("job/order.csv").write_text(
        "File;Qty;Turn\nparts\\tet.obj;1;none\nparts/tet.obj;2;\ncylinder:2,3;1;z\n", "utf-16")
    nest = orbpack.json("nest box:90,20,20 job/order.csv:2 --unit cm --turn quarter" + FAST)
    assert [(p["file"], p["name"], p["placed"], p["turn"]) for p in nest["parts"]] == [
        ("job/parts/tet.obj", "tet", 2, "none"), ("job/parts/tet.obj", "tet (2)", 4, "quarter"),
        ("cylinder:2,3", "cylinder:2,3", 2, "z")]
    assert [p["volume"] for p in nest["parts"]] == pytest.approx([1000 / 6] * 2 + [12 * math.pi])

    # The result remembers the parts' unit, and finds them from another folder.
    pathlib.Path("nest.json").write_text(json.dumps(nest))
    os.chdir("job")
    verdict = orbpack.json("verify box:90,20,20 ../nest.json")
    assert verdict["valid"] and verdict["length"] == pytest.approx(nest["length"])


@pytest.mark.parametrize("listed, stored", [("T\u00fcr", "Tu\u0308r"), ("Tu\u0308r", "T\u00fcr")])
def test_a_table_finds_a_file_whose_accents_are_spelled_the_other_way(orbpack, listed, stored):
    pathlib.Path(f"{stored}.obj").write_text(TETRAHEDRON)
    pathlib.Path("order.csv").write_text(f"file,quantity\n{listed}.obj,1\n", "utf-8")
    assert orbpack.json("nest box:2,2,2 order.csv" + FAST)["parts"][0]["file"] == f"{stored}.obj"


def test_the_solids_of_one_file_move_as_one(orbpack):
    orbpack.run("nest box:4,1,1 box:1,1,1:2 --gap 1 -o pair.step" + FAST)
    out, err = orbpack.run("nest box:9,1,1 pair.step:2 box:1,1,1:1 --gap 1 --json -o pairs.step"
                           + FAST)
    assert "the 2 solids of the part 'pair' are nested as one piece" in err
    assert json.loads(out)["parts"][0]["volume"] == pytest.approx(2)
    assert len(orbpack.json("info pairs.step")["solids"]) == 5
    step = pathlib.Path("pairs.step").read_text()
    assert re.findall(r"PRODUCT\('(.*?)'", step) == ["nest"] + ["pair"] * 3 + ["box:1,1,1"]


def test_a_saved_nest_is_verified_exported_and_resumed(orbpack):
    saved = json.loads((orbpack.root / "tests/plugin/job/data/format-2-nest.json").read_text())
    pathlib.Path("a.json").write_text(json.dumps(saved))
    assert orbpack.run("verify box:4,2,1 a.json")[0].startswith("valid: 2 parts fit")
    assert orbpack.json("export box:4,2,1 a.json")["placements"] == saved["placements"]
    resumed = orbpack.json("nest box:4,2,1 --start a.json" + FAST)
    assert resumed["parts"][0]["turn"] == "z:90" and resumed["length"] <= 2 + 1e-9
    assert orbpack.json("nest box:4,2,1 box:2,1,1 --start a.json" + FAST)["count"] == 4

    assert re.search(r"least margin +\S+ mm or more", orbpack.run("verify box:9,9,9 a.json")[0])
    assert "fall short of the gap" in orbpack.run("verify box:4,2,1 a.json --gap 0.1", 1)[0]
    saved["placements"][0]["matrix"][0][3] = -1.75
    pathlib.Path("b.json").write_text(json.dumps(saved))
    verdict = orbpack.json("verify box:4,2,1 b.json", 1)
    assert verdict["protrusions"] == [{"placement": 1, "depth": pytest.approx(0.25)}]
    assert "nothing was written" in orbpack.error("export box:4,2,1 b.json -o b.step", 2)
    assert "is a nest" in orbpack.error("pack box:4,2,1 --start a.json", 2)
    assert "is for balls" in orbpack.error("export box:4,2,1 a.json --halves -o a.step", 2)


def test_the_containers_options_apply_and_are_saved(orbpack):
    line = "nest box:3,1,4 box:0.9,0.9,0.9 --level 0 --around box:1,2,9 -o a.json" + FAST
    assert orbpack.json(line)["count"] == 4
    assert "using --level 0 --around box:1,2,9" in orbpack.run("verify box:3,1,4 a.json")[1]


@pytest.mark.parametrize("words, cause", [
    ("", "name the parts"),
    ("gone.step:2", "the part 'gone.step': there is no such file"),
    ("gone.csv", "table of parts 'gone.csv'"),
    ("lost.csv", "there is no file 'gone.step'"),
    ("tet.obj:0", "for the part 'tet.obj', the quantity '0'"),
    ("tet.obj:two", "the quantity 'two'"),
    ("tet.obj:15000 tet.obj:15000", "over the limit of 20000"),
    ("box:0.01,0.01,0.01 -o a.step", "over the limit of 20000"),
    ("sheet.obj", "the part 'sheet' is open"),
    ("tet.obj --turn y", "--turn 'y' is not one of"),
    ("tet.obj --along w", "--along 'w'"),
    ("tet.obj -o tet.stl tet.stl", "is also an input"),
    ("listed.csv -o tet.stl", "is also an input"),
    ("tet.obj -o a.dxf", "'tet' is 1 mm thick and the stock 7 mm"),
])
def test_bad_input_is_named_before_the_search(orbpack, words, cause):
    orbpack.run("nest box:1,1,1 box:1,1,1:1 -o tet.stl" + FAST)
    pathlib.Path("tet.obj").write_text(TETRAHEDRON)
    pathlib.Path("sheet.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    pathlib.Path("lost.csv").write_text("file,quantity\ngone.step,1\n")
    pathlib.Path("listed.csv").write_text("file,quantity\ntet.stl,1\n")
    message = orbpack.error(f"nest box:9,8,7 {words} --time 1000", 2)
    assert cause in message and "--inside" not in message


def test_flat_parts_go_by_their_profiles(orbpack):
    # Disks that touch exactly are too near for triangles to judge, and the box is a hair too thick.
    nest = orbpack.json("nest box:90,10,3 cylinder:5,3:2 box:10,10,3.000001:1 -o a.json" + FAST)
    assert nest["length"] == pytest.approx(30, abs=0.01)
    assert orbpack.json("verify box:90,10,3 a.json")["valid"]
    assert orbpack.json("verify box:90,10,3 a.json --gap 1", 1)["overlaps"]


def test_dxf_needs_a_plate(orbpack):
    assert "is no plate" in orbpack.error("nest sphere:9 box:1,1,1 -o a.dxf --time 1000", 2)
    assert "not for balls" in orbpack.error("pack box:9,9,1 --count 2 -o a.dxf --time 1000", 2)


def test_an_interrupted_search_keeps_its_nest_and_a_killed_one_its_checkpoint(orbpack):
    search = "nest box:300,40,40 samples/bracket.step:3 box:9,8,7:2 --time 200 --threads 1 "
    child = orbpack.start(search + "--progress json --json")
    status = next(status for status in map(json.loads, child.stderr) if status["count"] == 5)
    child.send_signal(signal.SIGINT)
    result = json.loads(child.communicate()[0])
    assert (child.returncode, result["stopped_by"]) == (130, "interrupted")
    assert result["length"] <= status["length"] + 1e-9

    child = orbpack.start(search + "-o a.csv")
    assert "best nest so far in 'a.checkpoint.json'" in child.stderr.readline()
    child.kill()
    child.wait()
    assert orbpack.json("verify box:300,40,40 a.checkpoint.json")["count"] == 5


def test_the_manuals_examples_run(orbpack):
    page = (orbpack.root / "docs/nesting.md").read_text().replace("\\\n", "")
    lines = "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)).splitlines()
    assert len(lines) > 4
    for words in map(shlex.split, lines):
        # The order is tight on its plate, and needs the effort that the manual gives it.
        hurried = words[1] == "nest" and "samples/order.csv" not in words
        orbpack.run(words[1:] + (FAST.split() if hurried else []))
