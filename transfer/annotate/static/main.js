// The keys and the toolbars, and the start.

import * as actions from "./actions.js";
import { button, byId, element, say } from "./dom.js";
import { connectMouse } from "./mouse.js";
import { isAsking } from "./prompt.js";
import { connectSidebar, drawOverall, load } from "./sidebar.js";
import { call, state } from "./state.js";
import { zoomBy } from "./tree.js";
import { waitingKeys } from "./typeahead.js";

const { assisted, edit, editList, run } = actions;
const zoom = (factor) => () => {
  zoomBy(factor);
  actions.redraw();
};

// A key, what it does, its action, and perhaps its toolbar, its button's text and class.
const COMMANDS = [
  ["Space", "Tag the words, or suggest the next phrase", actions.suggest, "toolbar", "Suggest", "main"],
  ["Enter", "Accept the suggestion, or go through the marked labels", () => actions.answer(true), "toolbar", "Accept"],
  ["x", "Reject the suggestion for good", () => actions.answer(false), "toolbar", "Reject"],
  ["g", "Group the selection, with its category and functions", () => assisted("group"), "toolbar", "Group", "gap"],
  ["G", "Group it under a category that you type", actions.groupAs, "toolbar", "Group as"],
  ["u", "Ungroup the selected phrase", () => assisted("ungroup"), "toolbar", "Ungroup"],
  ["i", "Build the inside of the selected span", () => assisted("structure"), "toolbar", "Span", "gap"],
  ["k", "Find the chunks", () => edit("chunks"), "toolbar", "Chunks"],
  ["w", "Parse the whole sentence", () => edit("network"), "toolbar", "Parse"],
  ["Ctrl+z", "Undo", () => editList("undo"), "toolbar", "Undo", "gap"],
  ["Ctrl+y", "Redo", () => editList("redo"), "toolbar", "Redo"],
  ["v", "Save the tree as SVG", actions.savePicture, "toolbar", "SVG", "gap"],
  ["?", "This help", () => byId("help").showModal(), "toolbar", "Keys"],
  ["a", "Attach the selection to the phrase selected last", () => actions.attach(false)],
  ["A", "The same, by a secondary edge", () => actions.attach(true)],
  ["d", "Detach the selection", () => edit("reattach")],
  ["t", "Edit the tag or category", () => actions.relabelSelected("tag")],
  ["e", "Edit the edge", () => actions.relabelSelected("edge")],
  ["m", "Edit the morphology", () => actions.relabelSelected("morph")],
  ["l", "Edit the lemma", () => actions.relabelSelected("lemma")],
  [";", "Comment on the node or sentence", actions.comment],
  ["y", "Confirm all doubtful labels", () => edit("confirm_doubtful")],
  ["s", "Split the selected word", actions.splitToken],
  ["j", "Join the selected words", () => edit("merge_tokens")],
  ["S", "Split the sentence before the selected word", () => editList("split_sentence")],
  ["J", "Join the next sentence to this one", () => editList("merge_sentences")],
  ["p", "The previous sentence", () => actions.go(-1), "sentence-tools", "Previous"],
  ["n", "The next sentence", () => actions.go(1), "sentence-tools", "Next"],
  ["o", "Postpone the sentence", () => actions.finish("postponed"), "sentence-tools", "Postpone", "gap"],
  ["c", "Confirm the sentence, and go on", () => actions.finish("confirmed"), "sentence-tools", "Confirm", "main"],
  ["1", "In a comparison, keep the upper tree, and go on", () => actions.choose("keep")],
  ["2", "Take the lower tree, and go on", () => actions.choose("take")],
  ["/", "Search", () => byId("search").focus()],
  ["+", "Zoom in", zoom(1.2)],
  ["-", "Zoom out", zoom(1 / 1.2)],
  ["0", "Fit the window", zoom(null)],
  ["Escape", "Drop the selection or suggestion", actions.deselect],
  ["Ctrl+s", "Write the file now", async () => drawOverall(await call("save"))],
];
const MOUSE = [
  ["click", "Select a word or phrase; edit a label"],
  ["sweep", "Select all in a box"],
  ["drag", "Attach to a phrase, or drop on nothing to detach"],
  ["Shift+drag", "Add a secondary edge"],
  ["right click", "Suggest"],
];
const COLOURS = "Amber: doubtful. Red: unreliable. Dashed: the attachment is unreliable. "
  + "Violet: differs from the other annotation. Underlined: has a comment.";

function connectCommands() {
  for (const [key, title, action, bar, label, className = ""] of COMMANDS) {
    if (bar) byId(bar).append(button(label, key.replace("Ctrl+", "^"), () => run(action), { title, className }));
  }
  const rows = [...MOUSE, ...COMMANDS].map(([key, title]) => element("li", {}, element("kbd", {}, key), title));
  byId("help").append(element("h2", {}, "Mouse and keys"), element("ul", {}, rows), element("p", {}, COLOURS));
  byId("help").onclick = () => byId("help").close();
  document.onkeydown = (event) => {
    if (event.target.matches("input, select") || byId("help").open) return;
    // AltGr is reported as Ctrl and Alt.
    const isControl = (event.ctrlKey || event.metaKey) && !event.altKey;
    const key = (isControl ? "Ctrl+" : "") + (event.key === " " ? "Space" : event.key);
    if (event.target.matches("button") && ["Space", "Enter"].includes(key)) return;
    if (!commandOf(key) && !(actions.isBusy() && (key.length === 1 || key === "Backspace"))) return;
    event.preventDefault();
    waitingKeys.push(key);
    obeyKeys();
  };
  document.addEventListener("idle", obeyKeys);
}

const commandOf = (key) => COMMANDS.find((it) => it[0] === key.replace("Ctrl+Z", "Ctrl+y"));

function obeyKeys() {
  while (waitingKeys.length && !actions.isBusy()) {
    const command = commandOf(waitingKeys.shift());
    if (command) run(command[2]);
  }
}

async function showNewVersion(key) {
  await actions.open(key).catch(async () => actions.open((await load(0))[0].key));
  say(`Sentence ${key} was changed elsewhere${key === state.view.key ? "; here is its new version" : ", and is gone"}.`);
}

// Another tab, or a change to the file, shows within seconds.
async function watch() {
  const { view } = state, now = await call("state", { key: view?.key }).catch(() => null);
  if (now) drawOverall(now);
  else Object.assign(byId("saved"), { textContent: "no server", className: "trouble" });
  if (now && view && view === state.view && now.version !== view.version && !actions.isBusy() && !isAsking()) {
    run(() => showNewVersion(view.key));
  }
  setTimeout(watch, 1500);
}

connectCommands();
connectMouse(actions);
connectSidebar(actions);
addEventListener("resize", () => isAsking() || actions.redraw());
// An edit that is still on its way is the only thing that closing could lose.
addEventListener("beforeunload", (event) => actions.isBusy() && !isAsking() && event.preventDefault());
run(async () => {
  const { name, tagsets } = await call("overview");
  [document.title, byId("name").textContent, state.tagsets] = [`${name} · tiger-transfer`, name, tagsets];
  const [first] = await load(0), wanted = decodeURIComponent(location.hash.slice(1));
  await actions.open(wanted || first.key).catch(() => actions.open(first.key));
  watch();
});
