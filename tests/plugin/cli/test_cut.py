"""The verb cut: its sheets, drawings and lists, its files, and its saved plans."""

import csv
import json
import os
import pathlib
import signal

import pytest

from cut_sheets import FAST, Sheets, draw, extent, rectangle

ELL = [(0, 0), (60, 0), (60, 20), (20, 20), (20, 40), (0, 40)]
JOB = "cut sheet:100,60 list.csv --gap 1 --margin 2"


def put(name, text):
    pathlib.Path(name).write_text(text, "utf-8")


def read(name):
    return json.loads(pathlib.Path(name).read_text("utf-8"))


def result_of(orbpack, line, status=0):
    return json.loads(orbpack.run(line + " --json", status)[0])


@pytest.fixture(autouse=True)
def inputs(orbpack):
    """A list that takes three sheets, and a drawing."""
    put("list.csv", "name,length,width,thickness,quantity\nlid,90,50,3,2\nfoot,30,20,5,3\n")
    draw("ell.dxf", ELL)


def test_each_thickness_has_its_sheets_and_each_sheet_its_file(orbpack):
    out, err = orbpack.run(JOB + " -o s-%02d.dxf -o all.dxf -o all.csv -o s-%d.json" + FAST)
    assert err == "" and "3 of 100 × 60 mm" in out and "wrote" in out and "s-03.dxf" in out
    assert "2 sheets, 2 parts, yield 75.00%, 94 mm along x of the last, 0.56 m of cut" in out
    assert [len(Sheets(f"s-0{k}.dxf", 1, 2).parts) for k in (1, 2, 3)] == [1, 1, 3]
    assert len(Sheets("all.dxf", 1, 2).parts) == 5
    with open("all.csv") as table:
        assert [row["stock"] for row in csv.DictReader(table)] == list("12333")
    assert read("s-3.json")["count"] == 3

    _, err = orbpack.run(JOB + " --thickness 5 -o s-%02d.dxf" + FAST)
    assert "as 3 mm thick: 'lid'" in err and "has left 's-02.dxf' and 's-03.dxf'" in err


def test_a_count_limits_the_sheets_and_most_fills_them(orbpack):
    orbpack.error("cut sheet:100,60:2 list.csv" + FAST, 3)
    result = orbpack.json("cut sheet:40,20:3 box:40,10,1 box:10,10,1:most" + FAST)
    assert [part["placed"] for part in result["parts"]] == [1, 20]


def test_a_remnant_is_used_first_and_can_be_written(orbpack):
    orbpack.run("cut sheet:200,100 box:80,96,3 --gap 2 --margin 2 --remnant rest.dxf" + FAST)
    result = result_of(orbpack, "cut sheet:200,100 box:90,90,3:2 --sheet rest.dxf -o s-%d.dxf "
                                "-o plan.json --gap 2" + FAST)
    assert [stock["remnant"] for stock in result["stocks"]] == [True, False]
    assert 100 < extent(Sheets("s-1.dxf", 2).stock)[0] <= 118
    assert "using --sheet rest.dxf, as saved" in orbpack.run("verify sheet:200,100 plan.json")[1]

    _, err = orbpack.run("cut sheet:50,50 box:50,50,3 --remnant none.dxf" + FAST)
    assert "nothing of use is left" in err and not os.path.exists("none.dxf")


def test_a_saved_remnant_keeps_its_thickness(orbpack):
    orbpack.run("cut sheet:200,100 box:50,50,3 box:50,50,6 --remnant rest-%d.dxf" + FAST)
    result = result_of(orbpack, "cut rest-2.dxf box:40,40,3 box:40,40,6 --sheet sheet:99,99" + FAST)
    assert [(stock["thickness"], stock["remnant"]) for stock in result["stocks"]] == [
        (3, False), (6, True)]


def test_a_remnants_holes_are_defects(orbpack):
    draw("rest.dxf", rectangle(100, 40), rectangle(10, 10, 10, 15))
    orbpack.run("cut rest.dxf box:30,30,3:2 --margin 1 -o cut.dxf" + FAST)
    assert len(Sheets("cut.dxf", margin=1).layers["SHEET"]) == 2


def test_grain_keeps_the_longest_side_along_x(orbpack):
    draw("tall.dxf", rectangle(20, 50))
    orbpack.run("cut sheet:200,100 tall.dxf:3 --turn grain -o cut.dxf" + FAST)
    assert [extent(part) for part in Sheets("cut.dxf").parts] == [pytest.approx((50, 20))] * 3
    assert "not one of" in orbpack.error("nest box:9,9,9 box:1,1,1 --turn grain", 2)


