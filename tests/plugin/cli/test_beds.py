"""Mixed sizes and random beds, from the command line to the files and back."""

import itertools
import json
import math
import pathlib
import re
import struct
import zipfile
from xml.etree import ElementTree

import pytest

MIXED = "fill cylinder:10,30 --sizes 4:60%,2:40% --fraction 0.3"
PERIODIC = "fill box:10,12,14 --sizes uniform:2,4 --fraction 0.4 --gap 0.1 --periodic xyz"


def load(file):
    return json.loads(pathlib.Path(file).read_text())


def volume(radii):
    return sum(4 / 3 * math.pi * radius**3 for radius in radii)


def stl_volume(file):
    triangles = struct.iter_unpack("<12x9f2x", pathlib.Path(file).read_bytes()[84:])
    return sum(a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)
               for a, b, c, d, e, f, g, h, i in triangles) / 6


def test_equal_balls_stay_in_format_one_and_each_seed_gives_another_bed(orbpack):
    line = "fill sphere:10 --diameter 2 --fraction 30%"
    bed = orbpack.json(line)
    assert (bed["format"], bed["radius"], bed["count"]) == (1, 1, 300) and "radii" not in bed
    assert bed["porosity"] == pytest.approx(0.7) and not bed["settled"]
    assert orbpack.json(line) == bed
    assert orbpack.json(line + " --seed 1")["centers"] != bed["centers"]


def test_mixed_sizes_follow_their_shares(orbpack):
    bed = orbpack.json(MIXED)
    assert bed["format"] == 2 and "radius" not in bed and set(bed["radii"]) == {1, 2}
    assert volume(bed["radii"]) == pytest.approx(0.3 * math.pi * 3000, abs=volume([2]))
    small, large = bed["sizes"]["classes"]
    assert large["count"] == bed["radii"].count(2)
    assert [small["share"], large["share"]] == pytest.approx([0.4, 0.6], abs=0.02)
    pairs = itertools.combinations(zip(bed["centers"], bed["radii"]), 2)
    assert all(math.dist(p, q) >= r + s - 1e-8 for (p, r), (q, s) in pairs)


@pytest.mark.parametrize("file, options", [("b.json", ""), ("b.csv", ""), ("b.step", ""),
                                           ("b.csv", "--data-unit in")])
def test_a_mixed_bed_reads_back(orbpack, file, options):
    bed = orbpack.json(f"{MIXED} {options} -o {file}")
    back = orbpack.json(f"export cylinder:10,30 {file}")
    assert back["radii"] == pytest.approx(bed["radii"], rel=1e-14)
    assert max(map(math.dist, back["centers"], bed["centers"])) < 1e-12
    assert "protrudes" in orbpack.json(f"verify cylinder:9,30 {file}", 1)["message"]


def test_meshes_have_each_balls_size_and_color(orbpack):
    bed = orbpack.json("fill box:20,20,20 --sizes lognormal:3,0.6 --count 40 -o b.stl -o b.3mf")
    assert stl_volume("b.stl") == pytest.approx(volume(bed["radii"]), rel=0.005)
    model = ElementTree.fromstring(zipfile.ZipFile("b.3mf").read("3D/3dmodel.model"))
    radius_of = {it.get("id"): math.hypot(*map(float, it.find(".//{*}vertex").attrib.values()))
                 for it in model.iterfind(".//{*}object")}
    radii = [radius_of[item.get("objectid")] * float(item.get("transform").split()[0])
             for item in model.iterfind(".//{*}item")]
    assert radii == pytest.approx(bed["radii"], rel=1e-8)
    assert ([base.get("displaycolor")[:7] for base in model.iterfind(".//{*}base")]
            == [size["color"] for size in bed["sizes"]["classes"] if size["count"]])


def test_a_settled_bed_reports_its_height_and_charts(orbpack):
    out, _ = orbpack.run("fill cylinder:6,60 --sizes 3x40,2x60 --settle -o b.json -o b.svg")
    bed = load("b.json")
    top = max(z + radius for (_, _, z), radius in zip(bed["centers"], bed["radii"]))
    assert bed["height"] == pytest.approx(top + 30) and bed["height"] < 20
    assert 0.35 < bed["porosity"] < 0.55 and 3 < bed["mean_contacts"] < 7
    assert re.search(r"^size 3 mm +40 balls", out, re.M) and re.search("^height ", out, re.M)
    again = orbpack.json("export cylinder:6,60 b.json")
    assert all(again[name] == bed[name] for name in ("height", "porosity", "mean_contacts"))

    sheet = ElementTree.parse("b.svg")
    bars = sheet.findall(".//*[@id='Sizes']/{*}rect")
    assert [bar.get("fill") for bar in bars] == [size["color"] for size in bed["sizes"]["classes"]]
    heights = [float(bar.get("height")) for bar in bars]
    assert heights[1] / heights[0] == pytest.approx(40 * 27 / (60 * 8), rel=0.01)
    assert sheet.find(".//*[@id='Porosity']") is not None
    assert len({circle.get("r") for circle in sheet.iterfind(".//*[@id='Front']/{*}circle")}) == 2


