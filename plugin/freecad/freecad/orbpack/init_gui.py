"""Registers the workbench. FreeCAD imports this module as its window opens."""

import FreeCADGui

from .gui import LOGO, RESOURCES
from .gui.packing_view import PackingView, SheetsView
from .gui.waiting import finish_in_dialog, finish_search
from .hooks import HOOKS


class OrbpackWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "orbpack"
    ToolTip = "Pack spheres into a solid, make random beds, nest parts, and cut from sheets"
    Icon = str(RESOURCES / LOGO)

    def Initialize(self) -> None:
        from .gui.commands import register_commands
        names = register_commands()
        self.appendToolbar("orbpack", names)
        self.appendMenu("&orbpack", names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


HOOKS.view_provider = PackingView
HOOKS.sheets_view_provider = SheetsView
HOOKS.finish_search = finish_search
HOOKS.finish = finish_in_dialog
FreeCADGui.addIconPath(str(RESOURCES))
FreeCADGui.addPreferencePage(str(RESOURCES / "preferences.ui"), "orbpack")
FreeCADGui.addWorkbench(OrbpackWorkbench())
