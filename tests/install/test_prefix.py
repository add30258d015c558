"""The installed tree, after it was moved, as each kind of user meets it."""

import json
import os

import pytest
from tools import CMAKE, HERE, WITHOUT_OPENCASCADE, build_consumer, run


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    run(CMAKE, "--install", os.environ["ORBPACK_BUILD"], "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved prefix")


@pytest.fixture
def user(tmp_path):
    """Options for `run`: an empty home, and an environment that knows nothing of the build."""
    return {"cwd": tmp_path, "env": {"HOME": tmp_path, "PATH": os.defpath, "LC_ALL": "C.UTF-8"}}


def test_command_packs_a_sample(prefix, user):
    sample = prefix / "share/orbpack/samples/ellipsoid.step"
    words = "--count 5 --effort fast -o balls.step --json".split()
    result = json.loads(run(prefix / "bin/orbpack", "pack", sample, *words, **user))
    assert (result["count"], result["container"]["kind"]) == (5, "ellipsoid")
    assert (user["cwd"] / "balls.step").read_text().count("SPHERICAL_SURFACE") == 5


def test_draw_runs_the_sample_script(prefix, user):
    script = prefix / "share/orbpack/samples/pack_ellipsoid.tcl"
    assert "Wrote balls.step" in run(prefix / "bin/orbpack-draw", script, **user)


def test_freecad_runs_the_sample_macro(prefix, user):
    macro = prefix / "share/orbpack/samples/pack_ellipsoid.FCMacro"
    addon = prefix / "share/freecad/Mod/orbpack"
    assert "30 balls of radius" in run("freecadcmd", macro, "-M", addon, **user)


def test_man_page_and_completion_are_where_they_are_looked_for(prefix):
    assert ".TH ORBPACK 1" in (prefix / "share/man/man1/orbpack.1").read_text()
    completion = prefix / "share/bash-completion/completions/orbpack"
    assert "orbpack" in run("bash", "-c", 'source "$0" && complete -p orbpack', completion)


def test_no_text_names_the_checkout_or_the_build(prefix):
    texts = [file for pattern in ("*.cmake", "orbpack-draw") for file in prefix.rglob(pattern)]
    assert texts
    for file in texts:
        for folder in (HERE.parents[1], os.environ["ORBPACK_BUILD"]):
            assert f"{folder}/" not in file.read_text(), file


def test_project_uses_the_core_without_opencascade(prefix, tmp_path):
    options = [f"-DCMAKE_PREFIX_PATH={prefix}", WITHOUT_OPENCASCADE]
    assert build_consumer(tmp_path, "with_core", *options) == "1.5\n"
    with pytest.raises(AssertionError, match="There is no component 'occ'"):
        build_consumer(tmp_path, "with_occ", *options, "-DCOMPONENTS=occ")


def test_project_uses_the_adapter(prefix, tmp_path):
    options = [f"-DCMAKE_PREFIX_PATH={prefix}", "-DCOMPONENTS=occ"]
    assert "ball-0001" in build_consumer(tmp_path, "with_occ", *options)
