"""Registers the workbench. FreeCAD imports this module as its window opens."""

import FreeCADGui

from .gui import LOGO, RESOURCES
from .gui.packing_view import PackingView
from .gui.waiting import finish_search
from .hooks import HOOKS


class OrbpackWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "orbpack"
    ToolTip = "Pack spheres into a solid, make random beds, and nest parts in stock"
    Icon = str(RESOURCES / LOGO)

    def Initialize(self) -> None:
        from .gui.commands import register_commands
        names = register_commands()
        self.appendToolbar("orbpack", names)
        self.appendMenu("&orbpack", names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


HOOKS.view_provider = PackingView
HOOKS.finish_search = finish_search
FreeCADGui.addIconPath(str(RESOURCES))
FreeCADGui.addPreferencePage(str(RESOURCES / "preferences.ui"), "orbpack")
FreeCADGui.addWorkbench(OrbpackWorkbench())
