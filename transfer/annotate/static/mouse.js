// Structure by mouse: click to select, sweep to select many, drag to attach.

import {
  addSecondaryEdge, deselect, drop, relabel, run, select, suggest, toggleSelected,
} from "./actions.js";
import { hideCursor } from "./cursor.js";
import { byId, element } from "./dom.js";
import { foldPhrase } from "./navigation.js";
import { scrollAtEdges } from "./scrolling.js";
import { nodeByNumber, state } from "./state.js";
import { drawSelection, nodeShapes, numberOfShape, toggleFold } from "./tree.js";

// In pixels. Less is still a click.
const LEAST_DRAG = 6;
// What folds or unfolds a phrase when it is clicked.
const FOLDING = ".handle, [data-fold]";
const canvas = byId("tree");
const otherCanvas = byId("other");

export function connectMouse() {
  canvas.oncontextmenu = (event) => {
    event.preventDefault();
    run(suggest);
  };
  canvas.onmousedown = (press) => {
    if (press.button !== 0 || isOnScrollbar(press) || !state.view?.nodes) return;
    hideCursor();
    drawSelection();
    if (state.offer) deselect();
    else follow(press);
  };
  otherCanvas.onclick = ({ target }) => {
    if (target.closest(FOLDING)) toggleFold(numberAt(target), otherCanvas);
  };
}

function isOnScrollbar({ target, offsetX, offsetY }) {
  return target === canvas && (offsetX >= canvas.clientWidth || offsetY >= canvas.clientHeight);
}

// The number of the node that the element is part of, or null. A stub counts as its phrase.
function numberAt(target) {
  const shape = target?.closest(".canvas :is([data-node], [data-fold])");
  return shape ? numberOfShape(shape) : null;
}

// The tree may have scrolled under a pointer that rests.
function pointedAt({ x, y }) {
  const target = document.elementFromPoint(x, y);
  return canvas.contains(target) ? target : null;
}

// Until its release. Moving from a node is a drag, and from anywhere else a sweep.
function follow(press) {
  const dragged = numberAt(press.target);
  const band = element("div", { className: "band" });
  const corner = { x: press.x + canvas.scrollLeft, y: press.y + canvas.scrollTop };
  let pointer = press;
  // Null until the pointer has moved.
  let stopScrolling = null;
  const showProgress = () => {
    const start = { x: corner.x - canvas.scrollLeft, y: corner.y - canvas.scrollTop };
    if (dragged) showTarget(true, numberAt(pointedAt(pointer)));
    else showBand(band, start, pointer);
  };
  document.onmousemove = (move) => {
    pointer = move;
    if (Math.hypot(move.x - press.x, move.y - press.y) > LEAST_DRAG) {
      stopScrolling ??= scrollAtEdges(() => pointer, showProgress);
    }
    if (stopScrolling) showProgress();
  };
  document.onmouseup = (release) => {
    document.onmousemove = null;
    document.onmouseup = null;
    stopScrolling?.();
    if (!stopScrolling) click(press, dragged);
    else if (dragged) endDrag(dragged, release);
    else endSweep(band);
  };
}

function click(press, number) {
  const label = press.target.closest("[data-field]");
  const isDouble = press.detail === 2;
  if (press.target.closest(FOLDING)) {
    run(() => foldPhrase(number));
  } else if (label) {
    run(() => relabel(nodeByNumber(Number(label.dataset.of)), label.dataset.field));
  } else if (!number) {
    deselect();
  } else if (isDouble && nodeByNumber(number).category) {
    run(() => relabel(nodeByNumber(number), "category"));
  } else {
    toggleSelected(number);
  }
}

function showTarget(isDragging, number = null) {
  canvas.classList.toggle("dragging", isDragging);
  for (const shape of nodeShapes()) {
    shape.classList.toggle("target", numberOfShape(shape) === number);
  }
}

function endDrag(dragged, release) {
  const target = pointedAt(release);
  const parent = numberAt(target);
  showTarget(false);
  if (!target || parent === dragged) return;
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
  select([...new Set(touched)].filter((number) => !touched.includes(nodeByNumber(number).parent)));
}

function overlap(first, second) {
  return first.right > second.left && first.left < second.right
    && first.bottom > second.top && first.top < second.bottom;
}
