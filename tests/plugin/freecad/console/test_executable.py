import os

import pytest

from freecad import orbpack
from freecad.orbpack.executable import child_environment, find_executable


def program(path, text="#!/bin/sh\n"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)
    return str(path)


@pytest.mark.parametrize("addon, command", [
    ("checkout/plugin/freecad", "checkout/build/bin/orbpack"),
    ("prefix/share/freecad/Mod/orbpack", "prefix/bin/orbpack"),
    ("anywhere/orbpack", "path/orbpack")])
def test_found_without_set_up(tmp_path, monkeypatch, use_executable, addon, command):
    use_executable("")
    monkeypatch.setenv("PATH", str(tmp_path / "path"))
    with pytest.raises(orbpack.OrbpackError, match="not found.*Preferences"):
        find_executable(tmp_path / addon)
    program(tmp_path / "path/orbpack")
    expected = program(tmp_path / command)
    assert find_executable(tmp_path / addon) == expected


@pytest.mark.parametrize("text, cause", [("#!/bin/sh\necho hello\n", "gave no result"),
                                         ("no program", "could not be started")])
def test_another_program_in_the_preferences(cube, tmp_path, use_executable, text, cause):
    use_executable(program(tmp_path / "other", text))
    with pytest.raises(orbpack.OrbpackError, match=cause):
        orbpack.pack(cube, count=1)


def test_a_flatpak_starts_the_command_on_the_host(cube, tmp_path, monkeypatch, use_executable):
    """A script stands in for flatpak-spawn. Only it has the command on its PATH."""
    program(tmp_path / "host/orbpack", f'#!/bin/sh\nexec "{os.environ["ORBPACK_EXECUTABLE"]}" "$@"')
    program(tmp_path / "sandbox/flatpak-spawn",
            f'#!/bin/sh\necho "$@" >{tmp_path}/log\nshift 3\nPATH={tmp_path}/host exec "$@"')
    monkeypatch.setenv("PATH", str(tmp_path / "sandbox"))
    monkeypatch.setenv("FLATPAK_ID", "org.freecad.FreeCAD")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    use_executable("orbpack")
    assert orbpack.pack(cube, count=1).Radius.Value == pytest.approx(5)
    assert (tmp_path / "log").read_text().startswith(
        f"--host --watch-bus --directory=/ orbpack pack {tmp_path}/orbpack-")


def test_an_appimage_keeps_its_libraries_to_itself(monkeypatch):
    monkeypatch.setenv("APPDIR", "/mnt/app")
    monkeypatch.setenv("LD_LIBRARY_PATH", "/mnt/app/usr/lib:/mnt/apple/lib")
    monkeypatch.setenv("CASROOT", "/mnt/app/usr")
    environment = child_environment()
    assert environment["LD_LIBRARY_PATH"] == "/mnt/apple/lib" and "CASROOT" not in environment
