// Where the arrow keys lead, and what they select. The functions that move give the new selection.

import { isStub } from "./folding.js";
import { state } from "./state.js";
import { ancestors, isWord, rootOf, treeOf } from "./structure.js";
import { layoutIn } from "./tree.js";

// The number of the word that the cursor stands over. Going down leads back to it, and it tells
// at which of its stubs a folded phrase was entered.
let footing = 1;
// The numbers that stay selected when the cursor moves on.
let held = [];

const currentTree = () => treeOf(state.view);

// Ways: each gives the next node, or nothing if there is none. Without a node to start from, the
// cursor comes back where it was last.

// Along the words; from an open phrase, to its sister.
export const sideways = (step) => (node) => {
  if (!node) return columnAt(footingIndex());
  const part = layoutIn().partOf.get(node.number);
  if (isWord(node) || isStub(part.children[0])) return nextColumn(footingIndex() + step);
  return sister(node, step) ?? nextColumn(step > 0 ? part.last + 1 : part.first - 1);
};

// To a sister if there is one, since only sisters can be grouped.
export const toSister = (step) => (node) => (node && sister(node, step)) ?? sideways(step)(node);

export const toEnd = (step) => () => columnAt(step > 0 ? -1 : 0);
export const up = (node) => (node ? node.parent : rootOf(currentTree()) ?? columnAt(0));

export function down(node) {
  if (!node) return columnAt(footingIndex());
  return node.children.find(standsOverFooting) ?? node.children[0];
}

function sister(node, step) {
  const sisters = (node.parent?.children ?? currentTree().tops)
    .filter(({ number }) => !isStub(layoutIn().partOf.get(number)));
  return sisters[sisters.indexOf(node) + step];
}

const footingIndex = () => layoutIn().partOf.get(footing).first;
const nextColumn = (index) => (index < 0 ? undefined : columnAt(index));

// The word, or the folded phrase.
function columnAt(index) {
  const column = layoutIn().columns.at(index);
  if (!column) return undefined;
  footing = (column.node ?? column.words[0]).number;
  return column.node ?? column.parent.node;
}

const standsOverFooting = ({ words }) => words.some((word) => word.number === footing);

// Moving

// Selects the next node in place of the last.
export function move(way) {
  const number = advance(way);
  held = held.filter((other) => state.selection.includes(other));
  return including(held, number);
}

// Selects the next node too. Going back lets go of the last again.
export function extend(way) {
  const number = advance(way);
  const { selection } = state;
  const isBack = number === selection.at(-2) && !held.includes(selection.at(-1));
  return isBack ? selection.slice(0, -1) : including(selection, number);
}

// The last one counts as the parent when attaching.
const including = (numbers, last) => [...numbers.filter((number) => number !== last), last];

// A hidden cursor starts from what the mouse has selected.
function advance(way) {
  const node = currentTree().byNumber.get(state.cursor ?? state.selection.at(-1));
  if (node) standOver(node);
  placeCursor(way(node) ?? node);
  return state.cursor;
}

function standOver(node) {
  if (!standsOverFooting(node)) footing = node.words[0].number;
}

export function placeCursor(node) {
  standOver(node);
  state.cursor = node.number;
}

// Keeps the selection while the cursor moves on. At a node that is kept already, lets go of it,
// and gives false.
export function toggleHeld() {
  const last = state.selection.at(-1);
  const wasHeld = held.includes(last);
  held = state.selection.filter((number) => !wasHeld || number !== last);
  return !wasHeld;
}

export function hideCursor() {
  state.cursor = null;
  held = [];
}

// After an edit

// Finds the cursor's place in the view that is about to be shown, where the nodes may have other
// numbers. Gives the `selection`, or if that is empty and the cursor is in use, its node.
export function carryCursor(view, selection) {
  const earlier = state.view;
  if (selection.length) return selection;
  const node = state.cursor && currentTree().byNumber.get(state.cursor);
  hideCursor();
  if (view.key !== earlier?.key || view.damage || earlier.damage) {
    footing = 1;
  } else if (view !== earlier) {
    footing = wordAtSameLetter(currentTree(), treeOf(view)).number;
    if (node) placeCursor(successor(node, currentTree(), treeOf(view)));
  }
  return state.cursor ? [state.cursor] : [];
}

function wordAtSameLetter(before, after) {
  let letters = before.words.slice(0, footing - 1).map(({ word }) => word).join("").length;
  for (const word of after.words) {
    letters -= word.word.length;
    if (letters < 0) return word;
  }
  return after.words.at(-1);
}

// The phrase that was made around the node, else the node itself, else what is left below it.
function successor(node, before, after) {
  const word = after.byNumber.get(footing);
  const line = [word, ...ancestors(word)];
  const isLike = ({ category, words }) => category === node.category
    && words.length >= node.words.length;
  const smaller = line.filter(({ words }) => words.length <= node.words.length);
  const same = isWord(node) ? word : line.find(isLike) ?? smaller.at(-1);
  const wasGrouped = after.phrases.length === before.phrases.length + 1;
  return (wasGrouped && same.parent) || same;
}
