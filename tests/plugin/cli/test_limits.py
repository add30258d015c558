"""Inputs at their limits and beyond them, under caps on memory and on processor time."""

import gzip
import json
import math
import pathlib
import resource
import struct
import zipfile

import pytest

CAPS = [(resource.RLIMIT_DATA, 1_500_000_000), (resource.RLIMIT_CPU, 120)]


def text(content):
    return lambda file: file.write_text(content())


def sparse(size):
    def write(file):
        with file.open("wb") as empty:
            empty.truncate(size)
    return write


def sizes(count):
    return text(lambda: "diameter,count\n" + "".join(f"{1 + k / count},1\n" for k in range(count)))


def nest(count):
    places = ([k % 30 - 14.5, k // 30 % 30 - 14.5, k // 900 - 14.5] for k in range(count))
    return text(lambda: json.dumps({
        "format": 2, "unit": "mm", "parts": [{"file": "box:0.5,0.5,0.5"}],
        "placements": [{"part": 1, "matrix": [[1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, z]]}
                       for x, y, z in places]}))


def star(corners):
    """A pyramid whose base is one concave face."""
    ring = [(10 + k % 2, 2 * math.pi * k / corners) for k in range(corners)]
    lines = [f"OFF\n{corners + 1} {corners + 1} 0",
             *(f"{r * math.cos(a)} {r * math.sin(a)} 0" for r, a in ring), "0 0 9",
             *(f"3 {k} {(k + 1) % corners} {corners}" for k in range(corners)),
             " ".join(map(str, [corners, *reversed(range(corners))]))]
    return text(lambda: "\n".join(lines))


def doubling_3mf(file):
    objects = "".join(f'<object id="{k}"><components>' + f'<component objectid="{k + 1}"/>' * 2
                      + "</components></object>" for k in range(50))
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("3D/3dmodel.model", f'<model><resources>{objects}<object id="50"/>'
                         '</resources><build><item objectid="0"/></build></model>')


def glb_of_billions(file):
    scene = json.dumps({
        "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3 * 10**9, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"byteLength": 36}]}).encode()
    scene += b" " * (-len(scene) % 4)
    body = struct.pack("<I4s", len(scene), b"JSON") + scene + struct.pack("<I4s36x", 36, b"BIN\0")
    file.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body)


PLY = ("ply\nformat binary_little_endian 1.0\nelement vertex 4000000000\nproperty float x\n"
       "property float y\nproperty float z\nelement face 4000000000\n"
       "property list uchar int vertex_indices\nend_header\n")
BALLS = {"radius": 1, "centers": [[0, 0, 0]]}


@pytest.mark.parametrize("name, write, line", [
    ("a.csv", sizes(100_000), "fill box:100,100,100 --sizes a.csv --threads 2"),
    ("a.json", nest(20_000), "verify box:30,30,30 a.json"),
    ("a.off", star(2000), "info a.off"),
], ids=lambda value: "" if callable(value) else value)
def test_an_input_at_its_limit_is_read(orbpack, name, write, line):
    write(pathlib.Path(name))
    assert orbpack.run(line, limits=CAPS)[0]


@pytest.mark.parametrize("name, write, line, cause", [
    ("a.csv", sizes(100_001), "fill sphere:99 --sizes a.csv", "limit of 100000"),
    ("a.csv", sparse(10**10), "fill sphere:99 --sizes a.csv", "limit of 10 MB"),
    ("a.csv", sparse(10**10), "nest sphere:99 a.csv", "limit of 50 MB"),
    ("a.csv", text(lambda: "file,quantity\n" + "sphere:1,1\n" * 501), "nest sphere:99 a.csv",
     "limit of 500"),
    ("a.csv", text(lambda: "file,quantity\n" + "sphere:1,20000\n" * 2), "nest sphere:99 a.csv",
     "limit of 20000"),
    ("a.json", nest(20_001), "verify box:30,30,30 a.json", "limit of 20000"),
    ("a.json", text(lambda: '{"placements": ' + "[" * 10**6), "verify sphere:1 a.json", "32"),
    ("a.json", text(lambda: json.dumps({**BALLS, "container": {
        "source": "sphere:9", "around": ["sphere:1"] * 1001}})), "verify sphere:9 a.json",
     "limit of 1000"),
    ("a.off", star(2002), "info a.off", "limit of 2000"),
    ("a.off", text(lambda: "OFF\n4000000000 4000000000 0\n"), "info a.off", "limit"),
    ("a.ply", text(lambda: PLY), "info a.ply", "limit"),
    ("a.ply", sparse(10**10), "info a.ply", "limit of 500 MB"),
    ("a.3mf", doubling_3mf, "info a.3mf", "limit of 1000000"),
    ("a.glb", glb_of_billions, "info a.glb", "damaged"),
    ("a.stpZ", lambda file: file.write_bytes(gzip.compress(bytes(10**7)) * 400), "info a.stpZ",
     "limit of 500 MB"),
], ids=lambda value: "" if callable(value) else value)
def test_an_input_beyond_its_limit_is_refused(orbpack, name, write, line, cause):
    write(pathlib.Path(name))
    assert cause in orbpack.run(line, 2, limits=CAPS)[1].splitlines()[-1]
