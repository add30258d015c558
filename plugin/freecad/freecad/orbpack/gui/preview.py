"""The best result so far, in the 3D view while a search runs. The document knows nothing of it."""

from __future__ import annotations

from typing import Any, Callable

import FreeCADGui
from pivy import coin

from ..appearance import BALL_COLOR
from ..child import Child
from ..frames import global_placement

NODE_NAME = "OrbpackPreview"
# More balls are drawn as dots, so that even a view with no graphics card keeps up.
_MOST_SPHERES = 2000
_COMPLEXITY, _COARSE_COMPLEXITY, _FINE_COUNT = 0.5, 0.2, 300  # How finely Coin draws a sphere.
_DOT_PIXELS = 3
_DEPTH_SHARE = 0.002  # The nearest part of the depth buffer, which leaves the balls 15 bits.


class Preview:
    """Stands in for the `hidden` objects, from the first result until `close`.

    `draw` makes Coin's nodes of the text of the command's preview file.
    """

    def __init__(self, document: Any, placement: Any, hidden: list[Any],
                 draw: Callable[[str], list[Any]]) -> None:
        self.on_show: Callable[[], None] = lambda: None
        self._draw = draw
        views = FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor")
        self._scenes = [view.getSceneGraph() for view in views]
        # Unlike an object's Visibility, this switch is no part of the document.
        self._switches = [obj.ViewObject.SwitchNode for obj in hidden]
        self._modes: list[int] = []
        for node in self._scenes + self._switches:
            node.ref()  # The view or the document may be closed first.
        self._content = coin.SoSeparator()
        self._root = _overlay(placement, self._content)
        self._shown = False

    def update(self, child: Child) -> None:
        text = child.new_preview()
        nodes = self._draw(text) if text else []
        if not nodes:
            return
        self._content.removeAllChildren()
        for node in nodes:
            self._content.addChild(node)
        if not self._shown:
            self._shown = True
            for scene in self._scenes:
                scene.addChild(self._root)
            for switch in self._switches:
                self._modes.append(switch.whichChild.getValue())
                switch.whichChild = coin.SO_SWITCH_NONE
            self.on_show()

    def close(self) -> None:
        if self._shown:
            for scene in self._scenes:
                scene.removeChild(self._root)
            for switch, mode in zip(self._switches, self._modes):
                switch.whichChild = mode
        for node in self._scenes + self._switches:
            node.unref()
        self._scenes, self._switches = [], []


def ball_preview(container: Any, packing: Any) -> Preview:
    return Preview(container.Document, global_placement(container),
                   [] if packing is None else [packing], _balls)


def _balls(table: str) -> list[Any]:
    balls = [tuple(map(float, row.split(","))) for row in table.splitlines()[1:]]
    return _dots(balls) if len(balls) > _MOST_SPHERES else _spheres(balls) if balls else []


def _overlay(placement: Any, content: Any) -> Any:
    """Draws in front of the model, since the container is still opaque during a first search."""
    root, depth = coin.SoSeparator(), coin.SoDepthBuffer()
    root.setName(NODE_NAME)
    depth.range.setValue(0, _DEPTH_SHARE)
    picking, transform, material = coin.SoPickStyle(), coin.SoTransform(), coin.SoMaterial()
    picking.style = coin.SoPickStyle.UNPICKABLE
    transform.translation.setValue(*placement.Base)
    transform.rotation.setValue(*placement.Rotation.Q)
    material.diffuseColor.setValue(*BALL_COLOR)
    for node in (depth, picking, transform, material, content):
        root.addChild(node)
    return root


def _spheres(balls: list[tuple[float, ...]]) -> list[Any]:
    complexity, copies = coin.SoComplexity(), coin.SoMultipleCopy()
    complexity.value = _COMPLEXITY if len(balls) <= _FINE_COUNT else _COARSE_COMPLEXITY
    copies.matrix.setValues(0, len(balls), [
        coin.SbMatrix(r, 0, 0, 0, 0, r, 0, 0, 0, 0, r, 0, x, y, z, 1) for x, y, z, r in balls])
    copies.addChild(coin.SoSphere())
    return [complexity, copies]


def _dots(balls: list[tuple[float, ...]]) -> list[Any]:
    light, style, points = coin.SoLightModel(), coin.SoDrawStyle(), coin.SoCoordinate3()
    light.model = coin.SoLightModel.BASE_COLOR
    style.pointSize = _DOT_PIXELS
    points.point.setValues(0, len(balls), [ball[:3] for ball in balls])
    return [light, style, points, coin.SoPointSet()]
