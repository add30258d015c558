"""What other programs make of a nest's files: FreeCAD, ezdxf, and readers of XML, ZIP and CSV."""

import csv
import json
import math
import pathlib
import shutil
import struct
import subprocess
import zipfile
from xml.etree import ElementTree

import ezdxf
import ezdxf.math
import numpy as np
import pytest

PLATE = "box:200,100,3"
NAME = "=Бак <'1'> & \"球\";@a"
# Each sample part, with a turn about z in degrees, whether it lies face down, and its place.
LAYOUT = [("link", 30, False, (-80, -30)), ("gusset", 100, True, (20, -30)),
          ("link", 200, True, (-30, 30)), ("washer", 0, False, (80, 30))]
KINDS = ["washer", "link", "gusset"]


def matrix(degrees, flipped, place):
    c, s, flip = math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), 1 - 2 * flipped
    return np.array([[c, -s * flip, 0, place[0]], [s, c * flip, 0, place[1]],
                     [0, 0, flip, -1.5 * flip]])


MATRICES = [matrix(*row[1:]) for row in LAYOUT]


def save_nest(parts, placements):
    pathlib.Path("nest.json").write_text(json.dumps({
        "parts": parts, "placements": [{"part": part, "matrix": np.array(m).tolist()}
                                       for part, m in placements]}))


@pytest.fixture
def export(orbpack):
    """Exports LAYOUT, in which the washer has an awkward name."""
    save_nest([{"file": str(orbpack.root / f"samples/{kind}.step"),
                "quantity": sum(row[0] == kind for row in LAYOUT),
                "name": NAME if kind == "washer" else kind} for kind in KINDS],
              [(KINDS.index(row[0]) + 1, m) for row, m in zip(LAYOUT, MATRICES)])
    return lambda options: orbpack.json(f"export {PLATE} nest.json {options}")


def in_freecad(script):
    """The `found` that the script leaves."""
    pathlib.Path("ask.py").write_text(
        f"import json, FreeCAD, Part\n{script}\n"
        "with open('found.json', 'w') as out:\n    json.dump(found, out)\n", "utf-8")
    subprocess.run([shutil.which("freecadcmd"), "ask.py"], check=True, stdin=subprocess.DEVNULL,
                   env={"HOME": pathlib.Path.cwd(), "LC_ALL": "C.UTF-8"})
    return json.loads(pathlib.Path("found.json").read_text())


def test_freecad_finds_the_right_parts_in_the_right_places(orbpack, export):
    export("--with-container -o nest.step -o nest.brep")
    orbpack.run(f"export {PLATE} nest.json --with-container --step-unit in -o inches.step")
    found = in_freecad(f"""
def figures(solid):
    return [solid.Volume, *solid.CenterOfMass]
found = {{kind: figures(Part.read({str(orbpack.root)!r} + f"/samples/{{kind}}.step").Solids[0])
         for kind in {KINDS}}}
for file in ("nest.step", "nest.brep", "inches.step"):
    found[file] = [figures(solid) for solid in Part.read(file).Solids if solid.isValid()]
""")
    wanted = [[found[row[0]][0], *m @ [*found[row[0]][1:], 1]] for row, m in zip(LAYOUT, MATRICES)]
    wanted.append([60000, 0, 0, 0])
    for file in ("nest.step", "nest.brep", "inches.step"):
        assert np.array(found[file]) == pytest.approx(np.array(wanted), abs=1e-5)

    step = pathlib.Path("nest.step").read_text()
    assert step.count("MANIFOLD_SOLID_BREP") == step.count("COLOUR_RGB") == 4
    assert "'link-0002'" in step


