"""The properties of our objects. Documents store their names and types: never change one."""

from __future__ import annotations

from typing import Any, List, Tuple

from .cut_settings import SHEET_AXES, UNITS, CutSettings, is_plan
from .nest_files import placements_of
from .nest_settings import AXES, NestSettings, is_nest
from .settings import EFFORTS, GATHERINGS, METHODS, PERIODIC_AXES, Goal, SearchSettings, Settings

Rows = List[Tuple[str, str, str]]  # Each property's type, name and tooltip.

# Bits of FreeCAD's App::PropertyType. A change to an output asks for no recompute.
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8

_CONTAINER = [
    ("LinkGlobal", "Container", "The solid or closed mesh to fill"),
    ("Integer", "Solid", "Which solid of a container with several, from 1"),
    ("Bool", "AllSolids", "Take all solids of the container, in place of one"),
    ("Bool", "Inside", "Fill the space that the container holds, as a jar or a pipe does"),
    ("Bool", "UseLevel", "Fill only what lies below the level"),
    ("Distance", "Level", "The height to fill to, along the container's own z axis"),
    ("LinkListGlobal", "Obstacles", "Shapes or meshes to keep clear of, by the margin"),
]
_SEARCH = [
    ("Enumeration", "Effort", "How much work to spend on the search"),
    ("Float", "TimeLimit", "Seconds to search, in place of the effort; 0 for none"),
    ("Integer", "Seed", "Another seed gives another search"),
]
_RECORD = ("String", "Record", "What was asked and answered, as JSON")


def _clearances(item: str, wall: str) -> Rows:
    return [("Length", "Gap", f"The least distance between two {item}s"),
            ("Length", "Margin", f"The least distance from a {item} to {wall}")]


def _figures(item: str, wall: str) -> Rows:
    return [("Integer", "Count", f"How many {item}s were placed"),
            ("Distance", "LeastGap", f"The least distance found between two {item}s; 0 for one"),
            ("Distance", "LeastMargin", f"The least distance found from a {item} to {wall}"),
            ("Length", "UsedLength", "How much of the length an order takes; 0 without one"),
            ("StringList", "Notices", "What was mended, assumed or ignored")]


def _volumes(item: str) -> Rows:
    return [("Float", "Density", f"The {item}s' volume over the container's"),
            ("Volume", "UsedVolume", f"The volume of all {item}s"),
            ("Volume", "WastedVolume", "The rest of the container's volume")]


_PACKING_GROUPS = [
    ("Packing", 0, [
        *_CONTAINER,
        ("Enumeration", "Goal", "What to find: the size, the count, room for both, stock or a bed"),
        ("Integer", "GoalCount", "How many balls to place"),
        ("Length", "GoalDiameter", "The diameter of the balls to place"),
        ("LinkGlobal", "NestedPart", "A solid to place copies of, in place of balls of a diameter"),
        ("String", "Sizes", "Mixed diameters in mm: 10x20,6x50; for a bed also 10:70%,4:30%, "
                            "uniform:2,5 or lognormal:MEAN,SD; or the path of a CSV table"),
        ("Enumeration", "GatherAlong", "The container's own axis at whose low end to gather them"),
        ("Float", "Fraction", "The share of the container's volume that the bed's balls take"),
        ("Bool", "Settle", "Let the bed rest on the bottom, down the container's own z axis"),
        ("Enumeration", "Periodic", "The axes along which a box repeats, and has no walls"),
        *_clearances("ball", "the wall"),
        ("Bool", "Cavities", "Hollow the balls out of the container; needs a gap and a margin"),
    ]),
    ("Search", 0, [
        *_SEARCH,
        ("Enumeration", "Method", "auto is the best; the others are the published baselines"),
    ]),
    ("Result", _READ_ONLY | _OUTPUT, [
        *_figures("ball", "the wall"),
        *_volumes("ball"),
        ("Length", "Radius", "The radius of each ball, or of the largest"),
        ("Length", "Diameter", "The diameter of each ball, or of the largest"),
        ("Float", "PartFill", "The nested part's volume over its ball's"),
        ("Float", "StockScale", "The smallest stock's size over the container's"),
        ("VectorDistance", "StockSize", "The smallest stock's extent along the container's axes"),
        ("Float", "Porosity", "The share of a bed's space that no ball takes"),
        ("Float", "MeanContacts", "How many others a ball of the bed touches, on average"),
        ("Length", "BedHeight", "From the container's lowest point to the top of a settled bed"),
    ]),
    ("Result", _READ_ONLY | _OUTPUT | _HIDDEN, [
        ("VectorList", "Centers", "The balls' centers, in the container's own coordinates"),
        ("FloatList", "Radii", "Of mixed sizes: the radius at each center"),
        ("Placement", "StockPlacement", "Where a scaled link to the container shows the stock"),
        _RECORD,
    ]),
]

_NEST_GROUPS = [
    ("Nest", 0, [
        *_CONTAINER,
        ("LinkListGlobal", "Parts", "The solids or closed meshes to place copies of"),
        ("IntegerList", "Quantities", "How many of each part; 0 for as many as fit"),
        ("StringList", "Turns", "How each part may turn: free, quarter, z, z:DEGREES or none"),
        ("Enumeration", "Along", "If every part has a quantity: the stock's axis to save on"),
        *_clearances("part", "the wall"),
    ]),
    ("Search", 0, _SEARCH),
    ("Result", _READ_ONLY | _OUTPUT, [
        *_figures("part", "the wall"),
        *_volumes("part"),
        ("IntegerList", "Placed", "How many of each part were placed"),
    ]),
    ("Result", _READ_ONLY | _OUTPUT | _HIDDEN, [
        ("PlacementList", "Placements", "Of each copy, part by part, in the stock's coordinates"),
        _RECORD,
    ]),
]

