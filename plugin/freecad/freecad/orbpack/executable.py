"""Where the orbpack command is, and the environment that it runs in."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

import FreeCAD

from .errors import OrbpackError

PREFERENCES = "User parameter:BaseApp/Preferences/Mod/Orbpack"
_ADDON = Path(__file__).resolve().parents[2]
_WHERE_TO_SET = "Edit > Preferences > orbpack"


def command_line() -> list[str]:
    """The words that start the command. From a Flatpak, they start it outside the sandbox."""
    if _in_flatpak():
        return ["flatpak-spawn", "--host", "--watch-bus", "--directory=/", find_executable()]
    return [find_executable()]


def find_executable(addon: Path = _ADDON) -> str:
    """The one in the preferences, else the add-on's checkout's, its prefix's, or PATH's."""
    chosen: str = FreeCAD.ParamGet(PREFERENCES).GetString("Executable").strip()
    if chosen:
        found = shutil.which(os.path.expanduser(chosen))
        problem = f"There is no program at {chosen}. Correct or clear it in {_WHERE_TO_SET}."
    else:
        folders = [addon.parent.parent / "build" / "bin"]
        folders += [above.parent / "bin" for above in addon.parents if above.name == "share"]
        path = os.pathsep.join([*map(str, folders), *os.get_exec_path()])
        found = shutil.which("orbpack", path=path)
        problem = f"The orbpack command was not found. Install it, or set it in {_WHERE_TO_SET}."
    if found is not None:
        return os.path.abspath(found)
    if _in_flatpak():  # The sandbox has a /usr and a PATH of its own, so the host must look.
        return os.path.expanduser(chosen) or "orbpack"
    raise OrbpackError(problem)


def scratch_parent() -> str | None:
    """Where we and the command see the same files; None for the usual temporary folder."""
    return os.environ.get("XDG_CACHE_HOME") if _in_flatpak() else None


def child_environment() -> dict[str, str]:
    """Our environment without an AppImage's folders, whose OpenCASCADE is not the command's."""
    bundle = os.environ.get("APPDIR")
    if not bundle:
        return dict(os.environ)
    environment = {}
    for name, value in os.environ.items():
        kept = [entry for entry in value.split(os.pathsep)
                if Path(bundle) not in (Path(entry), *Path(entry).parents)]
        if kept:
            environment[name] = os.pathsep.join(kept)
    return environment


def _in_flatpak() -> bool:
    return "FLATPAK_ID" in os.environ
