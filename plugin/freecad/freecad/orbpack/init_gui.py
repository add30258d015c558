"""Registers the workbench. FreeCAD imports this module as its window opens."""

import FreeCADGui

from .gui import LOGO, RESOURCES


class OrbpackWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "orbpack"
    ToolTip = "Pack equal spheres into a solid"
    Icon = str(RESOURCES / LOGO)

    def Initialize(self) -> None:
        from .gui.commands import register_commands
        names = register_commands()
        self.appendToolbar("orbpack", names)
        self.appendMenu("&orbpack", names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


FreeCADGui.addIconPath(str(RESOURCES))
FreeCADGui.addPreferencePage(str(RESOURCES / "preferences.ui"), "orbpack")
FreeCADGui.addWorkbench(OrbpackWorkbench())
