// Around the tree: the sentence's text, the selected node, its readings and the comparison.
// The `handlers` are actions, which are passed in since actions.js imports this module.

import { drawComparisonBar } from "./comparison.js";
import { badges, button, byId, element, say } from "./dom.js";
import { counted } from "./lettering.js";
import { drawReadings } from "./readings.js";
import { drawExpectation } from "./sidebar.js";
import {
  EMPTY, markedLabels, nodeByNumber, nodeName, shownView, state, tokensIn,
} from "./state.js";
import { reveal, shapeOf } from "./tree.js";

const KEYS_BY_FIELD = { tag: "t", category: "t", edge: "e", morph: "m", lemma: "l" };
// By a part of what a conversion has said of the tree. The first that fits counts.
const ORIGIN_NAMES = [
  ["mixed", "from the grammar's parts and the model"],
  ["statistical", "from the model"],
  ["edited from", "edited from one of several readings"],
  ["took the", "one of several readings"],
  ["", "left in parts"],
];

// Above the tree

export function drawHeading(handlers) {
  const { key, status, reasons } = state.view;
  byId("title").textContent = `Sentence ${key}`;
  // The server goes by the text, in which a note may look like a mark.
  const shownReasons = reasons.filter((reason) => reason !== "marked" || markedLabels().length);
  byId("badges").replaceChildren(...badges([status, ...shownReasons]));
  drawExpectation();
  const text = byId("text");
  text.replaceChildren();
  for (const token of tokensIn(shownView())) text.append(wordElement(token, handlers), " ");
}

function wordElement(token, { toggleSelected }) {
  const onclick = () => {
    toggleSelected(token.number);
    reveal(shapeOf(token.number));
  };
  const original = token.original && element("del", { title: "As in the text" }, token.original);
  return element("span", { onclick, className: wordClass(token) }, token.word, original);
}

function wordClass(token) {
  if (state.offer) return isWithin(token, [state.offer.preview.phrase]) ? "suggested" : "";
  return isWithin(token, state.selection) ? "selected" : "";
}

// Whether the node, or a phrase above it, has one of the numbers.
function isWithin(node, numbers) {
  if (numbers.includes(node.number)) return true;
  return node.parent !== null && isWithin(nodeByNumber(node.parent), numbers);
}

// Under the tree

export function drawInspector(handlers) {
  const { view, selection } = state;
  const inspector = byId("inspector");
  if (selection.length === 0) {
    inspector.replaceChildren(
      element("b", {}, "Sentence"), commentButton(view.own_comment, handlers), ...originBadges(view),
    );
  } else if (selection.length === 1) {
    const node = nodeByNumber(selection[0]);
    inspector.replaceChildren(element("b", {}, nodeName(node)), ...nodeButtons(node, handlers));
  } else {
    inspector.replaceChildren(element("b", {}, `${selection.length} selected`));
  }
}

function originBadges({ origin }) {
  if (!origin) return [];
  const [, name] = ORIGIN_NAMES.find(([part]) => origin.includes(part));
  return [element("span", { id: "origin", className: "badge open", title: origin }, name)];
}

function nodeButtons(node, handlers) {
  const hasField = (field) => (field === "edge" ? node.parent !== null : field in node);
  const fields = Object.keys(KEYS_BY_FIELD).filter(hasField);
  return [
    ...fields.map((field) => labelButton(node, field, handlers)),
    ...(node.word === null ? [] : [correctionButton(node, handlers)]),
    commentButton(node.comment, handlers),
    ...node.secondary.map((edge) => unlinkButton(node, edge, handlers)),
  ];
}

function labelButton(node, field, { run, relabel }) {
  const label = node[field];
  const title = state.tagsets[field]?.[label] ?? "";
  const action = () => run(() => relabel(node, field));
  return button(`${field}: ${label}`, KEYS_BY_FIELD[field], action, { title });
}

function correctionButton({ original }, { run, correctWord }) {
  const label = original === null ? "Correct" : `Corrected from '${original}'`;
  return button(label, "W", () => run(correctWord));
}

function commentButton(text, { run, comment }) {
  return button(text ? `Comment: ${text}` : "Add a comment", ";", () => run(comment));
}

function unlinkButton(node, { label, parent }, { run, edit }) {
  const action = () => run(() => edit("unlink", { nodes: [node.number], parent, value: label }));
  return button(`Remove ${label} to ${nodeName(nodeByNumber(parent))}`, "D", action);
}

// Says what is wrong with the sentence, or else what to do next.
export function drawHint() {
  const { damage, warnings, unpaired, nodes, readings, origin } = state.view;
  const marked = markedLabels();
  if (damage) {
    say(`This sentence is damaged, and stays as it is: ${damage}`, "error");
  } else if (warnings.length) {
    say(`If you edit this sentence: ${warnings[0]}`, "error");
  } else if (unpaired) {
    say(`${unpairedHint(state.view)} ${marked.length ? marksHint(marked) : ""}`.trim());
  } else if (readings && state.view.is_in_parts && !origin) {
    say("This sentence has no whole tree. R takes the grammar's, and w the model's.");
  } else if (marked.length) {
    say(marksHint(marked));
  } else if (nodes.every((node) => node.tag === EMPTY)) {
    say("Space tags the words; w parses the whole sentence.");
  } else {
    say("Select by clicks or with the arrows and Shift, then g groups. "
      + "Space suggests the next phrase. ? shows all keys.");
  }
}

function unpairedHint({ captions: [, file], overlapping }) {
  const cause = overlapping
    ? `sentence ${overlapping} of ${file} has other boundaries, as after a split or a join`
    : `${file} has no sentence with these words at this id or place`;
  return `Nothing to compare: ${cause}.`;
}

function marksHint(marked) {
  const places = marked.filter(({ field }) => field === "attachment").length;
  const count = `${marked.length} to confirm`;
  if (!places) return `${count}. Enter goes through them; y confirms the amber ones.`;
  return `${count}, with ${counted(places, "dashed attachment")}. `
    + "Enter goes through them; y confirms the amber and the dashed ones.";
}

// Beside the tree

export function drawSide(handlers) {
  drawReadings(handlers);
  drawComparisonBar(handlers);
}
