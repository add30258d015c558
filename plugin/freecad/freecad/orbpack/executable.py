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
    if found is None:
        raise OrbpackError(problem)
    return os.path.abspath(found)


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