def test_cad_files_of_a_periodic_bed_hold_its_images(orbpack):
    bed = orbpack.json(f"{PERIODIC} -o b.json -o b.csv -o b.step")
    assert bed["periodic"] == "xyz" and bed["yield"]["least_margin"] is None
    faces_crossed = [sum(abs(x) + radius > side / 2 for x, side in zip(center, (10, 12, 14)))
                     for center, radius in zip(bed["centers"], bed["radii"])]
    spheres = pathlib.Path("b.step").read_text().count("SPHERICAL_SURFACE")
    assert bed["count"] + sum(faces_crossed) <= spheres <= sum(2**n for n in faces_crossed)

    assert orbpack.json("verify box:10,12,14 b.json")["valid"]
    assert not orbpack.json("verify box:10,12,14 b.csv", 1)["valid"]
    assert orbpack.json("verify box:10,12,14 b.csv --periodic xyz")["valid"]
    out, err = orbpack.run("verify box:10,12,14 b.step --periodic xyz --json")
    assert json.loads(out)["count"] == bed["count"] and "periodic images" in err


def test_a_ball_beyond_a_periodic_box_is_no_image(orbpack):
    pathlib.Path("b.csv").write_text("x,y,z,r\n4.5,0,0,1\n-5.5,3,0,1\n")
    assert not orbpack.json("verify box:10,10,10 b.csv --periodic x", 1)["valid"]


def test_cavities_of_a_periodic_bed_open_at_its_faces(orbpack):
    bed = orbpack.json(f"{PERIODIC} --cavities -o b.stl -o b.step")
    solids = orbpack.json("info b.step")["solids"]
    assert sum(solid["volume"] for solid in solids) == pytest.approx(bed["yield"]["wasted"], 1e-4)
    assert stl_volume("b.stl") == pytest.approx(bed["yield"]["wasted"], rel=0.01)


def test_a_list_is_packed_and_stocked_and_carried_on(orbpack):
    assert orbpack.json("pack sphere:5.1 --sizes 4x1,6x1 --effort fast")["radii"] == [3, 2]
    orbpack.error("pack sphere:4.9 --sizes 4x1,6x1 --effort fast", 3)
    assert orbpack.json("pack sphere:5.1 --sizes 5x2,1x0 --effort fast")["radius"] == 2.5
    pathlib.Path("loose.csv").write_text("x,y,z,r\n5,0,0,2\n-4,0,0,3\n")
    for goal in ("--sizes 4x1,6x1", "--start loose.csv"):
        assert orbpack.json(f"stock sphere:10 {goal} --effort fast")["scale"] == pytest.approx(0.5)


def test_along_gives_the_shortest_bar(orbpack):
    order = "pack box:100,12,12 --count 3 --diameter 10 --gap 1 --margin 1 --effort fast"
    result = orbpack.json(f"{order} --along x -o bar.json")
    assert (result["length"], result["along"]) == (pytest.approx(34), "x")
    out, _ = orbpack.run("verify box:100,12,12 bar.json")
    assert re.search("^length +34 mm along x", out, re.M)
    spread = orbpack.json(order)
    assert "length" not in spread and max(x for x, _, _ in spread["centers"]) > 20


def test_a_fraction_beyond_reach_says_what_was_reached(orbpack):
    said = orbpack.error("fill box:10,10,10 --diameter 2 --fraction 0.7 --effort fast -o b.csv", 3)
    assert re.search(r"0\.5\d", said) and not pathlib.Path("b.csv").exists()


@pytest.mark.parametrize("line, status, words", [
    ("fill sphere:9 --sizes 2:70%,1:20%", 2, "add up to 90%"),
    ("fill sphere:9 --sizes short.csv", 2, "'short.csv': the shares"),
    ("fill sphere:9 --sizes=-2x5,1x5", 2, "the diameter '-2' is negative"),
    ("fill sphere:9 --sizes uniform:1,20 --count 50", 3, "largest ball"),
    ("fill sphere:9 --diameter 1 --periodic xy", 2, "box"),
    ("fill box:9,9,9 --diameter 1 --periodic xyz --settle", 2, "periodic"),
    ("fill box:9,9,9 --diameter 1 --periodic xx", 2, "not a choice of axes"),
    ("fill sphere:9 --diameter 1 --fraction 55", 2, "as 70%"),
    ("fill sphere:9 --diameter 1 --fraction 0.5 --count 3", 2, "not both"),
    ("fill sphere:9 --fraction 0.5", 2, "say what to fill with"),
    ("fill sphere:9 --sizes missing.csv", 2, "'missing.csv'"),
    ("fill sphere:9 --sizes short.csv -o short.csv", 2, "is also an input"),
    ("fill sphere:9 --diameter 0.2 --fraction 0.5 -o b.step", 2, "about 364500 balls"),
    ("pack sphere:9 --sizes uniform:1,2", 2, "need --sizes with counts"),
    ("pack sphere:9 --sizes 1x2,2x2 --count 4", 2, "leave out --count"),
    ("pack sphere:9 --diameter 1 --along x", 2, "needs --count"),
    ("nest box:9,9,9 box:1,1,1 -o n.vtp", 2, "VTP is for balls"),
])
def test_what_cannot_be_done_is_explained(orbpack, line, status, words):
    pathlib.Path("short.csv").write_text("diameter,percent\n2,70\n1,20\n")
    assert words in orbpack.error(line, status)


def test_a_file_that_keeps_its_own_unit_is_named(orbpack):
    _, err = orbpack.run("fill sphere:9 --diameter 2 --count 3 --data-unit m -o b.csv -o b.stl")
    assert err == "notice: --data-unit is for CSV, VTP and LAMMPS only: 'b.stl' is in millimetres\n"
