"""The packing object's properties. Documents store their names and types: never change one."""

from __future__ import annotations

from typing import Any

from .settings import EFFORTS, METHODS, Goal

# Bits of FreeCAD's App::PropertyType. A change to an output asks for no recompute.
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8

_GROUPS = [
    ("Packing", 0, [
        ("LinkGlobal", "Container", "The solid or closed mesh to fill"),
        ("Integer", "Solid", "Which solid of a container with several, from 1"),
        ("Bool", "AllSolids", "Take all solids of the container, in place of one"),
        ("Bool", "Inside", "Fill the space that the container holds, as a jar or a pipe does"),
        ("Bool", "UseLevel", "Fill only what lies below the level"),
        ("Distance", "Level", "The height to fill to, along the container's own z axis"),
        ("LinkListGlobal", "Obstacles", "Shapes or meshes to keep clear of, by the margin"),
        ("Enumeration", "Goal", "What to find: the size, the count, room for both, or the stock"),
        ("Integer", "GoalCount", "How many balls to place"),
        ("Length", "GoalDiameter", "The diameter of the balls to place"),
        ("LinkGlobal", "NestedPart", "A solid to place copies of, in place of balls of a diameter"),
        ("Length", "Gap", "The least distance between two balls"),
        ("Length", "Margin", "The least distance from a ball to the wall"),
        ("Bool", "Cavities", "Hollow the balls out of the container; needs a gap and a margin"),
    ]),
    ("Search", 0, [
        ("Enumeration", "Effort", "How much work to spend on the search"),
        ("Float", "TimeLimit", "Seconds to search, in place of the effort; 0 for none"),
        ("Integer", "Seed", "Another seed gives another search"),
        ("Enumeration", "Method", "auto is the best; the others are the published baselines"),
    ]),
    ("Result", _READ_ONLY | _OUTPUT, [
        ("Integer", "Count", "How many balls were placed"),
        ("Length", "Radius", "The radius of each ball"),
        ("Length", "Diameter", "The diameter of each ball"),
        ("Float", "Density", "The balls' volume over the container's"),
        ("Volume", "UsedVolume", "The volume of all balls or nested parts"),
        ("Volume", "WastedVolume", "The rest of the container's volume"),
        ("Distance", "LeastGap", "The least distance found between two balls; 0 for a single ball"),
        ("Distance", "LeastMargin", "The least distance found from a ball to the wall"),
        ("Float", "PartFill", "The nested part's volume over its ball's"),
        ("Float", "StockScale", "The smallest stock's size over the container's"),
        ("VectorDistance", "StockSize", "The smallest stock's extent along the container's axes"),
        ("StringList", "Notices", "What was mended, assumed or ignored"),
    ]),
    ("Result", _READ_ONLY | _OUTPUT | _HIDDEN, [
        ("VectorList", "Centers", "The balls' centers, in the container's own coordinates"),
        ("Placement", "StockPlacement", "Where a scaled link to the container shows the stock"),
        ("String", "Record", "What was asked and answered, as JSON"),
    ]),
]

_CHOICES = {"Goal": [goal.value for goal in Goal], "Effort": EFFORTS, "Method": METHODS}

TOOLTIPS = {name: tip for _, _, rows in _GROUPS for _, name, tip in rows}


def add_properties(packing: Any) -> None:
    """Adds those that it lacks, which in an older document are the newer ones."""
    present = packing.PropertiesList
    for group, flags, rows in _GROUPS:
        for kind, name, tip in rows:
            if name not in present:
                packing.addProperty(f"App::Property{kind}", name, group, tip, flags)
                if name in _CHOICES:
                    setattr(packing, name, _CHOICES[name])
    packing.setPropertyStatus("Placement", "ReadOnly")  # It follows the container.


def show_what_applies(packing: Any) -> None:
    """Hides from the property editor what the goal has no use for."""
    goal = Goal(packing.Goal)
    nests = goal.takes_size and packing.NestedPart is not None
    applies = {
        "GoalCount": goal.takes_count,
        "GoalDiameter": goal.takes_size and not nests,
        "NestedPart": goal.takes_size,
        "Level": packing.UseLevel,
        "PartFill": nests,
        "StockScale": goal is Goal.SMALLEST_STOCK,
        "StockSize": goal is Goal.SMALLEST_STOCK,
    }
    for name, shown in applies.items():
        packing.setPropertyStatus(name, "-Hidden" if shown else "Hidden")


def write_figures(packing: Any, answer: dict[str, Any]) -> None:
    packing.Count = answer["count"]
    packing.Radius = answer["radius"]
    packing.Diameter = 2 * answer["radius"]
    packing.Density = answer["density"]
    packing.UsedVolume = answer["yield"]["used"]
    packing.WastedVolume = answer["yield"]["wasted"]
    packing.LeastGap = answer["yield"]["least_gap"] or 0
    packing.LeastMargin = answer["yield"]["least_margin"]
    packing.PartFill = answer["part"]["fill"] if "part" in answer else 1
    packing.StockScale = answer.get("scale", 1)
    packing.StockSize = tuple(answer.get("dimensions", (0, 0, 0)))
    packing.Notices = answer.get("notices", [])
