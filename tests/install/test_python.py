"""The Python package from a wheel and from a prefix, used far from the checkout."""

import os
import shutil
import zipfile

from tools import CMAKE, HERE, run

PYTHON = os.environ["ORBPACK_PYTHON"]
JOB = """
import orbpack
balls = orbpack.pack("ellipsoid:1,0.7,0.8", count=30, effort="fast")
print(balls.centers.shape, orbpack.__version__, orbpack.__file__)
"""


def test_a_wheel_installs_into_a_virtual_environment(tmp_path):
    sources, venv = tmp_path / "sources", tmp_path / "venv"
    shutil.copytree(HERE.parents[1] / "plugin/python", sources / "plugin/python")
    for name in ("CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "setup.py"):
        shutil.copy(HERE.parents[1] / name, sources)
    run(PYTHON, "-m", "venv", "--system-site-packages", "--without-pip", venv)
    pip = [venv / "bin/python", "-m", "pip", "--no-cache-dir"]
    run(*pip, "wheel", "--no-index", "--no-build-isolation", "--no-deps", sources, cwd=tmp_path,
        env={**os.environ, "ORBPACK_BUILD_DIR": os.environ["ORBPACK_BUILD"]})
    shutil.rmtree(sources)

    [wheel] = tmp_path.glob("orbpack-*.whl")
    assert {"orbpack/py.typed", "orbpack/_native.pyi"} <= set(zipfile.ZipFile(wheel).namelist())
    run(*pip, "install", "--no-index", "--ignore-installed", "--no-deps", wheel)
    printed = run(venv / "bin/python", "-c", JOB, cwd=tmp_path, env={})
    assert printed.startswith(f"(30, 3) {wheel.name.split('-')[1]} {venv}/")


def test_a_prefix_has_the_package(tmp_path):
    run(CMAKE, "--install", os.environ["ORBPACK_BUILD"], "--prefix", tmp_path)
    packages = tmp_path / "lib/python3/dist-packages"
    printed = run(PYTHON, "-c", JOB, cwd=tmp_path, env={"PYTHONPATH": packages})
    assert printed.startswith("(30, 3)") and str(packages) in printed
