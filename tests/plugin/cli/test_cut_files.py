"""What other programs make of a cut's files: ezdxf, LibreCAD, Chromium and FreeCAD."""

import math
import os
import pathlib
import re
import subprocess
from xml.etree import ElementTree

import ezdxf
import ezdxf.path
import pytest
from shapely import affinity
from shapely.geometry import Polygon, box

from test_nest_outputs import in_freecad, outline_area, read_dxf

NAME = "<b>Бак</b> & \"5%%c\" ^J\\P"
SEARCH = "--gap 2 --margin 3 --effort fast --threads 1"
JOB = f"cut sheet:210,130 parts.csv {SEARCH}"
FRAME_AREA = 200 * 120 - 150 * 80
WASHER_AREA = math.pi * (20**2 - 6**2)
# A rectangle with a half round end, less a triangle at one corner.
TAB_AREA = 120 * 90 + math.pi * 45**2 / 2 - 20 * 30 / 2


def draw(file, loops, circles=(), bends=()):
    drawing = ezdxf.new(units=4)
    space = drawing.modelspace()
    for loop in loops:
        space.add_lwpolyline(loop, "xyb", close=True)
    for radius in circles:
        space.add_circle((0, 0), radius)
    for line in bends:
        space.add_line(*line, dxfattribs={"layer": "Bend lines"})
    drawing.saveas(file)


@pytest.fixture
def parts(orbpack):
    """Two sheets' worth: a frame with two washers in its window, and a tab with a bend line."""
    draw("frame.dxf", [box(0, 0, 200, 120).exterior.coords[:4],
                       box(25, 20, 175, 100).exterior.coords[:4]])
    draw("washer.dxf", [], [20, 6])
    draw("tab.dxf", [[(0, 0), (120, 0, 1), (120, 90), (20, 90), (0, 60)]],
         bends=[((110, 5), (110, 85))])
    quoted = NAME.replace('"', '""')
    pathlib.Path("parts.csv").write_text(
        "file,quantity,thickness,name\n"
        f'frame.dxf,1,3,frame\nwasher.dxf,2,3,washer\ntab.dxf,1,3,"{quoted}"\n', "utf-8")


def polygon(entity):
    return Polygon([point.vec2 for point in ezdxf.path.make_path(entity).flattening(0.01)])


def pages_of(pdf):
    text = subprocess.run(["pdftotext", "-layout", pdf, "-"], check=True, capture_output=True,
                          encoding="utf-8").stdout
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def at_home(command, **variables):
    """Runs a program with this folder for its settings."""
    subprocess.run(command, check=True, stdin=subprocess.DEVNULL, capture_output=True, timeout=200,
                   env={"PATH": os.environ["PATH"], "HOME": os.getcwd(), "LC_ALL": "C.UTF-8",
                        **variables})


def printed(html):
    """The text of each page."""
    at_home(["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--no-pdf-header-footer",
             "--disable-background-networking", "--disable-component-update",
             "--host-resolver-rules=MAP * ~NOTFOUND", "--print-to-pdf=report.pdf",
             pathlib.Path(html).resolve().as_uri()])
    return pages_of("report.pdf")


def test_ezdxf_reads_loops_layers_and_labels(orbpack, parts):
    orbpack.run(f"{JOB} -o all.dxf")
    layers = read_dxf("all.dxf")
    assert sorted(layers) == ["INNER", "LABEL", "MARK-Bend_lines", "OUTER", "SHEET"]
    assert sum(map(outline_area, layers["OUTER"])) - sum(map(outline_area, layers["INNER"])) == (
        pytest.approx(FRAME_AREA + 2 * WASHER_AREA + TAB_AREA, rel=1e-10))
    assert sum(entity.dxftype() == "CIRCLE" for entity in layers["OUTER"] + layers["INNER"]) == 4
    first, second = map(polygon, layers["SHEET"])
    assert first.bounds == (0, 0, 210, 130) and second.bounds[0] > 210

    drawing = ezdxf.readfile("all.dxf")
    assert len({drawing.layers.get(name).color for name in layers}) == len(layers)
    cuts = [polygon(entity) for entity in drawing.modelspace()
            if entity.dxf.layer in ("INNER", "OUTER")]
    assert not any(cut.contains(later) for k, cut in enumerate(cuts) for later in cuts[k + 1:])

    material = Polygon()
    for cut in cuts:
        material ^= cut
    texts = []
    for label in layers["LABEL"]:
        texts.append(ezdxf.decode_dxf_unicode(label.plain_text()))
        x, y = len(texts[-1]) * label.dxf.height / 2, label.dxf.height / 2
        letters = affinity.rotate(box(-x, -y, x, y), label.dxf.rotation)
        assert material.contains(affinity.translate(letters, *label.dxf.align_point.vec2))
    assert sorted(text[0] for text in texts) == ["1", "2", "2", "3"]
    assert {"1 frame", "3 " + NAME.replace("%%", "% %")} <= set(texts)


