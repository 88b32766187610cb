// What the annotator can do. Each action ends with the sentence as the server has stored it.

import { byId, element, say } from "./dom.js";
import { drawHeading, drawInspector, drawSide } from "./panels.js";
import { ask } from "./prompt.js";
import { drawList, load, neighbour } from "./sidebar.js";
import { Refusal, call, nameOf, nodeOf, pending, state } from "./state.js";
import { drawTrees, partOf, reveal } from "./tree.js";
import { dropWaitingKeys } from "./typeahead.js";

let queue = Promise.resolve(), waiting = 0;

export const isBusy = () => waiting > 0;

// One action after another, so that fast typing never works on an old version.
export function run(action) {
  document.body.dataset.busy = ++waiting;
  queue = queue.then(action).catch((error) => {
    dropWaitingKeys();
    if (error.view) show(error.view);
    say(error.message[0].toUpperCase() + error.message.slice(1), "error");
    if (!(error instanceof Refusal)) console.error(error);
  }).finally(() => {
    document.body.dataset.busy = --waiting;
    if (!waiting) document.dispatchEvent(new Event("idle"));
  });
}

const handlers = { run, edit, relabel, comment, select, choose };

export function redraw() {
  if (!state.view) return;
  drawSide(handlers);
  drawSelection(drawTrees);
}

function drawSelection(between = () => {}) {
  drawHeading(handlers);
  drawInspector(handlers);
  between();
  for (const part of byId("tree").querySelectorAll("[data-node]")) {
    part.classList.toggle("selected", state.selection.includes(Number(part.dataset.node)));
  }
}

function hint() {
  const { damage, warnings, nodes } = state.view, count = pending().length;
  if (damage) return say(`This sentence is damaged, and stays as it is: ${damage}`, "error");
  if (warnings.length) return say(`If you edit this sentence: ${warnings[0]}`, "error");
  if (state.view.unpaired) return say("The other treebank has no sentence with these words at this id or place.", "error");
  if (count) return say(`${count} to confirm. Enter goes through them; y confirms the amber ones.`);
  if (nodes.every((it) => it.tag === "--")) return say("Space tags the words; w parses the whole sentence.");
  say("Click words and phrases, then g groups them. Space suggests the next phrase. ? shows all keys.");
}

function show(view, selection = []) {
  Object.assign(state, { view, offer: null, selection });
  redraw();
  drawList();
  hint();
}

export async function open(key) {
  const isAnother = key !== state.view?.key;
  show(await call("sentence", { key, query: state.query }));
  history.replaceState(null, "", `#${encodeURIComponent(key)}`);
  if (isAnother) byId("tree").scrollTo(0, byId("tree").scrollHeight);
  if (isAnother && state.view.hits?.length) reveal(partOf(state.view.hits[0]));
}

export async function go(step) {
  const key = await neighbour(step);
  if (key === undefined) return say("That was the last sentence of this list in that direction.");
  await open(key);
}

const current = () => ({ key: state.view.key, version: state.view.version, query: state.query });

export async function edit(action, data = {}) {
  const keepsNodes = ["relabel", "comment", "unlink"].includes(action);
  show(await call("edit", { ...current(), action, nodes: state.selection, ...data }), keepsNodes ? state.selection : []);
}

// For an edit that may change which sentences there are.
export async function editList(action) {
  const words = () => state.view.nodes.filter((it) => it.word !== null).map((it) => it.word).join("");
  const before = words();
  await edit(action);
  if (words() !== before) await load(0);
}

export function select(number) {
  if (state.offer) return deselect();
  const { selection } = state;
  selectAll(selection.includes(number) ? selection.filter((it) => it !== number) : [...selection, number]);
}

export function selectAll(numbers) {
  state.selection = numbers;
  drawSelection();
}

export const deselect = () => show(state.view);

function selected() {
  if (state.selection.length !== 1) throw new Refusal("Select one word or phrase first.");
  return nodeOf(state.selection[0]);
}

// Gives false if the annotator has broken off.
export async function relabel(node, field) {
  if (!(field in node)) throw new Refusal(`${nameOf(node)} has no ${field}.`);
  const at = partOf(node.number, field), grade = node.marks[field], known = node[field] === "--" ? "" : node[field];
  reveal(at);
  const isAsked = grade === "unreliable";
  const value = await ask({
    question: `${field} of ${nameOf(node)}${grade ? ` (${grade})` : ""}${node.comment && isAsked ? `: ${node.comment}` : ""}`,
    value: isAsked ? "" : known, first: isAsked ? known : null, labels: state.tagsets[field], at, isOpenSet: field === "morph",
  });
  if (value === null) return false;
  await edit("relabel", { nodes: [node.number], field, value });
  if (value && state.tagsets[field]) state.tagsets[field][value] ??= "";
  return true;
}