def test_only_flip_lays_a_drawing_face_down(orbpack):
    draw("mirrored.dxf", [(-x, y) for x, y in ELL])
    orbpack.error("cut mirrored.dxf ell.dxf" + FAST, 3)
    draw("roomy.dxf", [(1, -1), (-61, -1), (-61, 21), (-21, 21), (-21, 41), (1, 41)])
    result = result_of(orbpack, "cut roomy.dxf ell.dxf --flip -o plan.json" + FAST)
    assert result["placements"][0]["matrix"][2][2] == -1
    orbpack.run("verify roomy.dxf plan.json")


def test_a_list_tells_of_its_materials_and_keeps_its_grain(orbpack):
    put("shop.csv", "Length;Width;Qty;Material;Label;Enabled;Grain direction;Top band\n"
                    "30,5;50;2;Oak;door;true;h;x\n40;10;1;MDF;rail;true;;\n9;9;1;Oak;no;false;;\n")
    out, err = orbpack.run("cut sheet:200,100 shop.csv" + FAST)
    assert all(words in err for words in ("'Oak' and 'MDF'", "'Top band' is not used", "line 4",
                                          "keep their 'Length' along x"))
    _, err = orbpack.run("cut sheet:200,100 shop.csv --material oak -o cut.dxf" + FAST)
    assert "as of MDF: 'rail'" in err
    assert [extent(part) for part in Sheets("cut.dxf").parts] == [pytest.approx((30.5, 50))] * 2


def test_an_absurd_size_names_the_unit(orbpack):
    draw("huge.dxf", ELL, units=1)
    assert "--unit mm makes it 60 mm" in orbpack.run("cut sheet:600,400 huge.dxf", 3)[1]
    result = result_of(orbpack, "cut sheet:600,400 huge.dxf --unit mm -o plan.json" + FAST)
    assert result["parts"][0]["area"] == pytest.approx(1600) and result["notices"]
    orbpack.run("verify sheet:600,400 plan.json")

    put("inches.csv", "length,width,quantity\n30,12,2\n")
    assert "--unit in makes it 762 mm" in orbpack.run("cut sheet:2440,1220 inches.csv" + FAST)[1]
    assert "sheet:96in,48in" in orbpack.error("cut sheet:96,48 inches.csv --unit in", 3)


def test_a_part_with_no_thickness_is_told_of(orbpack):
    _, err = orbpack.run("cut sheet:200,100 list.csv ell.dxf" + FAST)
    assert "'ell', no thickness is given, so it lies on a sheet of 3 mm" in err
    put("files.csv", "file;thickness\nell.dxf;5\nlist.csv\n")
    assert orbpack.json("cut sheet:200,100 files.csv" + FAST)["thicknesses"][1]["count"] == 4


def test_info_lists_the_parts_of_a_drawing(orbpack):
    draw("two.dxf", ELL, rectangle(30, 30, 100), rectangle(5, 5, 110, 10), rectangle(30, 30, 200),
         rectangle(5, 5, 210, 10))
    rows = [line.split() for line in orbpack.run("info two.dxf")[0].splitlines()]
    assert rows[0] == ["solid", "name", "thickness", "size", "holes", "area", "quantity"]
    assert sorted(row[-4:] for row in rows[1:]) == [["0", "1600", "mm²", "1"],
                                                    ["1", "875", "mm²", "2"]]


@pytest.mark.parametrize("line, words", [
    ("cut sheet:100,60", "then the parts to cut"),
    ("cut list.csv ell.dxf", "name the sheet first"),
    ("cut sheet:100 list.csv", "write it as sheet:X,Y"),
    ("cut sheet:100,60:0 list.csv", "the count '0'"),
    ("cut sheet:100,60 nothing.dxf", "no such file"),
    ("cut sheet:100,60 list.csv --thickness 9", "no part to cut"),
    ("cut sheet:100,60 list.csv --along z", "not one of x|y"),
    ("cut sheet:100,60 list.csv -o a.vtp", "not for a cutting plan"),
    ("cut sheet:100,60 list.csv -o list.csv", "is also an input"),
    ("cut sheet:100,60 ell.dxf --remnant ell.dxf", "is also an input"),
    ("cut sheet:100,60 ell.dxf --remnant a.dxf -o a.dxf", "is also an output"),
    ("cut sheet:100,60 ell.dxf --remnant a.svg", "must be a .dxf"),
    ("cut sheet:100,60 list.csv --tune flat.nothing=1", "flat.nothing"),
    ("cut sheet:100,60 list.csv --tune flat", "NAME=VALUE"),
    ("nest sheet:100,60 box:1,1,1", "is a sheet for cut"),
    ("pack sphere:1 --count 2 -o a.html", "HTML is for a cutting plan"),
])
def test_bad_requests_are_named(orbpack, line, words):
    assert words in orbpack.error(line, 2)


