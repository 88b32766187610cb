// The trees on the page: drawing them to fit, folding and zooming them, and finding their shapes.

import { colourDifferences, colourMarks, colourNodes } from "./colours.js";
import { byId } from "./dom.js";
import { bestPlan, clamp, showsDetails, stylesFor } from "./fitting.js";
import { isStub } from "./folding.js";
import {
  folds, letFoldsFollowRoom, shownTrees, togglePhrase, unfoldEverything, unfoldNodes, updateFolds,
} from "./folds.js";
import { OVERVIEW_HEIGHT, drawOverview } from "./overview.js";
import { pictureOf } from "./picture.js";
import { keepingScroll, scrollIntoView } from "./scrolling.js";
import { shownView, state } from "./state.js";
import { rootOf } from "./structure.js";

const SMALLEST_ZOOM = 0.2;
const LARGEST_ZOOM = 3;
// In pixels.
const SCROLLBAR = 16;

const ourCanvas = byId("tree");
const otherCanvas = byId("other");
const canvases = [ourCanvas, otherCanvas];

// The scale that was set by hand, or null.
let zoom = null;
// Whether the trees are shrunk to fit, even if that makes them too small to read.
let mayShrink = false;
// Whether morphology and lemmas are shown. Null leaves it to the room.
let wantsDetails = null;
// What is on the page: the `view`, the `room`, the `difference`, the `plan` and the `scale`.
let drawn = {};

// Finding shapes

// The shape of a node, or of one of its labels; a category is written in the node itself. For
// what is hidden, it is the shape that stands for it: the stub, or the word.
export function shapeOf(number, field = null, canvas = ourCanvas) {
  const part = layoutIn(canvas)?.partOf.get(number);
  if (!part) return null;
  if (isStub(part)) return canvas.querySelector(`[data-from="${part.words[0].number}"]`);
  const label = canvas.querySelector(`[data-of="${number}"][data-field="${field}"]`);
  return label || field === "edge" ? label : canvas.querySelector(`[data-node="${number}"]`);
}

export const layoutIn = (canvas = ourCanvas) => drawn.plan?.layouts[canvases.indexOf(canvas)];
export const nodeShapes = () => [...ourCanvas.querySelectorAll("[data-node], [data-fold]")];
export const numberOfShape = ({ dataset }) => Number(dataset.node ?? dataset.fold);

// Drawing

export function drawTrees() {
  const { view, difference } = state;
  const room = roomForTrees();
  const isDifferenceNew = difference?.id !== drawn.difference?.id;
  if (view.key !== drawn.view?.key) mayShrink = false;
  if (view.damage) {
    ourCanvas.replaceChildren();
    drawn = { view, room };
  } else {
    const styles = stylesFor(shownTrees(), wantsDetails);
    updateFolds(drawn.view, isDifferenceNew, styles, room);
    drawn = { view, room, difference, ...planAndScale(shownTrees(), styles, room) };
    drawPictures();
    colour();
  }
  drawOverview();
  if (state.offer) reveal(shapeOf(shownView().phrase));
  else if (isDifferenceNew) revealDifference();
  else if (state.cursor) reveal(shapeOf(state.cursor));
}

export function drawSelection() {
  if (drawn.plan && unfoldHidden(state.selection)) drawTrees();
  for (const shape of nodeShapes()) {
    const number = numberOfShape(shape);
    shape.classList.toggle("selected", state.selection.includes(number));
    shape.classList.toggle("cursor", number === state.cursor);
  }
}

export function redrawTrees() {
  drawTrees();
  drawSelection();
}

function drawPictures() {
  const { plan, scale } = drawn;
  for (const index of plan.layouts.keys()) {
    const canvas = canvases[index];
    keepingScroll(canvas, () => canvas.replaceChildren(pictureOf(plan, index, scale)));
  }
  byId("details").ariaPressed = showsDetails(plan.style);
}