export const relabelSelected = (field) => relabel(selected(), field === "tag" && !selected().word ? "category" : field);

// Goes through the marked labels; with `grade`, through the new ones of that grade alone.
export async function review(grade, old = []) {
  const name = ([node, field]) => `${node.number} ${field}`;
  const isWanted = (it) => !grade || (it[2] === grade && !old.map(name).includes(name(it)));
  for (let next; (next = pending().find(isWanted));) {
    // Nothing is answered unseen.
    dropWaitingKeys();
    if (!(await relabel(next[0], next[1]))) return false;
  }
  return true;
}

// After an edit by the model, its unreliable labels are asked for at once.
export async function assisted(action, data) {
  const moved = data?.nodes ?? state.selection;
  const old = pending().filter(([node, field]) => field !== "edge" || !moved.includes(node.number));
  await edit(action, data);
  return review("unreliable", old);
}

export async function suggest() {
  if (state.view.nodes.some((it) => it.tag === "--")) return assisted("tag");
  const offer = await call("suggestion", current());
  show(state.view);
  if (!offer.nodes) return say(`No further suggestion. ${pending().length ? "Enter goes through the marked labels; " : ""}c confirms the sentence.`);
  state.offer = offer;
  redraw();
  say(`Suggested: ${offer.value}. Enter accepts it, x rejects it, Esc leaves it.`, "offer");
}

export async function answer(isAccepted) {
  if (!state.offer) return isAccepted ? review() : say("There is no suggestion to reject.");
  const { nodes, value } = state.offer;
  if (await assisted(isAccepted ? "accept" : "reject", { nodes, value })) await suggest();
}

export async function groupAs() {
  if (!state.selection.length) throw new Refusal("Select the words and phrases to group.");
  const value = await ask({ question: "category of the new phrase", labels: state.tagsets.category, at: partOf(state.selection[0]) });
  if (value) await assisted("group", { value });
}

export async function drop(source, parent, isSecondary) {
  if (source === parent) return;
  if (!isSecondary) return assisted("reattach", { nodes: state.selection.includes(source) ? state.selection : [source], parent });
  const labels = state.tagsets.secondary, first = nodeOf(source).parent && nodeOf(source).edge;
  const value = await ask({ question: `secondary edge of ${nameOf(nodeOf(source))}`, labels, first, at: partOf(source) });
  if (value) await edit("link", { nodes: [source], parent, value });
}

// For a parent that is too far away to drag to: it is the last of the selection.
export function attach(isSecondary) {
  const nodes = state.selection.slice(0, -1), parent = state.selection.at(-1);
  if (!nodes.length) throw new Refusal("Select what is to be attached, and last its new parent.");
  if (isSecondary && nodes.length > 1) throw new Refusal("Select one node, and then its secondary parent.");
  return isSecondary ? drop(nodes[0], parent, true) : assisted("reattach", { nodes, parent });
}

export async function choose(action) {
  if (!state.view.comparison) throw new Refusal("There is no other annotation of this sentence.");
  await edit(action);
  if (!state.view.reasons.includes("conflict")) await go(1);
}

export async function comment() {
  const node = state.selection.length ? selected() : null;
  const question = `comment on ${node ? nameOf(node) : "the sentence"}`;
  const earlier = (node ?? state.view).comment;
  const value = await ask({ question, value: earlier && `${earlier}; `, keepsValue: true, at: node && partOf(node.number) });
  if (value !== null) await edit("comment", { value: value.replace(/; $/, "") });
}

export async function splitToken() {
  const node = selected();
  const value = await ask({ question: "put in spaces where the word is to be split", value: node.word ?? "", at: partOf(node.number) });
  if (value !== null) await edit("split_token", { value });
}

export async function finish(value) {
  if (value === "confirmed" && !(await review("unreliable"))) return;
  await edit("status", { value });
  await go(1);
}

export async function savePicture() {
  const { svg } = await call("picture", current());
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  element("a", { href, download: `sentence-${state.view.key}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
