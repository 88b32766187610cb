// The list of sentences, and what is known of the corpus as a whole.

import { badges, button, byId, element } from "./dom.js";
import { call } from "./server.js";
import { openDifferences, state, tokensIn } from "./state.js";

const MOST_BADGES = 2;
const EXPECTED_HELP = "The expected number of errors, with all that is still missing";
const searchBox = byId("search");

// The actions `run` and `openSentence`, passed in since actions.js imports this module.
let handlers = null;
let rows = [];
// Where the next page of the list starts, or null at its end.
let nextStart = null;
// The name under which the server keeps the queue's order, and how many rows were loaded. They
// outlast a reload, so that "next" never skips or repeats a sentence.
const remembered = sessionStorage;

export function connectSidebar(actions) {
  handlers = actions;
  byId("order").onchange = () => handlers.run(search);
  byId("rank").onclick = () => handlers.run(search);
  byId("more").onclick = () => handlers.run(loadMore);
  searchBox.onkeydown = ({ key }) => {
    if (key === "Enter") handlers.run(search);
    if (key === "Escape") searchBox.blur();
  };
  searchBox.oninput = () => {
    if (!searchBox.value) handlers.run(search);
  };
}

// The queue is ranked anew, and the work starts at its top.
async function search() {
  state.query = searchBox.value;
  await loadPage({ start: 0 });
  drawList();
  document.activeElement.blur();
  if (rows.length) await handlers.openSentence(rows[0].key);
}

// Loads the list again in the order that it had, up to the sentence on show. Gives all rows.
export async function loadList() {
  const shown = state.view?.key ?? decodeURIComponent(location.hash.slice(1));
  const length = Number(remembered.rowCount ?? 0);
  await loadPage({ start: 0, ranking: remembered.ranking, shown });
  while (nextStart !== null && rows.length <= length && !rows.some(({ key }) => key === shown)) {
    await loadPage({ start: nextStart, ranking: remembered.ranking, shown });
  }
  drawList();
  return rows;
}

async function loadMore() {
  if (nextStart !== null) await loadPage({ start: nextStart, ranking: remembered.ranking });
  drawList();
}

async function loadPage(request) {
  const queue = byId("order").value === "queue";
  const page = await call("sentences", { query: state.query, queue, ...request });
  rows = request.start ? [...rows, ...page.rows] : page.rows;
  nextStart = page.next;
  remembered.ranking = page.ranking;
  remembered.rowCount = rows.length;
  byId("rank").hidden = !queue;
  byId("more").hidden = nextStart === null;
  byId("more").textContent = state.query ? "Search on" : "More";
}

const isShown = (row) => row.key === state.view?.key;

// The key so many rows after the sentence that is shown, or undefined.
export async function neighbourKey(step) {
  const index = rows.findIndex(isShown) + step;
  while (index >= rows.length && nextStart !== null) await loadMore();
  return rows[index]?.key;
}

export function drawList() {
  const shownRow = rows.find(isShown);
  if (shownRow) updateRow(shownRow, state.view);
  const list = byId("list");
  list.replaceChildren(...rows.map((row) => rowElement(row, row === shownRow)));
  if (!rows.length) {
    list.append(element("li", {}, nextStart === null ? "Nothing found." : "Nothing found so far."));
  }
  list.querySelector(".current")?.scrollIntoView({ block: "nearest" });
}

function updateRow(row, view) {
  if (view.nodes) row.text = tokensIn(view).map(({ word }) => word).join(" ");
  row.status = view.status;
  row.reasons = view.reasons;
  row.expected_errors = view.expected_errors;
  row.differences = view.unpaired ? null : openDifferences(view).length;
}

function rowElement(row, isCurrent) {
  const { key, text, status, reasons } = row;
  const onclick = () => handlers.run(() => handlers.openSentence(key));
  const urgent = reasons.filter((reason) => reason === "conflict" || reason === "damaged");
  // The number says more than that there are marks.
  const names = [...new Set([...urgent, status, ...reasons])]
    .filter((name) => name !== "open" && name !== "marked");
  return element("li", { onclick, className: isCurrent ? "current" : "" },
    element("span", { className: "expected", title: EXPECTED_HELP }, expectation(row)),
    element("b", {}, key),
    [...differenceBadges(row), ...badges(names)].slice(0, MOST_BADGES),
    element("p", {}, text));
}

// Null stands for a sentence that the other treebank lacks.
function differenceBadges({ differences, reasons }) {
  if (differences === 0 || reasons.includes("damaged")) return [];
  const title = differences ? "Open differences" : "The other treebank lacks this sentence";
  const text = differences ? `${differences} differ${differences === 1 ? "s" : ""}` : "unpaired";
  return [element("span", { className: "badge different", title }, text)];
}

// Empty for a sentence that is confirmed or damaged.
function expectation({ status, expected_errors: errors }) {
  if (errors === null || status === "confirmed") return "";
  return `≈ ${errors.toFixed(errors < 1 ? 2 : 1)}`;
}

// Above the tree.
export function drawExpectation() {
  const number = expectation(state.view);
  byId("expected").textContent = number && `${number} errors`;
  byId("expected").title = EXPECTED_HELP;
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
