"""The SVG elements that a tree is drawn from, each added to a parent."""

from math import atan2, degrees
from typing import TypeAlias

from lxml import etree

from transfer.system.lettering import visible
from transfer.treebank.drawing.curves import Curve
from transfer.treebank.drawing.shapes import Box

Element: TypeAlias = etree._Element

WHITE = "#fff"
HIGHLIGHT = "#ffe066"
_HIGHLIGHT_RIM = "#d98e00"
SMALL_SIZE = 10.5
# From the middle of a line of text down to its baseline, in ems.
_BASELINE = 0.35


def add_text(parent: Element, text: str, x: float, y: float, size: float) -> Element:
    """Centred on the point."""
    element = etree.SubElement(parent, "text")
    element.set("x", f"{x:.1f}")
    element.set("y", f"{y + size * _BASELINE:.1f}")
    element.set("font-size", str(size))
    element.text = visible(text)
    return element


def add_boxed_label(parent: Element, label: str, box: Box, colour: str, fill: str) -> None:
    frame = etree.SubElement(
        parent,
        "rect",
        x=f"{box.x - box.width / 2:.1f}",
        y=f"{box.y - box.height / 2:.1f}",
        width=f"{box.width:.1f}",
        height=str(box.height),
        fill=fill,
        stroke=colour,
    )
    frame.set("stroke-width", "0.7")
    add_text(parent, label, box.x, box.y, SMALL_SIZE).set("fill", colour)


def add_oval(parent: Element, box: Box, colour: str, fill: str = WHITE) -> None:
    etree.SubElement(
        parent,
        "ellipse",
        cx=str(box.x),
        cy=str(box.y),
        rx=f"{box.width / 2:.1f}",
        ry=str(box.height / 2),
        fill=fill,
        stroke=colour,
    )


def add_highlight(parent: Element, box: Box, rounding: int) -> None:
    """A coloured area, to be drawn before the node that stands on it."""
    etree.SubElement(
        parent,
        "rect",
        x=f"{box.x - box.width / 2:.1f}",
        y=f"{box.y - box.height / 2:.1f}",
        width=f"{box.width:.1f}",
        height=str(box.height),
        rx=str(rounding),
        fill=HIGHLIGHT,
        stroke=_HIGHLIGHT_RIM,
    )


def add_backdrop(parent: Element, x: float, top: float, width: float, height: int) -> None:
    """A white area around `x`, which the editor colours and takes clicks on."""
    etree.SubElement(
        parent,
        "rect",
        x=f"{x - width / 2:.1f}",
        y=str(top),
        width=f"{width:.1f}",
        height=str(height),
        rx="3",
        fill=WHITE,
    )


def add_lines(parent: Element, steps: list[str], colour: str, width: int) -> None:
    path = etree.SubElement(parent, "path", d="".join(steps), fill="none", stroke=colour)
    path.set("stroke-width", str(width))


def add_dashed_curve(parent: Element, curve: Curve, colour: str) -> None:
    start, first, second, end = (f"{x:.1f} {y:.1f}" for x, y in curve.points)
    steps = f"M{start}C{first} {second} {end}"
    path = etree.SubElement(parent, "path", d=steps, fill="none", stroke=colour)
    path.set("stroke-dasharray", "5 3")


def add_arrowhead(parent: Element, curve: Curve, colour: str) -> None:
    near_x, near_y = curve.at(0.97)
    end_x, end_y = curve.points[-1]
    angle = degrees(atan2(end_y - near_y, end_x - near_x))
    turn = f"translate({end_x:.1f} {end_y:.1f}) rotate({angle:.0f})"
    etree.SubElement(parent, "path", d="M0 0L-9 -3.5V3.5Z", transform=turn, fill=colour)
