// The table of commands, and the keys, toolbars and help that are made from it.

import * as actions from "./actions.js";
import { settleDifference, stepThroughDifferences } from "./comparison.js";
import { down, sideways, toEnd, toSister, up } from "./cursor.js";
import { button, byId } from "./dom.js";
import { showFStructure } from "./f-structure.js";
import { fillHelp } from "./help.js";
import * as navigation from "./navigation.js";
import { focusReadings, takeReading } from "./readings.js";
import { scrollByKey } from "./scrolling.js";
import { call } from "./server.js";
import { drawCorpusState } from "./sidebar.js";
import { state } from "./state.js";
import { toggleDetails, zoomBy, zoomToFit } from "./tree.js";

const { edit, editAndRelist, editAndReview, isBusy, relabelSelected, run } = actions;
const { extendSelection, moveCursor } = navigation;
const ZOOM_STEP = 1.2;

// A command with a `tool` has a button in the toolbar. One without `help` is told of by another.
const command = (key, help, action, tool = null) => ({ key, help, action, tool });
const heading = (text) => ({ heading: text });
const editingTool = (label, className = "") => ({ bar: "toolbar", label, className });
const sentenceTool = (label, className = "") => ({ bar: "sentence-tools", label, className });
const viewTool = (label, others = {}) => ({ bar: "view-tools", label, ...others });

const COMMANDS = [
  command("ArrowLeft", null, moveCursor(sideways(-1))),
  command("ArrowRight", null, moveCursor(sideways(1))),
  command("ArrowUp", null, moveCursor(up)),
  command("ArrowDown", null, moveCursor(down)),
  command("Home", null, moveCursor(toEnd(-1))),
  command("End", null, moveCursor(toEnd(1))),
  command("Shift+ArrowLeft", null, extendSelection(toSister(-1))),
  command("Shift+ArrowRight", null, extendSelection(toSister(1))),
  command("Shift+ArrowUp", null, extendSelection(up)),
  command("Shift+ArrowDown", null, extendSelection(down)),
  command("Ctrl+ArrowLeft", null, () => scrollByKey(-1, 0)),
  command("Ctrl+ArrowRight", null, () => scrollByKey(1, 0)),
  command("Ctrl+ArrowUp", null, () => scrollByKey(0, -1)),
  command("Ctrl+ArrowDown", null, () => scrollByKey(0, 1)),
  command(".", "Keep the selection while you move on to another node", navigation.holdSelection),
  command("Escape", "Drop the selection or suggestion", actions.deselect),

  heading("Building phrases"),
  command("Space", "Tag the words, or suggest the next phrase",
    actions.suggest, editingTool("Suggest", "main")),
  command("Enter", "Accept the suggestion, or go through the marked labels",
    actions.acceptOrReview, editingTool("Accept")),
  command("x", "Reject the suggestion for good", actions.reject, editingTool("Reject")),
  command("g", "Group the selection, with its category and functions",
    () => editAndReview("group"), editingTool("Group", "gap")),
  command("G", "Group it under a category that you type", actions.groupAs, editingTool("Group as")),
  command("u", "Ungroup the selected phrase",
    () => editAndReview("ungroup"), editingTool("Ungroup")),
  command("i", "Build the inside of the selected span",
    () => editAndReview("structure"), editingTool("Span", "gap")),
  command("k", "Find the chunks", () => edit("chunks"), editingTool("Chunks")),
  command("w", "Parse the whole sentence", () => edit("network"), editingTool("Parse")),

  heading("Undoing and saving"),
  command("Ctrl+z", "Undo", () => editAndRelist("undo"), editingTool("Undo", "gap")),
  command("Ctrl+y", "Redo", () => editAndRelist("redo"), editingTool("Redo")),
  command("v", "Save the tree as SVG", actions.savePicture, editingTool("SVG", "gap")),
  command("Ctrl+s", "Write the file now", save),

  heading("Edges and labels"),
  command("a", "Attach the selection to the phrase selected last", actions.attachSelected),
  command("A", "The same, by a secondary edge", actions.linkSelected),
  command("D", "Remove a secondary edge of the selected node", actions.unlinkSelected),
  command("d", "Detach the selection", () => edit("reattach")),
  command("t", "Edit the tag or category", () => relabelSelected("tag")),
  command("e", "Edit the edge", () => relabelSelected("edge")),
  command("m", "Edit the morphology", () => relabelSelected("morph")),
  command("l", "Edit the lemma", () => relabelSelected("lemma")),
  command(";", "Comment on the node or sentence", actions.comment),
  command("y", "Confirm the amber labels, and all attachments", () => edit("confirm_doubtful")),

  heading("Words and sentence boundaries"),
  command("s", "Split the selected word", actions.splitToken),
  command("j", "Join the selected words, or one with the next", () => edit("merge_tokens")),
  command("W", "Correct the selected word; its original is kept", actions.correctWord),
  command("S", "Split the sentence before the selected word",
    () => editAndRelist("split_sentence")),
  command("J", "Join the next sentence to this one", () => editAndRelist("merge_sentences")),

  heading("Readings"),
  command("r", "Choose a reading: ↑ ↓, Enter for yes, x for no, Backspace takes back",
    focusReadings),
  command("R", "Take the grammar's tree in place of this one", takeReading),
  command("f", "Show the f-structure of the reading on show", showFStructure),

  heading("Sentences"),
  command("p", "The previous sentence", () => actions.openNeighbour(-1), sentenceTool("‹")),
  command("n", "The next sentence", () => actions.openNeighbour(1), sentenceTool("›")),
  command("o", "Postpone the sentence",
    () => actions.leaveAs("postponed"), sentenceTool("Postpone", "gap")),
  command("c", "Confirm the sentence, and go on",
    actions.confirmSentence, sentenceTool("Confirm", "main")),

  heading("Comparing"),
  command("1", "Keep the upper tree, and go on",
    () => actions.chooseVersion("keep")),
  command("2", "Take the lower tree, and go on", () => actions.chooseVersion("take")),
  command("3", "Keep the upper tree's side of the current difference",
    () => settleDifference("keep_difference")),
  command("4", "Take the lower tree's side of it", () => settleDifference("take_difference")),
  command("5", "The previous difference", () => stepThroughDifferences(-1)),
  command("6", "The next difference", () => stepThroughDifferences(1)),

  heading("View"),
  command("/", "Search", navigation.startSearch),
  command("b", "Fold or unfold the sidebar", navigation.toggleSidebar,
    viewTool("☰", { bar: "sidebar-tools", id: "sidebar-switch" })),
  command("z", "Fold or unfold the selected phrase", navigation.foldSelected),
  command("Z", "Unfold all phrases, or fold them to fit", navigation.foldAll, viewTool("Folds")),
  command("M", "Show or hide morphology and lemmas",
    toggleDetails, viewTool("Morph", { id: "details" })),
  command("+", "Zoom in", () => zoomBy(ZOOM_STEP)),
  command("-", "Zoom out", () => zoomBy(1 / ZOOM_STEP)),
  command("0", "Fit the window, however small that is", zoomToFit, viewTool("Fit")),
  command("?", "This help", () => byId("help").showModal(), viewTool("Keys")),
];