def test_no_numbered_file_replaces_an_input(orbpack):
    os.rename("ell.dxf", "part-7.dxf")
    put("files.csv", "file\npart-7.dxf\n")
    assert "'part-7.dxf' is also an input" in orbpack.error(
        "cut sheet:100,60 files.csv -o part-%d.dxf --time 200", 2)


def test_export_writes_what_cut_wrote(orbpack):
    orbpack.run(JOB + " ell.dxf:2 -o plan.json -o cut.dxf" + FAST)
    os.mkdir("elsewhere")
    os.chdir("elsewhere")
    orbpack.run("export sheet:100,60 ../plan.json -o again.dxf")
    assert pathlib.Path("again.dxf").read_bytes() == pathlib.Path("../cut.dxf").read_bytes()


def test_verify_finds_what_is_wrong(orbpack):
    orbpack.run(JOB + " -o plan.json" + FAST)
    assert orbpack.run("verify sheet:100,60 plan.json")[0].startswith("valid: 5 parts fit")
    assert result_of(orbpack, "verify sheet:100,60 plan.json --gap 9", 1)["overlaps"]
    assert result_of(orbpack, "verify sheet:80,60 plan.json", 1)["protrusions"]
    assert len(result_of(orbpack, "verify sheet:100,60,3 plan.json", 1)["wrong_thicknesses"]) == 3
    assert "more than the 2 at hand" in orbpack.run("verify sheet:100,60:2 plan.json", 1)[0]

    put("list.csv", "name,length,width,thickness,quantity\nlid,99,50,3,2\nfoot,30,20,5,3\n")
    assert "'lid', the area has changed" in orbpack.run("verify sheet:100,60 plan.json", 1)[1]
    assert "nothing was written" in orbpack.run("export sheet:100,60 plan.json -o a.dxf", 2)[1]

    plan = read("plan.json")
    plan["placements"][0]["matrix"][0][0] = 2
    put("plan.json", json.dumps(plan))
    assert "does not lay the part 'lid' flat" in orbpack.run("verify sheet:100,60 plan.json", 2)[1]


def test_a_start_is_never_made_worse(orbpack):
    first = orbpack.json("cut sheet:300,90 ell.dxf:4 --gap 1 -o plan.json" + FAST)
    for parts in ("", " ell.dxf:4 --gap 1"):
        again = orbpack.json(f"cut sheet:300,90{parts} --start plan.json --seed 5" + FAST)
        assert again["gap"] == 1 and again["count"] == 4
        assert again["length"] <= first["length"] + 1e-9
    more = result_of(orbpack, "cut sheet:100,60 list.csv --start plan.json" + FAST)
    assert more["count"] == 5 and "left out: 'ell'" in more["notices"][0]
    assert "a cutting plan" in orbpack.error("pack sphere:1 --start plan.json", 2)


LONG_SEARCH = "cut sheet:300,130 ell.dxf:25 --gap 1 --time 200 --threads 1 "


def test_ctrl_c_keeps_the_plan_that_the_preview_showed(orbpack):
    child = orbpack.start(LONG_SEARCH + "--progress json --preview now.json --json -o best.dxf")
    status = next(status for status in map(json.loads, child.stderr)
                  if status["count"] == 25 and status["seconds"] > 0.7)
    assert status["sheets"] >= 1 and read("now.json")["parts"][0]["loops"]
    child.send_signal(signal.SIGINT)
    result = json.loads(child.communicate()[0])
    assert child.returncode == 130 and result["stopped_by"] == "interrupted"
    assert len(Sheets("best.dxf", gap=1).parts) == 25 and not os.path.exists("now.json")


def test_a_killed_search_leaves_a_checkpoint(orbpack):
    child = orbpack.start(LONG_SEARCH + "-o best.dxf")
    assert "best.checkpoint.json" in child.stderr.readline()
    child.kill()
    child.wait()
    assert orbpack.json("verify sheet:300,130 best.checkpoint.json")["count"] == 25


@pytest.mark.parametrize("job", ["cut sheet:300,90 ell.dxf:3", "nest box:9,9,9 box:4,4,4:3",
                                 "pack box:3,2,1 --count 7",
                                 "fill box:6,6,6 --diameter 1 --fraction 0.3"])
def test_trace_shows_the_stages(orbpack, job):
    header, *rows = orbpack.run(job + " --trace" + FAST)[1].splitlines()
    assert header.split() == ["stage", "runs", "seconds", "gained", "outcome"] and rows
    last = orbpack.run(job + " --trace --progress json" + FAST)[1].splitlines()[-1]
    assert len(json.loads(last)["stages"]) == len(rows)
