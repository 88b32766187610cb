// The list of sentences, and what is known of the corpus as a whole.

import { badges, button, byId, element } from "./dom.js";
import { call } from "./server.js";
import { state } from "./state.js";

const MOST_BADGES = 3;
const searchBox = byId("search");

// The actions `run` and `openSentence`, passed in since actions.js imports this module.
let handlers = null;
let rows = [];
// Where the next page of the list starts, or null at its end.
let nextStart = null;

export function connectSidebar(actions) {
  handlers = actions;
  byId("order").onchange = () => handlers.run(search);
  byId("more").onclick = () => handlers.run(() => loadList(nextStart));
  searchBox.onkeydown = ({ key }) => {
    if (key === "Enter") handlers.run(search);
    if (key === "Escape") searchBox.blur();
  };
  searchBox.oninput = () => {
    if (!searchBox.value) handlers.run(search);
  };
}

async function search() {
  state.query = searchBox.value;
  await loadList();
  document.activeElement.blur();
  if (rows.length) await handlers.openSentence(rows[0].key);
}

// Loads the first page anew, or adds a later one. Gives all rows.
export async function loadList(start = 0) {
  const queue = byId("order").value === "queue";
  const page = await call("sentences", { query: state.query, queue, start });
  rows = start ? [...rows, ...page.rows] : page.rows;
  nextStart = page.next;
  byId("more").hidden = nextStart === null;
  byId("more").textContent = state.query ? "Search on" : "More";
  drawList();
  return rows;
}

const isShown = (row) => row.key === state.view?.key;

// The key so many rows after the sentence that is shown, or undefined.
export async function neighbourKey(step) {
  const index = rows.findIndex(isShown) + step;
  while (index >= rows.length && nextStart !== null) await loadList(nextStart);
  return rows[index]?.key;
}

export function drawList() {
  const shownRow = rows.find(isShown);
  if (shownRow) {
    shownRow.status = state.view.status;
    shownRow.reasons = state.view.reasons;
  }
  const list = byId("list");
  list.replaceChildren(...rows.map((row) => rowElement(row, row === shownRow)));
  if (!rows.length) {
    list.append(element("li", {}, nextStart === null ? "Nothing found." : "Nothing found so far."));
  }
  list.querySelector(".current")?.scrollIntoView({ block: "nearest" });
}

function rowElement({ key, text, status, reasons }, isCurrent) {
  const onclick = () => handlers.run(() => handlers.openSentence(key));
  const names = status === "open" ? reasons : [status, ...reasons];
  return element("li", { onclick, className: isCurrent ? "current" : "" },
    element("b", {}, key),
    badges(names.slice(0, MOST_BADGES)),
    element("p", {}, text));
}

// Takes the server's answer to "state".
export function drawCorpusState({ counts, saved, trouble, training, model, retrained }) {
  drawProgress(counts);
  if (trouble) drawTrouble(trouble);
  else drawSavingNote(saved ? "saved" : "edits stored", "");
  drawModel(training || `Model: ${model}`, retrained);
}

export function drawTrouble(text) {
  drawSavingNote(text, "trouble");
}

function drawSavingNote(text, className) {
  byId("saved").textContent = text;
  byId("saved").className = className;
}

function drawProgress(counts) {
  const total = Object.values(counts).reduce((sum, count) => sum + count);
  byId("progress").max = total;
  byId("progress").value = counts.confirmed;
  byId("counts").textContent = `${counts.confirmed} of ${total} confirmed`;
}

function drawModel(text, isRetrained) {
  const footer = byId("model");
  // A button that is replaced while it is pressed loses its click.
  if (footer.firstChild?.textContent === text) return;
  footer.replaceChildren(element("p", {}, text), modelButton("Retrain on confirmed", "retrain"));
  if (isRetrained) footer.append(modelButton("Earlier model", "first_model"));
}

function modelButton(label, callName) {
  const action = async () => drawCorpusState(await call(callName));
  return button(label, "", () => handlers.run(action));
}
