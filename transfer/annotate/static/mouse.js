// Structure by mouse: click to select, sweep to select many, drag to attach.

import {
  addSecondaryEdge, deselect, drop, relabel, run, select, suggest, toggleSelected,
} from "./actions.js";
import { byId, element } from "./dom.js";
import { nodeByNumber, state } from "./state.js";
import { nodeShapes, numberOfShape } from "./tree.js";

// In pixels. Less is still a click.
const LEAST_DRAG = 6;
const canvas = byId("tree");

export function connectMouse() {
  canvas.oncontextmenu = (event) => {
    event.preventDefault();
    run(suggest);
  };
  canvas.onmousedown = (press) => {
    if (press.button !== 0 || isOnScrollbar(press) || !state.view?.nodes) return;
    if (state.offer) deselect();
    else follow(press);
  };
}

function isOnScrollbar({ target, offsetX, offsetY }) {
  return target === canvas && (offsetX >= canvas.clientWidth || offsetY >= canvas.clientHeight);
}

// The number of the node under the pointer, or null.
function numberAt(event) {
  const shape = event.target.closest?.("#tree [data-node]");
  return shape ? numberOfShape(shape) : null;
}

// Until its release. Moving from a node is a drag, and from anywhere else a sweep.
function follow(press) {
  const dragged = numberAt(press);
  const band = element("div", { className: "band" });
  let hasMoved = false;
  document.onmousemove = (move) => {
    if (Math.hypot(move.x - press.x, move.y - press.y) > LEAST_DRAG) hasMoved = true;
    if (!hasMoved) return;
    if (dragged) showTarget(move.target);
    else showBand(band, press, move);
  };
  document.onmouseup = (release) => {
    document.onmousemove = null;
    document.onmouseup = null;
    if (!hasMoved) click(press);
    else if (dragged) endDrag(dragged, release);
    else endSweep(band);
  };
}

function click(press) {
  const label = press.target.closest("[data-field]");
  const number = numberAt(press);
  const isDouble = press.detail === 2;
  if (label) {
    run(() => relabel(nodeByNumber(Number(label.dataset.of)), label.dataset.field));
  } else if (!number) {
    deselect();
  } else if (isDouble && nodeByNumber(number).category) {
    run(() => relabel(nodeByNumber(number), "category"));
  } else {
    toggleSelected(number);
  }
}

// Marks the node that holds the element under the pointer. Null ends that.
function showTarget(pointedAt) {
  canvas.classList.toggle("dragging", pointedAt !== null);
  for (const shape of nodeShapes()) shape.classList.toggle("target", shape.contains(pointedAt));
}

function endDrag(dragged, release) {
  showTarget(null);
  const parent = numberAt(release);
  if (!canvas.contains(release.target) || parent === dragged) return;
  if (release.shiftKey) run(() => addSecondaryEdge(dragged, parent));
  else run(() => drop(dragged, parent));
}

function showBand(band, from, to) {
  band.style.left = `${Math.min(from.x, to.x)}px`;
  band.style.top = `${Math.min(from.y, to.y)}px`;
  band.style.width = `${Math.abs(from.x - to.x)}px`;
  band.style.height = `${Math.abs(from.y - to.y)}px`;
  document.body.append(band);
}

// Selects the highest of the nodes that the band touches.
function endSweep(band) {
  const box = band.getBoundingClientRect();
  band.remove();
  const touched = nodeShapes()
    .filter((shape) => overlap(shape.getBoundingClientRect(), box))
    .map(numberOfShape);
  select(touched.filter((number) => !touched.includes(nodeByNumber(number).parent)));
}

function overlap(first, second) {
  return first.right > second.left && first.left < second.right
    && first.bottom > second.top && first.top < second.bottom;
}
