// The trees on the page: drawing them to fit, folding and zooming them, and finding their shapes.

import { colourDifferences, colourMarks, colourNodes } from "./colours.js";
import { byId } from "./dom.js";
import { bestPlan, clamp, foldsThatFit, showsDetails, stylesFor } from "./fitting.js";
import { foldableAt, isStub, phrasesAround, unfoldAround } from "./folding.js";
import { OVERVIEW_HEIGHT, drawOverview } from "./overview.js";
import { pictureOf } from "./picture.js";
import { keepingScroll, scrollIntoView } from "./scrolling.js";
import { shownView, state } from "./state.js";
import { rootOf, treeOf } from "./structure.js";

const SMALLEST_ZOOM = 0.2;
const LARGEST_ZOOM = 3;
// In pixels.
const SCROLLBAR = 16;
// An edit that brings so many phrases has made a new tree, which is folded anew.
const PHRASES_OF_NEW_TREE = 3;

const ourCanvas = byId("tree");
const otherCanvas = byId("other");
const canvases = [ourCanvas, otherCanvas];

// The signatures of the folded phrases, in both trees of a comparison.
let folds = new Set();
// Until the annotator works on a sentence, its folds follow the room that there is.
let areFoldsSettled = false;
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
  if (view.damage) {
    ourCanvas.replaceChildren();
    drawn = { view, room };
  } else {
    updateFolds(room, isDifferenceNew);
    drawn = { view, room, difference, ...planAndScale(room) };
    drawPictures();
    colour();
  }
  drawOverview();
  if (state.offer) reveal(shapeOf(shownView().phrase));
  else if (isDifferenceNew) revealDifference();
  else if (state.cursor) reveal(shapeOf(state.cursor));
}

export function drawSelection() {
  if (drawn.plan && unfoldAll(state.selection, ourCanvas)) drawTrees();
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

// Ours, and in a comparison the other.
function shownTrees() {
  const { comparison } = state.view;
  return [shownView(), comparison].filter(Boolean).map(treeOf);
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

// For each tree of a comparison, the nodes of the current difference.
function nodesAtIssue() {
  if (!state.difference || state.offer) return [];
  const sides = [state.difference.ours, state.difference.theirs];
  return shownTrees().map(({ byNumber }, index) => (
    [...sides[index].nodes, ...sides[index].near].map((number) => byNumber.get(number))));
}

function revealDifference() {
  for (const canvas of canvases.toReversed()) {
    reveal(canvas.querySelector(".at-issue, .near-issue"));
  }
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

function planAndScale(room) {
  const trees = shownTrees();
  const styles = stylesFor(trees, wantsDetails);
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

function updateFolds(room, isDifferenceNew) {
  const [earlier, now] = [drawn.view, state.view];
  const growth = earlier && treeOf(now).phrases.length - treeOf(earlier).phrases.length;
  // While differences are settled, the folds make room for one after the other.
  const isEdited = earlier?.version !== now.version && !(isDifferenceNew && state.difference);
  if (earlier?.key !== now.key) mayShrink = false;
  if (earlier?.key !== now.key || growth >= PHRASES_OF_NEW_TREE) areFoldsSettled = false;
  else if (isEdited || state.offer) areFoldsSettled = true;
  if (!areFoldsSettled) foldToFit(room);
  // Hits unfold when they come, and can then be folded by hand.
  const areHitsNew = earlier?.key !== now.key || `${earlier.hits}` !== `${now.hits}`;
  const [tree] = shownTrees();
  for (const node of wantedNodes(areHitsNew || !areFoldsSettled)) unfoldAround(node, tree, folds);
  if (!isDifferenceNew) return;
  for (const [index, nodes] of nodesAtIssue().entries()) {
    for (const node of nodes) unfoldAround(node, shownTrees()[index], folds);
  }
}

// Those that must not be hidden.
function wantedNodes(withHits) {
  const { byNumber } = treeOf(shownView());
  if (state.offer) return byNumber.get(shownView().phrase).children;
  const numbers = [...state.selection, ...(withHits ? state.view.hits : [])];
  return numbers.map((number) => byNumber.get(number));
}

function foldToFit(room) {
  const trees = shownTrees();
  const spared = phrasesAround([...wantedNodes(true), ...nodesAtIssue().flat()]);
  folds = foldsThatFit(trees, stylesFor(trees, wantsDetails), room, spared, notablePhrases(trees));
}

// Those around what the annotator has come to look at: differences, or else marked labels.
function notablePhrases([ours, theirs]) {
  const { comparison } = shownView();
  const isMarked = ({ marks }) => Object.keys(marks).length > 0;
  if (!comparison) return phrasesAround(ours.nodes.filter(isMarked));
  return phrasesAround([
    ...comparison.ours.map((number) => ours.byNumber.get(number)),
    ...comparison.theirs.map((number) => theirs.byNumber.get(number)),
  ]);
}

// Gives whether any of the nodes was hidden.
function unfoldAll(numbers, canvas) {
  const { tree, partOf } = layoutIn(canvas);
  const hidden = numbers.filter((number) => partOf.has(number) && isStub(partOf.get(number)));
  for (const number of hidden) unfoldAround(tree.byNumber.get(number), tree, folds);
  if (hidden.length) areFoldsSettled = true;
  return hidden.length > 0;
}

// Of a phrase, or of a word's parent. What is selected inside of it must have been let go.
export function toggleFold(number, canvas = ourCanvas) {
  const phrase = foldableAt(layoutIn(canvas).tree.byNumber.get(number));
  if (!folds.delete(phrase.signature)) folds.add(phrase.signature);
  areFoldsSettled = true;
  redrawTrees();
  reveal(shapeOf(phrase.number, null, canvas));
}

// Unfolds all, or if nothing is folded, folds as much as it takes to fit. Gives whether any
// phrase was or is folded.
export function toggleAllFolds() {
  const hasFolds = () => Boolean(drawn.plan?.layouts.some(({ columns }) => columns.some(isStub)));
  areFoldsSettled = hasFolds();
  mayShrink = false;
  folds = new Set();
  redrawTrees();
  if (!state.cursor) scrollToStart();
  return areFoldsSettled || hasFolds();
}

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

export function reveal(shape) {
  if (shape) scrollIntoView(shape);
}

// Unfolds what hides the node, scrolls to it or to its label, and gives that shape.
export function revealNode(number, field = null, canvas = ourCanvas) {
  if (unfoldAll([number], canvas)) redrawTrees();
  const shape = shapeOf(number, field, canvas);
  reveal(shape);
  return shape;
}
