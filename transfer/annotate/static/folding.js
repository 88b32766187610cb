// What is left of a tree to be drawn when some of its phrases are folded.

import { ancestors } from "./structure.js";

const PUNCTUATION = /^\p{P}+$/u;

// `folds` has the signatures of the folded phrases. The result has:
// - `columns`, from left to right: the words, and a stub for each run of a folded phrase's words;
// - `phrases`, each after its children;
// - `partOf`, which gives for a node's number its own part, or the stub that hides it.
// A part has a `parent`, and the `first` and `last` of its columns. All but stubs have a `node`.
export function foldedTree(tree, folds) {
  const hiders = outermostFolds(tree, folds);
  const partOf = new Map();
  for (const node of tree.nodes) {
    if (!hiders.has(node)) partOf.set(node.number, { node, children: [] });
  }
  for (const part of partOf.values()) part.parent = partOf.get(part.node.parent?.number) ?? null;
  const columns = columnsOf(tree.words, hiders, partOf);
  const phrases = [];
  for (const node of tree.phrases) {
    if (hiders.has(node)) partOf.set(node.number, partOf.get(node.words[0].number));
    else phrases.push(partOf.get(node.number));
  }
  setSpans(columns, phrases);
  return { tree, columns, phrases, partOf };
}

export const isStub = (part) => !part.node;

// For each hidden node, the phrase that hides it and is itself in view.
function outermostFolds(tree, folds) {
  const hiders = new Map();
  for (const node of tree.nodes.toReversed()) {
    const { parent } = node;
    if (hiders.has(parent)) hiders.set(node, hiders.get(parent));
    else if (parent && folds.has(parent.signature)) hiders.set(node, parent);
  }
  for (const [index, word] of tree.words.entries()) {
    const before = hiders.get(tree.words[index - 1]);
    if (!before || !isLoosePunctuation(word)) continue;
    // A comma belongs to no phrase, but makes no gap in one either.
    const next = tree.words.slice(index).find((later) => !isLoosePunctuation(later));
    if (hiders.get(next) === before) hiders.set(word, before);
  }
  return hiders;
}

function isLoosePunctuation({ parent, tag, word }) {
  return !parent && (tag.startsWith("$") || PUNCTUATION.test(word));
}

function columnsOf(words, hiders, partOf) {
  const columns = [];
  for (const word of words) {
    if (!hiders.has(word)) {
      columns.push(partOf.get(word.number));
      continue;
    }
    const parent = partOf.get(hiders.get(word).number);
    if (columns.at(-1)?.parent !== parent) columns.push({ parent, words: [], children: [] });
    columns.at(-1).words.push(word);
    partOf.set(word.number, columns.at(-1));
  }
  return columns;
}

function setSpans(columns, phrases) {
  for (const [index, column] of columns.entries()) {
    column.first = index;
    column.last = index;
    column.parent?.children.push(column);
  }
  for (const phrase of phrases) {
    phrase.children.sort((first, second) => first.first - second.first);
    phrase.first = phrase.children[0].first;
    phrase.last = Math.max(...phrase.children.map((child) => child.last));
    phrase.parent?.children.push(phrase);
  }
}

// Takes out of the `folds` those that hide the node.
export function unfoldAround(node, tree, folds) {
  while (true) {
    const part = foldedTree(tree, folds).partOf.get(node.number);
    if (!isStub(part)) return;
    folds.delete(part.parent.node.signature);
  }
}

// The signatures of the phrases that must stay open for these nodes to be seen.
export function phrasesAround(nodes) {
  return new Set(nodes.flatMap(ancestors).map((phrase) => phrase.signature));
}
