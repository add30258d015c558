"""Each command, from its arguments to its files."""

import json
import math
import os
import pathlib
import pty

import pytest


def test_packs_a_step_file_into_every_format(orbpack):
    sample = str(orbpack.root / "samples/ellipsoid.step")
    files = ["шары 1.STEP", "b.brep", "b.stl", "b.glb", "b.svg", "b.json", "b.csv"]
    outputs = [word for file in files for word in ("-o", file)]
    out, err = orbpack.run(["pack", *outputs, sample, "--count=5", "--effort", "fast"])
    assert err == ""
    assert sorted(os.listdir()) == sorted(files)
    for word in ["ellipsoid", "count", "radius", "density", "wasted", "time", *files]:
        assert word in out

    radius = json.loads(pathlib.Path("b.json").read_text())["radius"]
    for file in (files[0], "b.json", "b.csv"):
        verdict = json.loads(orbpack.run(["verify", sample, file, "--json"])[0])
        assert (verdict["valid"], verdict["count"]) == (True, 5)
        assert verdict["radius"] == pytest.approx(radius, rel=1e-10)


def test_the_result_is_the_same_on_any_number_of_threads(orbpack):
    line = "pack ellipsoid:3,2,1 --count 7 --effort fast --seed 5 --json --threads "
    assert orbpack.run(line + "1") == orbpack.run(line + "2")


def test_a_size_is_returned_exactly(orbpack):
    result = orbpack.json("pack box:1in,1in,1in --diameter 1/2in --effort fast")
    assert (result["count"], result["radius"]) == (8, 6.35)


def test_a_lattice_names_its_stacking_and_pose(orbpack):
    result = orbpack.json("pack sphere:4 --radius 1 --method lattice --stacking hcp --effort fast")
    assert result["lattice"]["stacking"] == "hcp"
    pose = result["lattice"]["pose"]
    for center in result["centers"]:
        height = sum((c - o) * z for c, o, z in zip(center, pose["origin"], pose["axes"][2]))
        layer = height / math.sqrt(8 / 3)
        assert layer == pytest.approx(round(layer), abs=1e-6)


def test_stock_is_verified_and_exported_at_its_scale(orbpack):
    result = orbpack.json("stock sphere:1 --count 13 --radius 5 --effort fast -o stock.json")
    assert result["scale"] == pytest.approx(15, abs=1e-8)
    assert result["dimensions"] == pytest.approx([30, 30, 30])
    assert result["pivot"] == [0, 0, 0]

    again = orbpack.json("export sphere:1 stock.json --with-container --step-unit in -o s.step")
    assert (again["scale"], again["centers"]) == (result["scale"], result["centers"])
    assert "INCH" in pathlib.Path("s.step").read_text().upper()
    assert orbpack.json("info s.step --solid 14")["largest_ball"]["radius"] == pytest.approx(15)


def test_a_part_from_a_file_without_a_unit(orbpack):
    orbpack.run("pack sphere:1 --count 1 -o ball.brep")
    result = orbpack.json("pack box:45,21,21 --part ball.brep --unit cm --effort fast")
    assert result["count"] == 2
    assert result["part"]["radius"] == pytest.approx(10)
    assert result["part"]["fill"] == pytest.approx(1)


def test_verify_exits_with_one_for_a_violation(orbpack):
    pathlib.Path("a.csv").write_text("X;Y;Z\n0;0;0\n1,5;0;0\n", encoding="utf-16")
    assert orbpack.json("verify sphere:5 a.csv")["largest_radius"] == 0.75
    out, _ = orbpack.run("verify sphere:5 a.csv --radius 1", status=1)
    assert "balls 1 and 2 overlap by 0.5 mm" in out


def test_info_gives_the_largest_ball(orbpack):
    out, _ = orbpack.run("info cylinder:2,10")
    assert "4 × 4 × 10 mm" in out and "radius 2 mm, at" in out


def test_a_terminal_gets_a_progress_line_that_is_erased(orbpack, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    screen, terminal = pty.openpty()
    orbpack.run("pack sphere:1 --count 20 --time 0.5 --threads 1", stderr=terminal)
    os.set_blocking(screen, False)
    shown = os.read(screen, 65536).decode()
    assert "%" in shown and "\n" not in shown and shown.endswith("\r\x1b[K")