def outline_area(entity):
    if entity.dxftype() == "CIRCLE":
        return math.pi * entity.dxf.radius**2
    assert entity.is_closed
    corners = [(*vertex.dxf.location.vec2, vertex.dxf.bulge) for vertex in entity.vertices]
    area = 0
    for (x, y, bulge), (u, v, _) in zip(corners, corners[1:] + corners[:1]):
        area += (x * v - u * y) / 2
        if bulge:
            angle = 4 * math.atan(bulge)
            radius = ezdxf.math.bulge_radius((x, y), (u, v), bulge)
            area += radius**2 * (angle - math.sin(angle)) / 2
    return abs(area)


def read_dxf(file):
    """The outlines of each layer."""
    drawing = ezdxf.readfile(file)
    assert not drawing.audit().has_errors and drawing.header["$INSUNITS"] == 4
    return drawing.modelspace().groupby("layer")


def test_ezdxf_reads_closed_outlines_with_true_arcs(export):
    volumes = [part["volume"] for part in export("-o cut.dxf")["parts"]]
    layers = read_dxf("cut.dxf")
    assert sorted(layers) == ["1-_1_A", "2-LINK", "3-GUSSET", "STOCK"]
    assert [outline_area(outline) for outline in layers["STOCK"]] == pytest.approx([20000])
    for layer, volume, copies in zip(sorted(layers), volumes, (1, 2, 1)):
        areas = sorted(map(outline_area, layers[layer]))
        assert sum(areas[-copies:]) - sum(areas[:-copies]) == pytest.approx(copies * volume / 3)

    holes = [[*e.dxf.center.vec2, e.dxf.radius]
             for e in layers["2-LINK"] if e.dxftype() == "CIRCLE"]
    wanted = [[*(MATRICES[i] @ [x, 0, 0, 1])[:2], 3] for i in (0, 2) for x in (0, 40)]
    assert np.array(sorted(holes)) == pytest.approx(np.array(sorted(wanted)))
    assert max(len(e) for e in layers["2-LINK"] if e.dxftype() == "POLYLINE") <= 6


def test_dxf_of_a_mesh_in_an_upright_plate_and_of_a_remnant(orbpack):
    orbpack.run("nest box:4,3,2 box:4,3,2:1 --turn none --effort fast -o block.stl")
    orbpack.run("nest box:2,9,8 block.stl:2 --turn quarter --effort fast -o upright.dxf")
    layers = read_dxf("upright.dxf")
    assert [(len(e), outline_area(e)) for e in layers["1-BLOCK"]] == [(4, pytest.approx(12))] * 2
    assert outline_area(layers["STOCK"][0]) == pytest.approx(72)

    orbpack.run(["nest", orbpack.root / "samples/flange.step",
                 *"cylinder:4,3:2 --margin 0.5 --effort fast -o remnant.dxf".split()])
    radii = sorted(circle.dxf.radius for circle in read_dxf("remnant.dxf")["STOCK"])
    assert radii == pytest.approx([2.5] * 4 + [18, 30])


def test_dxf_has_the_shadow_of_a_rod_that_lies_in_the_plate(orbpack):
    save_nest([{"file": "cylinder:1.5,4", "quantity": 1}],
              [(1, [[1, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0]])])
    _, err = orbpack.run("export box:200,100,3.001 nest.json -o rod.dxf")
    assert "the shadow of a mesh" in err
    [outline] = next(loops for layer, loops in read_dxf("rod.dxf").items() if layer != "STOCK")
    assert outline_area(outline) == pytest.approx(12, rel=1e-2)