_PLAN_GROUPS = [
    ("Cutting", 0, [
        ("LinkListGlobal", "Sources", "The bodies, assemblies and sketches to cut"),
        ("StringList", "SourceFiles", "The drawings, CAD files and cut lists to cut"),
        ("Enumeration", "FileUnit", "The unit of the source files, whatever a drawing declares"),
        ("VectorList", "SheetSizes", "Each kind of sheet's length, width and thickness; 0 for any"),
        ("IntegerList", "SheetCounts", "How many sheets of each kind there are; 0 for enough"),
        ("LinkListGlobal", "Remnants", "Flat solids or sketches to cut from before the sheets"),
        ("StringList", "RemnantFiles", "Drawings of remnants to cut from before the sheets"),
        ("String", "Turn", "How parts may turn in the sheet: free, grain, z:DEGREES or none"),
        ("Bool", "Flip", "A part may lie face down"),
        ("Enumeration", "EmptyAlong", "The axis along which the last sheet is used the least"),
        *_clearances("part", "the sheet's edge"),
    ]),
    ("Cutting", _HIDDEN, [
        ("Map", "PartQuantities", "By a part's name: a quantity other than the design's, or most"),
        ("Map", "PartTurns", "By a part's name: a rule for turning of its own"),
        ("Map", "PartThicknesses", "By a drawn part's name: its thickness in mm"),
    ]),
    ("Search", 0, _SEARCH),
    ("Result", _READ_ONLY | _OUTPUT, [
        *_figures("part", "a sheet's edge"),
        ("Float", "Density", "The yield: the parts' area over that of the sheets"),
        ("Integer", "SheetsUsed", "How many sheets and remnants are cut"),
        ("Length", "CutLength", "The length of all outlines and through holes"),
    ]),
    ("Result", _READ_ONLY | _OUTPUT | _HIDDEN, [_RECORD]),
]

_GROUPS = {Settings: _PACKING_GROUPS, NestSettings: _NEST_GROUPS, CutSettings: _PLAN_GROUPS}
_CHOICES = {"Goal": [goal.value for goal in Goal], "Effort": EFFORTS, "Method": METHODS,
            "Along": AXES, "GatherAlong": GATHERINGS, "Periodic": PERIODIC_AXES,
            "EmptyAlong": SHEET_AXES, "FileUnit": UNITS}


def tooltips(kind: type[SearchSettings]) -> dict[str, str]:
    return {name: tip for _, _, rows in _GROUPS[kind] for _, name, tip in rows}


def add_properties(packing: Any, kind: type[SearchSettings]) -> None:
    """Adds those that it lacks, which in an older document are the newer ones."""
    present = packing.PropertiesList
    for group, flags, rows in _GROUPS[kind]:
        for of_type, name, tip in rows:
            if name not in present:
                packing.addProperty(f"App::Property{of_type}", name, group, tip, flags)
                if name in _CHOICES:
                    setattr(packing, name, _CHOICES[name])
    if kind is Settings and "Fraction" not in present:
        packing.Fraction = Settings.fraction
        goal = packing.Goal
        packing.Goal = _CHOICES["Goal"]  # A document stores the choices too.
        packing.Goal = goal
    if kind is not CutSettings:
        packing.setPropertyStatus("Placement", "ReadOnly")  # It follows the container.


def show_what_applies(packing: Any) -> None:
    """Hides from the property editor what the goal has no use for."""
    packing.setPropertyStatus("Level", "-Hidden" if packing.UseLevel else "Hidden")
    if is_nest(packing):
        return
    settings = Settings.of(packing)
    goal, uses = settings.goal, settings.uses()
    applies = {
        **{Settings.PROPERTY_OF[field]: used for field, used in uses.items()},
        **dict.fromkeys(("Porosity", "MeanContacts", "BedHeight"), goal.is_bed),
        "UsedLength": uses["along"],
        "PartFill": bool(settings.shapes),
        "StockScale": goal is Goal.SMALLEST_STOCK,
        "StockSize": goal is Goal.SMALLEST_STOCK,
    }
    for name, shown in applies.items():
        packing.setPropertyStatus(name, "-Hidden" if shown else "Hidden")


def write_figures(packing: Any, answer: dict[str, Any]) -> None:
    packing.Count = answer["count"]
    packing.Density = answer["density"]
    packing.LeastGap = answer["yield"]["least_gap"] or 0
    packing.LeastMargin = answer["yield"]["least_margin"] or 0
    packing.UsedLength = answer.get("length", 0)
    packing.Notices = answer.get("notices", [])
    if is_plan(packing):
        packing.SheetsUsed = answer["sheets"]
        packing.CutLength = answer["cut_length"]
        return
    packing.UsedVolume = answer["yield"]["used"]
    packing.WastedVolume = answer["yield"]["wasted"]
    if is_nest(packing):
        packing.Placed = [part["placed"] for part in answer["parts"]]
        packing.Placements = placements_of(answer)
        return
    diameter = answer["sizes"]["greatest"] if "sizes" in answer else 2 * answer["radius"]
    packing.Radius, packing.Diameter = diameter / 2, diameter
    packing.Porosity = answer.get("porosity", 0)
    packing.MeanContacts = answer.get("mean_contacts", 0)
    packing.BedHeight = answer.get("height", 0)
    packing.PartFill = answer["part"]["fill"] if "part" in answer else 1
    packing.StockScale = answer.get("scale", 1)
    packing.StockSize = tuple(answer.get("dimensions", (0, 0, 0)))
