"""Each function, judged by the geometry of what it returns."""

import inspect
import json
import os
import pathlib
import pickle
import subprocess

import numpy as np
import pytest

import orbpack
from orbpack import _native


def least_gap(balls):
    distances = np.linalg.norm(balls.centers[:, None] - balls.centers, axis=2)
    gaps = distances - balls.radii[:, None] - balls.radii
    return gaps[np.triu_indices(len(balls), 1)].min()


@pytest.mark.parametrize("name", _native.Task.__members__)
def test_keywords_are_the_options_of_the_command(name):
    function = orbpack.Result.write if name == "write" else getattr(orbpack, name)
    keywords = {it.name for it in inspect.signature(function).parameters.values()
                if it.kind == it.KEYWORD_ONLY}
    options = {it.replace("-", "_") for it in _native.settings(_native.Task.__members__[name])}
    assert keywords - {"progress"} == options - ({"output"} if name == "write" else set())


def test_pack_gives_what_the_command_gives():
    balls = orbpack.pack("ellipsoid:1,0.7,0.8", count=30, effort="fast", seed=3, gap="10 um")
    words = "pack ellipsoid:1,0.7,0.8 --count 30 --effort fast --seed 3 --gap 0.01 --json".split()
    printed = json.loads(subprocess.check_output([os.environ["ORBPACK"], *words]))
    assert balls.centers.shape == (30, 3) and balls.centers.tolist() == printed.pop("centers")
    assert balls.summary == printed
    assert balls.radii.tolist() == [balls.radius] * 30
    assert least_gap(balls) == pytest.approx(0.01)
    assert "\ncount         30\n" in str(balls) and "Packing of 30" in repr(balls)


def test_version_is_that_of_the_command():
    printed = subprocess.check_output([os.environ["ORBPACK"], "--version"], text=True)
    assert printed.split() == ["orbpack", orbpack.__version__]


def test_arrays_cannot_come_to_differ_from_what_is_written():
    balls = orbpack.pack("sphere:1", count=2)
    with pytest.raises(ValueError, match="read-only"):
        balls.centers[0] = 0


def test_numpy_numbers_are_numbers():
    balls = orbpack.pack("box:4,4,4", count=np.int32(8), radius=np.float64(1), inside=np.False_)
    assert np.abs(balls.centers) == pytest.approx(np.ones((8, 3)))


def test_along_gives_a_length():
    balls = orbpack.pack("box:20,2,2", count=3, radius=1, along="x", effort="fast")
    assert balls.length == pytest.approx(6)


def test_stock_gives_the_scale():
    balls = orbpack.stock("box:1,1,1", count=8, diameter=10, gap=2, margin=1, effort="fast")
    assert (balls.radius, balls.scale) == (5, pytest.approx(24))
    assert orbpack.verify("box:1,1,1", balls)


@pytest.mark.parametrize("sizes", ["4x2,2x3", {4: 2, 2: 3}, {"0.4cm": 2.0, 2: 3}, [4, 2, 2, 4, 2],
                                   np.array([4., 4, 2, 2, 2])])
def test_sizes_come_in_many_forms(sizes):
    balls = orbpack.pack("box:12,12,12", sizes=sizes, effort="fast")
    assert balls.radius is None and sorted(balls.radii) == [1, 1, 1, 2, 2]
    assert least_gap(balls) > -1e-8


@pytest.mark.parametrize("shares", [{4: 0.7, 2: 0.3}, {4: "70%", 2: "30%"}, {4: .7, 2: .3, 1: 0}])
def test_fill_meets_a_fraction_with_shares(shares):
    bed = orbpack.fill("box:30,30,30", sizes=shares, fraction=0.4, periodic=True)
    volumes = 4 / 3 * np.pi * bed.radii**3
    assert volumes.sum() / 30**3 == pytest.approx(bed.density) == pytest.approx(0.4, abs=0.002)
    assert volumes[bed.radii == 2].sum() / volumes.sum() == pytest.approx(0.7, abs=0.01)
    assert bed.summary["periodic"] == "xyz" and least_gap(bed) > -1e-8


def test_matrices_take_parts_into_the_stock(block):
    parts = [block(10, 10, 20), block(10, 10, 10)]
    nest = orbpack.nest("box:100,10,10", (parts[0], 2), orbpack.Part(parts[1], 1, name="die"),
                        effort="fast")
    assert nest.matrices.shape == (3, 4, 4) and nest.kinds.tolist() == [0, 0, 1]
    assert nest.length == pytest.approx(50)
    assert [(it["name"], it["placed"]) for it in nest.parts] == [("part 1", 2), ("die", 1)]
    for matrix, kind in zip(nest.matrices, nest.kinds):
        corners = np.c_[parts[kind][0], np.ones(8)] @ matrix.T
        assert (corners >= np.array([-50, -5, -5, 1]) - 1e-4).all()
        assert (corners <= np.array([0, 5, 5, 1]) + 1e-4).all()
    assert orbpack.verify("box:100,10,10", nest)
    assert not orbpack.verify("box:100,10,10", nest, gap=1)
    assert orbpack.nest("box:100,10,10", start=nest, effort="fast").length == pytest.approx(50)


@pytest.mark.parametrize("parts", [["box:2,2,4:3"], [("box:2,2,4", 3)], [{"box:2,2,4": 3}],
                                   [[("box:2,2,4", 1), "box:2,2,4:2"]], ["order.csv"]])