def test_librecad_draws_each_layer_in_its_color(orbpack, parts):
    orbpack.run(f"{JOB} -o all.dxf")
    at_home(["librecad", "dxf2pdf", "--fit", "all.dxf"],
            QT_QPA_PLATFORM="offscreen")
    subprocess.run(["pdftocairo", "-svg", "all.pdf", "drawn.svg"], check=True)
    strokes = re.findall(r'stroke[:=]"?rgb\((.*?)\)', pathlib.Path("drawn.svg").read_text())
    colors = {tuple(round(float(share) / 50) for share in re.findall(r"[\d.]+", stroke))
              for stroke in strokes}
    assert colors >= {(2, 0, 0), (0, 0, 2), (2, 1, 0), (1, 1, 1), (0, 0, 0)}


def test_the_svg_is_the_dxf_at_true_size(orbpack, parts):
    orbpack.run(f"{JOB} -o sheet-%d.svg -o sheet-%d.dxf")
    texts = []
    for sheet in (1, 2):
        svg = ElementTree.parse(f"sheet-{sheet}.svg").getroot()
        assert [svg.get(key) for key in ("width", "height", "viewBox")] == [
            "210mm", "130mm", "0 0 210 130"]
        groups = {group.get("{http://www.inkscape.org/namespaces/inkscape}label"): group
                  for group in svg}
        texts += [text.text for text in groups.pop("LABEL")]
        layers = read_dxf(f"sheet-{sheet}.dxf")
        for group in groups.values():
            assert group.get("fill") == "none"
            for element, entity in zip(group, layers[group.get("id")], strict=True):
                if entity.dxftype() == "CIRCLE":
                    x, y, wanted = element.get("cx"), element.get("cy"), entity.dxf.center
                else:
                    x, y = element.get("d")[1:].split()[0].split(",")
                    wanted = entity[0].dxf.location
                assert (float(x), 130 - float(y)) == pytest.approx(tuple(wanted.vec2), abs=1e-8)
    assert f"3 {NAME}" in texts


@pytest.mark.parametrize("file", ["all.dxf", "all.svg"])
def test_what_is_written_reads_back_as_the_same_parts(orbpack, parts, file):
    orbpack.run(f"{JOB} -o {file}")
    orbpack.run(f"cut sheet:600,300 {file} {SEARCH} -o again.dxf")
    layers = read_dxf("again.dxf")
    assert sorted(map(outline_area, layers["OUTER"])) == pytest.approx(
        [400 * math.pi, 400 * math.pi, TAB_AREA, 200 * 120], rel=1e-8)
    assert sorted(map(outline_area, layers["INNER"])) == pytest.approx(
        [36 * math.pi, 36 * math.pi, 150 * 80], rel=1e-8)
    assert len(layers["MARK-Bend_lines"]) == 1


def test_chromium_prints_an_overview_and_a_page_for_each_sheet(orbpack, parts):
    pathlib.Path("list.csv").write_text("length,width,quantity,thickness,name\n" + "".join(
        f"{10 + k % 10},{8 + k // 10},1,6,strip {k} of a rather long name\n" for k in range(76)))
    orbpack.run(f"cut sheet:210,130 parts.csv list.csv {SEARCH} -o report.html")
    assert not re.search(rb"<script|href=|src=|url\(", pathlib.Path("report.html").read_bytes())
    *overview, first, second, third = printed("report.html")
    assert "Cutting plan" in overview[0] and f"3 {NAME} 165 × 90 3 mm 1" in overview[0]
    assert "Sheet 1 of 3, 3 mm" in first and "Sheet 2 of 3, 3 mm" in second
    assert "1 frame 200 × 120 1" in first + second
    assert "Sheet 3 of 3, 6 mm" in third and third.count("×") >= 76


def test_freecad_finds_solids_of_the_sheets_thickness_or_else_faces(orbpack, parts):
    orbpack.run(f"{JOB} --with-container -o solids.step")
    faces = f"cut sheet:210,130 frame.dxf washer.dxf:2 {SEARCH}"
    orbpack.run(f"{faces} --with-container -o faces.step -o faces.brep")
    assert "no thickness" in orbpack.error(f"{faces} -o faces.stl", 2)
    found = in_freecad("""
found = [[solid.Volume for solid in Part.read("solids.step").Solids if solid.isValid()]]
found += [[face.Area for face in Part.read(file).Faces] for file in ("faces.step", "faces.brep")]
""")
    areas = [WASHER_AREA, WASHER_AREA, FRAME_AREA, 210 * 130]
    assert sorted(found[0]) == pytest.approx(sorted(3 * a for a in [*areas, TAB_AREA, 210 * 130]))
    for read in found[1:]:
        assert sorted(read) == pytest.approx(areas)


def test_the_remnant_is_a_sheet_for_the_next_job(orbpack, parts):
    orbpack.run(f"cut sheet:400,130 frame.dxf {SEARCH} -o first.dxf --remnant rest.dxf")
    [(layer, [rest])] = read_dxf("rest.dxf").items()
    assert layer == "SHEET" and polygon(rest).area > 190 * 130
    assert polygon(rest).distance(polygon(read_dxf("first.dxf")["OUTER"][0])) > 2 - 0.01
    orbpack.run(f"cut rest.dxf tab.dxf {SEARCH} -o second.dxf")
    assert outline_area(read_dxf("second.dxf")["SHEET"][0]) == pytest.approx(outline_area(rest))
