// Which phrases are folded: at first those that let the trees fit, then as the annotator wishes.
// What a selection, a hit, a suggestion or a difference goes into is unfolded.

import { foldsThatFit } from "./fitting.js";
import { phrasesAround, unfoldAround } from "./folding.js";
import { shownView, state } from "./state.js";
import { treeOf } from "./structure.js";

// An edit that brings so many phrases has made a new tree, which is folded anew.
const PHRASES_OF_NEW_TREE = 3;

// The signatures of the folded phrases, in both trees of a comparison.
export let folds = new Set();
// Until the annotator works on a sentence, its folds follow the room that there is.
let areSettled = false;

// Ours, and in a comparison the other.
export function shownTrees() {
  return [shownView(), state.view.comparison].filter(Boolean).map(treeOf);
}

// Before the trees are drawn. `earlier` is the view that was drawn last.
export function updateFolds(earlier, isDifferenceNew, styles, room) {
  const now = state.view;
  const isAnother = earlier?.key !== now.key;
  const growth = isAnother ? 0 : treeOf(now).phrases.length - treeOf(earlier).phrases.length;
  // While differences are settled, the folds make room for one after the other.
  const isEdited = earlier?.version !== now.version && !(isDifferenceNew && state.difference);
  const isNewTree = isAnother || growth >= PHRASES_OF_NEW_TREE || hasNewBoundary(earlier, now);
  if (isNewTree) areSettled = false;
  else if (isEdited || state.offer) areSettled = true;
  // Hits and differences unfold when they come, and can then be folded by hand.
  const areHitsNew = `${earlier?.hits}` !== `${now.hits}`;
  const wanted = wantedNodes(areHitsNew || !areSettled, isDifferenceNew || !areSettled);
  const trees = shownTrees();
  if (!areSettled) {
    folds = foldsThatFit(trees, styles, room, phrasesAround(wanted.flat()), notablePhrases(trees));
  }
  for (const [index, nodes] of wanted.entries()) {
    for (const node of nodes) unfoldAround(node, trees[index], folds);
  }
}

// Splitting or joining words keeps the letters, and a correction keeps the number of words.
function hasNewBoundary(earlier, now) {
  const letters = (view) => treeOf(view).words.map(({ word }) => word).join("");
  return treeOf(earlier).words.length !== treeOf(now).words.length
    && letters(earlier) !== letters(now);
}

// For each tree, those that must not be hidden.
function wantedNodes(withHits, withDifference) {
  const [ours, theirs] = shownTrees();
  if (state.offer) return [ours.byNumber.get(shownView().phrase).children];
  const difference = withDifference && state.difference;
  const placeOf = ({ nodes, near }) => [...nodes, ...near];
  const atIssue = (side) => (difference ? placeOf(difference[side]) : []);
  const numbers = [...state.selection, ...(withHits ? state.view.hits : []), ...atIssue("ours")];
  return [nodesIn(ours, numbers), nodesIn(theirs, atIssue("theirs"))];
}

// Those around what the annotator has come to look at: differences, or else marked labels.
function notablePhrases([ours, theirs]) {
  const { comparison } = shownView();
  const isMarked = ({ marks }) => Object.keys(marks).length > 0;
  if (!comparison) return phrasesAround(ours.nodes.filter(isMarked));
  return phrasesAround([...nodesIn(ours, comparison.ours), ...nodesIn(theirs, comparison.theirs)]);
}

const nodesIn = (tree, numbers) => numbers.map((number) => tree.byNumber.get(number));

// By hand

export function unfoldNodes(tree, numbers) {
  for (const node of nodesIn(tree, numbers)) unfoldAround(node, tree, folds);
  areSettled = true;
}

export function togglePhrase({ signature }) {
  if (!folds.delete(signature)) folds.add(signature);
  areSettled = true;
}

export function unfoldEverything() {
  folds = new Set();
  areSettled = true;
}

export function letFoldsFollowRoom() {
  areSettled = false;
}
