// The table of commands, and the keys, toolbars and help that are made from it.

import * as actions from "./actions.js";
import { button, byId, element } from "./dom.js";
import { call } from "./server.js";
import { drawCorpusState } from "./sidebar.js";
import { state } from "./state.js";
import { zoomBy, zoomToFit } from "./tree.js";

const { edit, editAndRelist, editAndReview, isBusy, redraw, relabelSelected, run } = actions;
const ZOOM_STEP = 1.2;

// A command with a `tool` has a button in one of the two bars.
const command = (key, help, action, tool = null) => ({ key, help, action, tool });
const editingTool = (label, className = "") => ({ bar: "toolbar", label, className });
const sentenceTool = (label, className = "") => ({ bar: "sentence-tools", label, className });

const COMMANDS = [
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
  command("Ctrl+z", "Undo", () => editAndRelist("undo"), editingTool("Undo", "gap")),
  command("Ctrl+y", "Redo", () => editAndRelist("redo"), editingTool("Redo")),
  command("v", "Save the tree as SVG", actions.savePicture, editingTool("SVG", "gap")),
  command("?", "This help", () => byId("help").showModal(), editingTool("Keys")),

  command("a", "Attach the selection to the phrase selected last", actions.attachSelected),
  command("A", "The same, by a secondary edge", actions.linkSelected),
  command("d", "Detach the selection", () => edit("reattach")),
  command("t", "Edit the tag or category", () => relabelSelected("tag")),
  command("e", "Edit the edge", () => relabelSelected("edge")),
  command("m", "Edit the morphology", () => relabelSelected("morph")),
  command("l", "Edit the lemma", () => relabelSelected("lemma")),
  command(";", "Comment on the node or sentence", actions.comment),
  command("y", "Confirm all doubtful labels", () => edit("confirm_doubtful")),
  command("s", "Split the selected word", actions.splitToken),
  command("j", "Join the selected words", () => edit("merge_tokens")),
  command("S", "Split the sentence before the selected word",
    () => editAndRelist("split_sentence")),
  command("J", "Join the next sentence to this one", () => editAndRelist("merge_sentences")),

  command("p", "The previous sentence", () => actions.openNeighbour(-1), sentenceTool("Previous")),
  command("n", "The next sentence", () => actions.openNeighbour(1), sentenceTool("Next")),
  command("o", "Postpone the sentence",
    () => actions.leaveAs("postponed"), sentenceTool("Postpone", "gap")),
  command("c", "Confirm the sentence, and go on",
    actions.confirmSentence, sentenceTool("Confirm", "main")),
  command("1", "In a comparison, keep the upper tree, and go on",
    () => actions.chooseVersion("keep")),
  command("2", "Take the lower tree, and go on", () => actions.chooseVersion("take")),

  command("/", "Search", () => byId("search").focus()),
  command("+", "Zoom in", () => zoom(ZOOM_STEP)),
  command("-", "Zoom out", () => zoom(1 / ZOOM_STEP)),
  command("0", "Fit the window", fitWindow),
  command("Escape", "Drop the selection or suggestion", actions.deselect),
  command("Ctrl+s", "Write the file now", save),
];
const MOUSE_HELP = [
  { key: "click", help: "Select a word or phrase; edit a label" },
  { key: "sweep", help: "Select all in a box" },
  { key: "drag", help: "Attach to a phrase, or drop on nothing to detach" },
  { key: "Shift+drag", help: "Add a secondary edge" },
  { key: "right click", help: "Suggest" },
];
const COLOUR_HELP = "Amber: doubtful. Red: unreliable. Dashed: the attachment is unreliable. "
  + "Violet: differs from the other annotation. Underlined: has a comment.";

function zoom(factor) {
  zoomBy(factor);
  redraw();
}

function fitWindow() {
  zoomToFit();
  redraw();
}

async function save() {
  drawCorpusState(await call("save"));
}

export function connectCommands() {
  fillToolbars();
  fillHelp();
  document.onkeydown = takeKey;
  document.addEventListener("idle", obeyWaitingKeys);
}

function fillToolbars() {
  for (const { key, help, action, tool } of COMMANDS) {
    if (!tool) continue;
    const shortKey = key.replace("Ctrl+", "^");
    const properties = { title: help, className: tool.className };
    byId(tool.bar).append(button(tool.label, shortKey, () => run(action), properties));
  }
}

function fillHelp() {
  const row = ({ key, help }) => element("li", {}, element("kbd", {}, key), help);
  const dialog = byId("help");
  dialog.append(
    element("h2", {}, "Mouse and keys"),
    element("ul", {}, MOUSE_HELP.map(row), COMMANDS.map(row)),
    element("p", {}, COLOUR_HELP),
  );
  dialog.onclick = () => dialog.close();
}

function takeKey(event) {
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
  // AltGr is reported as Ctrl and Alt.
  const isControl = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (!isControl) return name;
  // Ctrl+Shift+z redoes too.
  return name === "Z" ? "Ctrl+y" : `Ctrl+${name}`;
}

const commandFor = (key) => COMMANDS.find((candidate) => candidate.key === key);

function obeyWaitingKeys() {
  while (state.waitingKeys.length && !isBusy()) {
    const found = commandFor(state.waitingKeys.shift());
    if (found) run(found.action);
  }
}