def test_dxf_has_silhouettes_through_holes_and_pockets(orbpack):
    in_freecad("""
from FreeCAD import Vector
block = Part.makeBox(9, 9, 3)
block.cut(Part.makeBox(5, 5, 2, Vector(2, 2, 1))).exportBrep("tray.brep")
block.cut(Part.makeCylinder(2, 3, Vector(4, 4, 0.002))).exportBrep("blind.brep")
sink = Part.makeCylinder(1, 3, Vector(4, 4, 0)).fuse(Part.makeCone(1, 3, 2, Vector(4, 4, 1)))
block.cut(sink).exportBrep("countersunk.brep")
side = Part.makePolygon([(0, 0, 0), (9, 0, 0), (12, 0, 3), (3, 0, 3), (0, 0, 0)])
Part.Face(side).extrude(Vector(0, 9, 0)).exportBrep("mitred.brep")
Part.makeBox(9, 3, 3).cut(Part.makeCylinder(1, 3, Vector(2, 1.5, 0))).exportBrep("bar.brep")
found = None
""")
    kinds = {"tray": 2, "blind": 1, "countersunk": 1, "mitred": 1, "bar": 2}
    on_its_side = [[1, 0, 0, 50], [0, 0, -1, 30], [0, 1, 0, -1.5]]
    save_nest([{"file": f"{kind}.brep", "quantity": count} for kind, count in kinds.items()],
              [(1, matrix(30, True, (0, 30))), (5, on_its_side),
               *((k, matrix(0, False, (15 * k, 0))) for k in range(1, 6))])
    _, err = orbpack.run(f"export {PLATE} nest.json -o cut.dxf")
    assert "the part 'tray' changes its outline" in err
    assert "'countersunk'" in err and "'mitred'" in err
    areas = {layer: list(map(outline_area, loops)) for layer, loops in read_dxf("cut.dxf").items()}
    wanted = {"STOCK": [20000], "1-TRAY": [81, 81], "POCKET-2": [25], "POCKET-2-BOTTOM": [25],
              "2-BLIND": [81], "POCKET-2.998": [4 * math.pi], "3-COUNTERSUNK": [math.pi, 81],
              "4-MITRED": [108], "5-BAR": [27, math.pi, 27]}
    assert areas == {layer: pytest.approx(loops) for layer, loops in wanted.items()}


def volume_and_center(corners):
    """Of triangles, as an (n, 3, 3) array."""
    volumes = np.linalg.det(corners) / 6
    return [volumes.sum(), *(volumes @ corners.sum(1) / 4 / volumes.sum())]


def read_3mf(file):
    """The objects' names, and the triangles of each item."""
    with zipfile.ZipFile(file) as package:
        ElementTree.fromstring(package.read("[Content_Types].xml"))
        [relation] = ElementTree.fromstring(package.read("_rels/.rels"))
        model = ElementTree.fromstring(package.read(relation.get("Target").lstrip("/")))
    assert model.get("unit") == "millimeter"
    meshes, items = {}, []
    for obj in model.iterfind(".//{*}object"):
        points = np.array([[float(v.get(k)) for k in "xyz"] for v in obj.iterfind(".//{*}vertex")])
        meshes[obj.get("id")] = points[[[int(t.get(k)) for k in ("v1", "v2", "v3")]
                                        for t in obj.iterfind(".//{*}triangle")]]
    for item in model.iterfind(".//{*}item"):
        rows = np.array(item.get("transform", "1 0 0 0 1 0 0 0 1 0 0 0").split(), float)
        items.append(meshes[item.get("objectid")] @ rows[:9].reshape(3, 3) + rows[9:])
    return [obj.get("name") for obj in model.iterfind(".//{*}object")], items


def read_stl(file):
    records = np.fromfile(file, [("normal", "<3f4"), ("corners", "<9f4"), ("", "<u2")], offset=84)
    return records["corners"].reshape(-1, 3, 3).astype(float)


