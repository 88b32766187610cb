// The actions that move through a tree and change how much of it is seen. None of them edits.

import { deselect, select } from "./actions.js";
import { extend, move, placeCursor, toggleHeld } from "./cursor.js";
import { byId, say } from "./dom.js";
import { foldedTree, isStub } from "./folding.js";
import { Refusal } from "./server.js";
import { state } from "./state.js";
import { isWord, treeOf } from "./structure.js";
import { revealNode, toggleAllFolds, toggleFold } from "./tree.js";

export const moveCursor = (way) => () => stepWith(move, way);
export const extendSelection = (way) => () => stepWith(extend, way);

function stepWith(selecting, way) {
  if (!treeOf(state.view).words.length) return;
  if (state.offer) deselect();
  select(selecting(way));
  revealNode(state.cursor);
}

export function holdSelection() {
  if (!state.selection.length) throw new Refusal("Move to a word or phrase with the arrows first.");
  if (toggleHeld()) say("This stays selected. Move on to the next node, or to the new parent.");
  else say("This is let go when you move on.");
}

// At a word, its parent.
export function foldSelected() {
  const node = treeOf(state.view).byNumber.get(state.selection.at(-1));
  const phrase = node && (isWord(node) ? node.parent : node);
  if (!phrase) throw new Refusal("Select a phrase to fold or unfold.");
  foldPhrase(phrase.number);
}

// Or unfolds it. It takes the place of what is selected inside, which would unfold it again.
export function foldPhrase(number) {
  const tree = treeOf(state.view);
  const phrase = tree.byNumber.get(number);
  const { partOf } = foldedTree(tree, new Set([phrase.signature]));
  const inView = (other) => (isStub(partOf.get(other)) ? number : other);
  if (state.cursor && inView(state.cursor) === number) placeCursor(phrase);
  select([...new Set(state.selection.map(inView))]);
  toggleFold(number);
}

export function foldAll() {
  if (!toggleAllFolds()) say("Nothing is folded, and folding would not help.");
}

export function toggleSidebar() {
  showSidebar(byId("sidebar").hidden);
}

function showSidebar(isShown) {
  byId("sidebar").hidden = !isShown;
  byId("sidebar-switch").ariaPressed = isShown;
  byId("list").querySelector(".current")?.scrollIntoView({ block: "nearest" });
}

export function startSearch() {
  showSidebar(true);
  byId("search").focus();
}