def test_parts_come_in_many_forms(parts, folder):
    (folder / "order.csv").write_text('file,quantity\n"box:2,2,4",3\n')
    assert orbpack.nest("box:40,2,2", *parts, effort="fast").length == pytest.approx(12)


@pytest.mark.parametrize("shape", ["box:2,2,4", "order.csv"])
def test_a_part_may_have_its_own_turn(shape, folder):
    (folder / "order.csv").write_text('file,quantity\n"box:2,2,4",1\n')
    with pytest.raises(orbpack.DoesNotFit):
        orbpack.nest("box:40,2,2", orbpack.Part(shape, 1, turn="none"), effort="fast")


def test_verify_takes_arrays():
    assert orbpack.verify("box:4,2,2", [[-1, 0, 0], [1, 0, 0]]).summary["radius"] == 1
    assert orbpack.verify("box:4,2,2", [[-1, 0, 0, 1], [1, 0, 0, 0.5]], gap=0.5)
    verdict = orbpack.verify("box:4,2,2", np.array([[-1, 0, 0], [0.5, 0, 0]]), radius=1)
    assert not verdict and verdict.summary["overlaps"] == [{"balls": [1, 2], "depth": 0.5}]


def test_files_are_written_and_come_back(folder):
    balls = orbpack.pack("sphere:10", count=4, effort="fast", output=folder / "first.json")
    balls.write(["b\udce9lls.csv", folder / "balls.step"], step_unit="in")
    assert "INCH" in (folder / "balls.step").read_text()
    for name in ("first.json", "b\udce9lls.csv", "balls.step"):
        assert orbpack.load("sphere:10", name).centers == pytest.approx(balls.centers)
    assert orbpack.pack("sphere:10", start=balls, effort="fast").radius >= balls.radius
    with pytest.raises(orbpack.InputError, match="not valid"):
        orbpack.load("sphere:9", "first.json")


def test_info_measures_a_solid():
    info = orbpack.info("box:2,4,6")
    assert (info.volume, info.largest_radius, info.capacity) == (48, pytest.approx(1), None)
    assert info.solids[0]["max"] == [1, 2, 3]


def test_notices_are_logged_and_kept(caplog):
    balls = orbpack.pack("box:2,2,2", count=1, level=5)
    assert len(balls.notices) == 1 and "notice: `level`" in caplog.text
    assert balls.notices[0] in caplog.text
    balls.write("balls.csv", step_unit="in")
    assert "`step_unit`" in caplog.text


def test_a_later_write_warns_as_the_job_would(caplog, block):
    vertices, triangles = block(4.0, 4.0, 2.0)
    vertices[4:, 0] /= 2  # One side slopes, so no outline describes the part.
    job = ("box:6,6,2", (vertices, triangles))
    told = orbpack.nest(*job, effort="fast", output="first.dxf").notices
    nest = orbpack.nest(*job, effort="fast")
    caveats = [notice for notice in told if notice not in nest.notices]
    caplog.clear()
    nest.write("later.dxf")
    assert caveats and all(caveat in caplog.text for caveat in caveats)


def test_verify_judges_a_nest_by_its_order() -> None:
    orbpack.nest("box:4,1,1", {"box:1,1,1": 2}, effort="fast", output="nest.json")
    assert orbpack.load("box:4,1,1", "nest.json", threads=1).count == 2
    file = pathlib.Path("nest.json")
    file.write_text(file.read_text().replace('"quantity": 2', '"quantity": 1'))
    verdict = orbpack.verify("box:4,1,1", "nest.json", threads=1)
    assert not verdict and verdict.summary["wrong_counts"][0]["placed"] == 2


@pytest.mark.parametrize("options, cause", [
    ({"count": 0}, "`count` '0'"), ({"count": 2.5}, "`count`"), ({"count": True}, "`count`"),
    ({"radius": float("nan")}, "`radius`"), ({"radius": 1, "diameter": 2}, "second size"),
    ({"count": 2, "effort": "most"}, "fast|normal|best"), ({"count": 2, "inside": "no"}, "True"),
    ({"count": 2, "progress": 1}, "function"), ({"sizes": []}, "empty"),
    ({"count": 2, "output": "a.doc"}, "a.doc"), ({"count": 2, "output": "a\0.csv"}, "null"),
    ({"count": 2, "start": [[0, 0]]}, "shape"), ({"start": [[0, 0, 0, -1]]}, "positive"),
    ({"radius": 1e-5}, "limit"), ({}, "count")])
def test_bad_arguments_name_their_cause(options, cause):
    with pytest.raises(orbpack.InputError, match=cause):
        orbpack.pack("sphere:1", **options)


def test_what_does_not_fit_tells_what_would():
    with pytest.raises(orbpack.DoesNotFit) as caught:
        orbpack.pack("box:4,2,2", count=3, radius=1, effort="fast")
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.count == 2 and 0.5 < error.radius < 1 and str(error) == str(caught.value)
    with pytest.raises(orbpack.DoesNotFit) as caught:
        orbpack.fill("box:8,8,8", diameter=1, fraction=0.7, effort="fast")
    assert 0.5 < caught.value.fraction < 0.65


def test_a_file_that_cannot_be_written_is_an_error_of_ours():
    with pytest.raises(orbpack.OutputError, match="nowhere"):
        orbpack.pack("sphere:1", count=1).write("nowhere/balls.csv")