def test_the_mesh_formats_agree_with_the_matrices(export):
    volumes = [part["volume"] for part in export("-o a.3mf -o a.stl -o a.glb")["parts"]]
    names, items = read_3mf("a.3mf")
    assert names == ["link", "gusset", NAME]
    for item, row in zip(items, LAYOUT):
        assert volume_and_center(item)[0] == pytest.approx(volumes[KINDS.index(row[0])], rel=0.01)
    assert volume_and_center(items[2])[1:] == pytest.approx(MATRICES[2] @ [20, 0, 1.5, 1], abs=0.01)
    assert read_stl("a.stl") == pytest.approx(np.concatenate(items), abs=1e-4)

    data = pathlib.Path("a.glb").read_bytes()
    scene = json.loads(data[20:20 + struct.unpack_from("<I", data, 12)[0]])
    assert [mesh["name"] for mesh in scene["meshes"]] == names
    for node, wanted in zip(scene["nodes"], MATRICES):
        *axis, w = node.get("rotation", [0, 0, 0, 1])
        cross = np.cross(np.eye(3), axis)
        assert np.c_[np.eye(3) + 2 * (w * cross + cross @ cross), node["translation"]] == (
            pytest.approx(wanted))


def test_3mf_takes_balls_and_cavities(orbpack):
    balls = "pack box:30,30,30 --count 8 --radius 5 --gap 2 --margin 1 --effort fast -o a.3mf"
    volume = 4 / 3 * math.pi * 5**3
    orbpack.run(balls)
    names, items = read_3mf("a.3mf")
    assert names == ["ball"]
    assert [volume_and_center(item)[0] for item in items] == pytest.approx([volume] * 8, rel=0.003)
    orbpack.run(balls + " --cavities")
    [hollow] = read_3mf("a.3mf")[1]
    assert volume_and_center(hollow)[0] == pytest.approx(30**3 - 8 * volume, rel=0.001)


def test_the_facets_of_a_wall_leave_room_for_cavities(orbpack):
    pathlib.Path("a.csv").write_text("x,y,z,r\n0,0,0,5\n")
    orbpack.run("export cylinder:50,100 a.csv --gap 0.2 --margin 0.02 --cavities -o a.stl")
    corners = read_stl("a.stl")[:, :, :2]
    side = corners[(np.linalg.norm(corners, axis=2) > 49).all(1)
                   & (np.ptp(read_stl("a.stl")[:, :, 2], axis=1) > 0)]
    assert np.linalg.norm(side + np.roll(side, 1, 1), axis=2).min() / 2 > 50 - 0.02
    assert "break through" in orbpack.error(
        "pack cylinder:50,100 --diameter 10 --gap 0.2 --margin 1e-5 --cavities -o a.glb", 2)


def test_csv_has_the_matrices_and_no_formula(orbpack, export):
    export("-o a.csv")
    with open("a.csv", encoding="utf-8") as file:
        rows = list(csv.reader(file))[1:]
    for row, wanted in zip(rows, MATRICES):
        assert list(map(float, row[2:])) == [*wanted[:, 3], *wanted[:, :3].flat]
    assert rows[3][:2] == ["1", "'" + NAME.replace("@", "'@")]
    assert "give the nest's JSON" in orbpack.error(f"verify {PLATE} a.csv", 2)


def sheet_texts(file):
    return [element.text for element in ElementTree.parse(file).iterfind(".//{*}text")]


def test_the_sheet_of_a_plate_lists_the_parts_and_shows_each_copy(export):
    length = export("-o a.svg")["length"]
    texts = sheet_texts("a.svg")
    assert {f"1  {NAME}", "2 of 2", "yield", "Plate (x, y)", f"{length:.6g} used"} <= set(texts)
    assert len(ElementTree.parse("a.svg").findall(".//{*}use")) == len(LAYOUT)


def test_the_sheet_of_many_round_parts_of_many_kinds_stays_small(orbpack):
    save_nest([{"file": "cylinder:1,1"}] * 40,
              [(i % 40 + 1, np.c_[np.eye(3), 3 * np.array(place) - 13.5])
               for i, place in enumerate(np.ndindex(10, 10, 10))])
    orbpack.run("export box:30,30,30 nest.json -o a.svg")
    assert "and 21 more kinds" in sheet_texts("a.svg")
    assert len(ElementTree.parse("a.svg").findall(".//{*}image")) == 4
    assert pathlib.Path("a.svg").stat().st_size < 2e6
