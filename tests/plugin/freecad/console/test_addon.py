"""The add-on as FreeCAD finds it."""

import os
import shutil
import subprocess

import FreeCAD

from support import SAMPLES

ROOT = SAMPLES.parent
ADDON = ROOT / "plugin" / "freecad"


def test_the_metadata_suits_this_freecad_and_the_command():
    metadata = FreeCAD.Metadata(str(ADDON / "package.xml"))
    said = subprocess.check_output([os.environ["ORBPACK_EXECUTABLE"], "--version"], text=True)
    assert metadata.Version in said.split() and (ADDON / metadata.Icon).is_file()
    assert metadata.supportsCurrentFreeCAD()


def test_the_script_links_it_where_this_freecad_looks(tmp_path):
    scripts, home = tmp_path / "checkout" / "scripts", tmp_path / "new home"
    for folder in (scripts, home):
        folder.mkdir(parents=True)
    (scripts.parent / "plugin").symlink_to(ROOT / "plugin")
    for name in ("setup", "build"):  # Their work is done before any test runs.
        (scripts / name).symlink_to(shutil.which("true"))
    install = shutil.copy(ROOT / "scripts" / "install-freecad-addon", scripts)

    def run(*words):
        return subprocess.run(words, env={**os.environ, "HOME": str(home)}, capture_output=True,
                              stdin=subprocess.DEVNULL, text=True).stdout

    find = ["freecadcmd", "-c", "from freecad import orbpack; print(orbpack.__file__)"]
    assert "Linked" in run(install)
    assert "/Mod/orbpack/" in run(*find) and run(*find).startswith(str(home))
