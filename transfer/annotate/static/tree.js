// The drawing: colouring the server's SVG, and zooming it.

import { byId } from "./dom.js";
import { drawOverview } from "./overview.js";
import { EMPTY, shownView, state } from "./state.js";

// The limits of the scale: when it is fitted to the window, and when it is set by hand.
const SMALLEST_FIT = 1;
const SMALLEST_FIT_OF_TWO = 0.75;
const LARGEST_FIT = 1.35;
const SMALLEST_ZOOM = 0.2;
const LARGEST_ZOOM = 3;
// In pixels: the room around a fitted tree, and how near the side a shape counts as out of view.
const SPARE_WIDTH = 8;
const SPARE_HEIGHT = 20;
const SIDE_MARGIN = 100;

const ourCanvas = byId("tree");
const otherCanvas = byId("other");
// Null fits the window.
let zoom = null;

// The shape of a node, or of one of its labels. A category is written in the node itself.
export function shapeOf(number, field = null, canvas = ourCanvas) {
  if (field === null || field === "category") {
    return canvas.querySelector(`[data-node="${number}"]`);
  }
  return canvas.querySelector(`[data-of="${number}"][data-field="${field}"]`);
}

export const nodeShapes = () => [...ourCanvas.querySelectorAll("[data-node]")];
export const numberOfShape = (shape) => Number(shape.dataset.node);

// Drawing

export function drawTrees() {
  const view = shownView();
  if (view.damage) {
    ourCanvas.replaceChildren();
  } else {
    draw(ourCanvas, view.svg);
    view.nodes.forEach(colourMarks);
    if (state.offer) {
      showSuggestion(view);
    } else {
      colourNodes(view.hits, "hit", ourCanvas);
      if (view.comparison) drawComparison(view.comparison);
    }
  }
  drawOverview();
}

export function drawSelection() {
  for (const shape of nodeShapes()) {
    shape.classList.toggle("selected", state.selection.includes(numberOfShape(shape)));
  }
}

function draw(canvas, svgText) {
  const svg = new DOMParser().parseFromString(svgText, "image/svg+xml").documentElement;
  scale(svg, canvas);
  for (const label of svg.querySelectorAll("[data-field]")) {
    label.classList.toggle("empty", label.textContent === EMPTY);
  }
  // The words stay in view as the tree grows above them.
  const left = canvas.scrollLeft;
  const fromBottom = canvas.scrollHeight - canvas.scrollTop - canvas.clientHeight;
  canvas.replaceChildren(svg);
  canvas.scrollTo(left, canvas.scrollHeight - canvas.clientHeight - fromBottom);
}

function colourMarks({ number, marks, comment }) {
  for (const [aspect, grade] of Object.entries(marks)) {
    if (aspect !== "attachment") shapeOf(number, aspect)?.classList.add(grade);
    else if (grade === "unreliable") shapeOf(number, "edge")?.classList.add("unsure-place");
  }
  shapeOf(number).classList.toggle("noted", Boolean(comment));
}

function showSuggestion({ nodes, phrase }) {
  for (const node of nodes) {
    if (node.parent === phrase) shapeOf(node.number, "edge").classList.add("suggested");
  }
  shapeOf(phrase).classList.add("suggested");
  reveal(shapeOf(phrase));
}

function drawComparison({ svg, ours, theirs }) {
  draw(otherCanvas, svg);
  colourNodes(ours, "different", ourCanvas);
  colourNodes(theirs, "different", otherCanvas);
}

// With their edges.
function colourNodes(numbers, className, canvas) {
  for (const number of numbers) {
    shapeOf(number, null, canvas)?.classList.add(className);
    shapeOf(number, "edge", canvas)?.classList.add(className);
  }
}

// Zooming and scrolling

function scale(svg, canvas) {
  const width = Number(svg.getAttribute("width"));
  const height = Number(svg.getAttribute("height"));
  const factor = zoom ?? fittingScale(width, height, canvas);
  canvas.dataset.scale = factor;
  svg.setAttribute("width", width * factor);
  svg.setAttribute("height", height * factor);
}

function fittingScale(width, height, canvas) {
  const byWidth = (canvas.clientWidth - SPARE_WIDTH) / width;
  const byHeight = (canvas.clientHeight - SPARE_HEIGHT) / height;
  const smallest = state.view.comparison ? SMALLEST_FIT_OF_TWO : SMALLEST_FIT;
  return clamp(Math.min(byWidth, byHeight), smallest, LARGEST_FIT);
}

const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

export function zoomBy(factor) {
  zoom = clamp(Number(ourCanvas.dataset.scale) * factor, SMALLEST_ZOOM, LARGEST_ZOOM);
}

export function zoomToFit() {
  zoom = null;
}

// To the first words, which are at the bottom.
export function scrollToStart() {
  ourCanvas.scrollTo(0, ourCanvas.scrollHeight);
}

export function reveal(shape) {
  if (!shape) return;
  const box = shape.getBoundingClientRect();
  const frame = ourCanvas.getBoundingClientRect();
  const isInView = box.left > frame.left + SIDE_MARGIN && box.right < frame.right - SIDE_MARGIN;
  shape.scrollIntoView({ block: "nearest", inline: isInView ? "nearest" : "center" });
}

ourCanvas.addEventListener("scroll", () => {
  otherCanvas.scrollLeft = ourCanvas.scrollLeft;
});
