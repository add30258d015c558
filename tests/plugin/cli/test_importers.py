"""What other programs make of the files: FreeCAD, gmsh and an XML parser."""

import json
import math
import pathlib
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

EIGHT_BALLS = "pack box:30,30,30 --count 8 --radius 5 --gap 2 --margin 1 --effort fast"
BALL_VOLUME = 4 / 3 * math.pi * 5**3

IMPORT_ALL = """
import glob, json
import Part
found = {file: [(solid.Volume, solid.isValid()) for solid in Part.read(file).Solids]
         for file in glob.glob("*.step")}
with open("found.json", "w") as out:
    json.dump(found, out)
"""


def import_all():
    """For each STEP file here, the volume and validity of each solid in FreeCAD."""
    pathlib.Path("import_all.py").write_text(IMPORT_ALL)
    home = {"HOME": pathlib.Path.cwd(), "LC_ALL": "C.UTF-8"}
    subprocess.run([shutil.which("freecadcmd"), "import_all.py"], env=home, check=True,
                   stdin=subprocess.DEVNULL)
    return json.loads(pathlib.Path("found.json").read_text())


def test_freecad_reads_each_unit_and_schema_at_the_right_size(orbpack):
    orbpack.run(f"{EIGHT_BALLS} -o balls.json")
    for unit in ("mm", "cm", "m", "in"):
        for schema in ("ap203", "ap214", "ap242"):
            orbpack.run(f"export box:30,30,30 balls.json --with-container --step-unit {unit} "
                        f"--step-schema {schema} -o {unit}-{schema}.step")
    files = import_all()
    assert len(files) == 12
    for file, solids in files.items():
        assert solids == [[pytest.approx(v), True] for v in [BALL_VOLUME] * 8 + [30**3]], file


def gmsh_volume(options):
    """The volume of the tetrahedra that gmsh makes of hollow.step."""
    subprocess.run(f"gmsh -3 {options} -format msh2 hollow.step".split(), check=True)
    rows = [line.split() for line in pathlib.Path("hollow.msh").read_text().splitlines()]
    nodes = {row[0]: [float(x) for x in row[1:]] for row in rows if len(row) == 4}
    volume = 0
    for corners in (row[-4:] for row in rows if len(row) == 9 and row[1] == "4"):
        a, b, c = ([x - o for x, o in zip(nodes[n], nodes[corners[0]])] for n in corners[1:])
        volume += sum(a[i - 2] * (b[i - 1] * c[i] - b[i] * c[i - 1]) for i in range(3)) / 6
    return volume


@pytest.mark.parametrize("faces", ["", "--halves"])
def test_gmsh_meshes_around_cavities(orbpack, faces):
    orbpack.run(f"{EIGHT_BALLS} --cavities {faces} -o hollow.step")
    assert 30**3 - gmsh_volume("-clmax 2") == pytest.approx(8 * BALL_VOLUME, rel=0.08)


@pytest.mark.parametrize("container, options, error", [("box:20,20,20", "", 0.1),
                                                       ("sphere:20", "-clcurv 57", 0.01)])
def test_gmsh_meshes_thin_webs_as_the_manual_says(orbpack, container, options, error):
    result = orbpack.json(f"pack {container} --count 4 --gap 0.1 --margin 0.1 --effort fast "
                          "--cavities -o hollow.step")
    assert gmsh_volume(options) == pytest.approx(result["yield"]["wasted"], rel=error)


def test_sheet_is_well_formed_whatever_the_name(orbpack):
    name = "Бак <'1'> & \"球\""
    sample = (orbpack.root / "samples/billet.step").read_text()
    quoted = name.replace("'", "''")
    pathlib.Path(f"{name}.step").write_text(sample.replace("'billet'", f"'{quoted}'"), "utf-8")
    orbpack.run(["pack", f"{name}.step", *"--count 3 --effort fast -o sheet.svg".split()])
    texts = [element.text for element in ElementTree.parse("sheet.svg").iterfind(".//{*}text")]
    assert any(name in text for text in texts)
