"""All that needs FreeCAD's window."""

from pathlib import Path

RESOURCES = Path(__file__).resolve().parent.parent / "resources"
LOGO = "preferences-orbpack.svg"  # The name under which FreeCAD looks for the preferences' icon.
BED_ICON = "bed.svg"
NEST_ICON = "nest.svg"
CUT_ICON = "cut.svg"