async function save() {
  drawCorpusState(await call("save"));
}

export function connectCommands() {
  fillToolbars();
  fillHelp(COMMANDS);
  document.onkeydown = takeKey;
  document.addEventListener("idle", obeyWaitingKeys);
}

function fillToolbars() {
  for (const { key, help, action, tool } of COMMANDS) {
    if (!tool) continue;
    const shortKey = key.replace("Ctrl+", "^");
    const { bar, label, ...others } = tool;
    const properties = { title: `${help} (${key})`, ...others };
    byId(bar).append(button(label, shortKey, () => run(action), properties));
  }
  byId("sidebar-switch").ariaPressed = true;
}

function takeKey(event) {
  if (event.key === "Escape" && event.target.matches("button, select")) event.target.blur();
  if (event.target.matches("input, select") || byId("help").open) return;
  const key = keyName(event);
  if (event.target.matches("button") && ["Space", "Enter"].includes(key)) return;
  const mayBeForPrompt = isBusy() && (key.length === 1 || key === "Backspace");
  if (!commandFor(key) && !mayBeForPrompt) return;
  event.preventDefault();
  state.waitingKeys.push(key);
  obeyWaitingKeys();
}

// As the table has it.
function keyName(event) {
  const name = event.key === " " ? "Space" : event.key;
  if (name.startsWith("Arrow")) return arrowName(event);
  // AltGr is reported as Ctrl and Alt.
  const isControl = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (!isControl) return name;
  // Ctrl+Shift+z redoes too.
  return name === "Z" ? "Ctrl+y" : `Ctrl+${name}`;
}

// With Alt or Meta, an arrow is the browser's way back and forth.
function arrowName({ key, altKey, metaKey, ctrlKey, shiftKey }) {
  if (altKey || metaKey) return `Alt+${key}`;
  return `${ctrlKey ? "Ctrl+" : ""}${shiftKey ? "Shift+" : ""}${key}`;
}

const commandFor = (key) => COMMANDS.find((candidate) => candidate.key === key);

function obeyWaitingKeys() {
  while (state.waitingKeys.length && !isBusy()) {
    const found = commandFor(state.waitingKeys.shift());
    if (found) run(found.action);
  }
}