function colour() {
  const { nodes, hits, comparison, phrase } = shownView();
  colourMarks(nodes, shapeOf);
  if (state.offer) {
    shapeOf(phrase).classList.add("suggested");
    for (const { number, parent } of nodes) {
      if (parent === phrase) shapeOf(number, "edge").classList.add("suggested");
    }
    return;
  }
  colourNodes(hits, "hit", shapeOf);
  if (!comparison) return;
  const theirShapeOf = (number, field) => shapeOf(number, field, otherCanvas);
  colourDifferences(comparison.differences, state.difference, "ours", shapeOf);
  colourDifferences(comparison.differences, state.difference, "theirs", theirShapeOf);
}

// Fitting

function roomForTrees() {
  const { width, height } = ourCanvas.parentElement.getBoundingClientRect();
  const between = byId("comparison").offsetHeight - otherCanvas.offsetHeight;
  // Sizes are rounded, and one pixel too many would bring scrollbars.
  return { width: Math.floor(width), height: Math.max(1, Math.floor(height) - between - 2) };
}

export function hasRoomChanged() {
  const { width, height } = roomForTrees();
  return width !== drawn.room?.width || Math.abs(height - drawn.room.height) > 1;
}

function planAndScale(trees, styles, room) {
  const plan = bestPlan(trees, folds, styles, room);
  if (plan.scale >= 1 || mayShrink) return { plan, scale: zoom ?? plan.scale };
  // A tree that is scrolled along gets scrollbars and the overview, which take of its height.
  const height = room.height - OVERVIEW_HEIGHT - SCROLLBAR * trees.length;
  const isTooWide = plan.width > room.width;
  const scrolled = isTooWide ? bestPlan(trees, folds, styles, { ...room, height }) : plan;
  return { plan: scrolled, scale: zoom ?? 1 };
}

export function zoomBy(factor) {
  const smallest = Math.min(SMALLEST_ZOOM, drawn.scale ?? 1);
  zoom = clamp((drawn.scale ?? 1) * factor, smallest, LARGEST_ZOOM);
  redrawTrees();
}

export function zoomToFit() {
  zoom = null;
  mayShrink = true;
  redrawTrees();
}

export function toggleDetails() {
  if (drawn.plan) wantsDetails = !showsDetails(drawn.plan.style);
  redrawTrees();
}

// Folding

// Gives whether any of the nodes was hidden.
function unfoldHidden(numbers) {
  const { tree, partOf } = layoutIn();
  const hidden = numbers.filter((number) => partOf.has(number) && isStub(partOf.get(number)));
  if (hidden.length) unfoldNodes(tree, hidden);
  return hidden.length > 0;
}

// What is selected inside of the phrase must have been let go.
export function toggleFold(number, canvas = ourCanvas) {
  togglePhrase(layoutIn(canvas).tree.byNumber.get(number));
  redrawTrees();
  reveal(shapeOf(number, null, canvas));
}

// Unfolds all, or if nothing is folded, folds as much as it takes to fit. Gives whether any
// phrase was or is folded.
export function toggleAllFolds() {
  const hadFolds = hasFolds();
  if (hadFolds) {
    unfoldEverything();
  } else {
    letFoldsFollowRoom();
    zoom = null;
  }
  mayShrink = false;
  redrawTrees();
  if (!state.cursor) scrollToStart();
  return hadFolds || hasFolds();
}

const hasFolds = () => Boolean(drawn.plan?.layouts.some(({ columns }) => columns.some(isStub)));

// Bringing things into view

// To the root, or in a sentence without phrases to the first word.
export function scrollToStart() {
  for (const canvas of canvases.toReversed()) {
    canvas.scrollTo(0, 0);
    const root = layoutIn(canvas) && rootOf(layoutIn(canvas).tree);
    if (root) reveal(shapeOf(root.number, null, canvas));
  }
  revealDifference();
}

function revealDifference() {
  for (const canvas of canvases.toReversed()) {
    reveal(canvas.querySelector(".at-issue, .near-issue"));
  }
}

export function reveal(shape) {
  if (shape) scrollIntoView(shape);
}

// Unfolds what hides the node, scrolls to it or to its label, and gives that shape.
export function revealNode(number, field = null) {
  if (unfoldHidden([number])) redrawTrees();
  const shape = shapeOf(number, field);
  reveal(shape);
  return shape;
}
