"""Bad usage, bad input and the limits: one sentence and the right exit status."""

import os
import pathlib
import resource

import pytest

TWO_GIGABYTES = [(resource.RLIMIT_AS, 2_000_000_000)]


@pytest.mark.parametrize("line, status, words", [
    ("", 2, "name a command"),
    ("stack sphere:1", 2, "'stack' is not a command"),
    ("pack --count 3", 2, "CONTAINER is required"),
    ("pack sphere:1 --cuont 3", 2, "'--cuont' is not an option"),
    ("pack sphere:1 30", 2, "'30' is one argument too many"),
    ("pack sphere:1 --count", 2, "--count takes one value"),
    ("pack sphere:1 --count 3 --count 4", 2, "--count takes one value, once"),
    ("pack sphere:1 --count 0", 2, "at least 1"),
    ("pack sphere:1 --radius -1", 2, "--radius '-1' is negative"),
    ("pack sphere:1 --radius nan", 2, "--radius 'nan' is not a length"),
    ("pack sphere:1 --count 3 --method lattice --stacking AAB", 2, "AAB"),
    ("pack missing.step --count 3", 2, "missing.step"),
    ("verify sphere:1 missing.csv", 2, "'missing.csv': no such file"),
    ("export sphere:1 a.csv", 2, "export needs a file"),
    ("pack sphere:1 --radius 2 -o a.csv", 3, "radius"),
    ("pack box:4,4,4 --count 9 --radius 1 --effort fast -o a.csv", 3, "8"),
    ("pack sphere:1 --count 3 -o missing/a.csv", 4, "its folder does not exist"),
    ("pack sphere:1 --count 1e9", 2, "limit"),
    ("pack sphere:1m --radius 0.01", 2, "limit"),
    ("pack sphere:1 --count 1e6 --radius 0.5", 3, "fit"),
    ("pack sphere:1 --count 1e6 -o a.step", 2, "limit"),
])
def test_is_refused(orbpack, line, status, words):
    assert words in orbpack.error(line, status, limits=TWO_GIGABYTES)
    assert os.listdir() == []


def test_a_cut_off_file_is_refused(orbpack):
    whole = (orbpack.root / "samples/ellipsoid.step").read_bytes()
    pathlib.Path("cut.step").write_bytes(whole[:len(whole) // 2])
    assert "cut off" in orbpack.error("pack cut.step --count 3", 2)


def test_the_input_is_never_overwritten(orbpack):
    orbpack.run("pack sphere:1 --count 1 -o ball.step")
    before = pathlib.Path("ball.step").read_bytes()
    assert "also an input" in orbpack.error("pack ball.step --count 2 -o ./ball.step", 2)
    assert pathlib.Path("ball.step").read_bytes() == before


def test_a_huge_packing_is_refused_unread(orbpack):
    with open("huge.csv", "wb") as sparse:
        sparse.truncate(3_000_000_000)
    assert "limit of 1000 MB" in orbpack.error("verify sphere:1 huge.csv", 2, limits=TWO_GIGABYTES)


def test_too_many_centers_are_refused(orbpack):
    pathlib.Path("many.json").write_text('{"centers": [' + "[0,0,0]," * 10**7 + "[0,0,0]]}")
    assert "limit of 10000000" in orbpack.error("verify sphere:1 many.json", 2)
    os.remove("many.json")
