// What the annotator can do. Each action ends with the sentence as the server has stored it.

import { carryCursor } from "./cursor.js";
import { element, say } from "./dom.js";
import { drawHeading, drawHint, drawInspector, drawSide } from "./panels.js";
import { ask } from "./prompt.js";
import { callAndAnswer } from "./questions.js";
import { Refusal, call } from "./server.js";
import { drawList, loadList, neighbourKey } from "./sidebar.js";
import {
  EMPTY, dropWaitingKeys, markedLabels, nodeByNumber, nodeName, state, tokensIn,
} from "./state.js";
import { drawSelection, drawTrees, revealNode, scrollToStart, shapeOf } from "./tree.js";

// After any other edit, the nodes may have other numbers.
const KEEPING_SELECTION = ["relabel", "comment", "unlink", "correct_word"];
const MOVING_BOUNDARY = ["split_sentence", "merge_sentences"];
const MOST_OUTCOMES = 2;
const DOWNLOAD_MILLISECONDS = 60000;

// What the panels' buttons call.
const handlers = {
  run, edit, redraw, relabel, comment, correctWord, toggleSelected, chooseVersion, drawHint,
};

// Running actions

let queue = Promise.resolve();
let unfinished = 0;
// What the edits of the running action have had to tell. A later one must not talk over it.
let outcomes = [];

export const isBusy = () => unfinished > 0;

// One action after another, so that fast typing never works on an old version.
export function run(action) {
  setUnfinished(unfinished + 1);
  queue = queue.then(() => { outcomes = []; })
    .then(action).catch(showFailure).finally(() => setUnfinished(unfinished - 1));
}

function setUnfinished(count) {
  unfinished = count;
  document.body.dataset.busy = count;
  if (count === 0) document.dispatchEvent(new Event("idle"));
}

function showFailure(error) {
  dropWaitingKeys();
  if (error.view) show(error.view);
  say(error.message[0].toUpperCase() + error.message.slice(1), "error");
  if (!(error instanceof Refusal)) console.error(error);
}

// Showing a sentence

function show(view, selection = []) {
  state.selection = carryCursor(view, selection);
  state.view = view;
  state.offer = null;
  redraw();
  drawList();
  drawHint();
}

export function redraw() {
  if (!state.view) return;
  // The panels come first, since the trees are fitted into the room that they leave.
  drawSide(handlers);
  drawHeading(handlers);
  drawInspector(handlers);
  drawTrees();
  drawSelection();
}

export async function openSentence(key) {
  const isAnother = key !== state.view?.key;
  show(await call("sentence", { key, query: state.query, readings_later: true }));
  history.replaceState(null, "", `#${encodeURIComponent(key)}`);
  if (!isAnother) return;
  scrollToStart();
  if (state.view.hits?.length) revealNode(state.view.hits[0]);
}

export async function openNeighbour(step) {
  const key = await neighbourKey(step);
  if (key === undefined) say("That was the last sentence of this list in that direction.");
  else await openSentence(key);
}

export async function savePicture() {
  const { svg } = await call("picture", currentSentence());
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  element("a", { href, download: `sentence-${state.view.key}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

// The selection

export function select(numbers) {
  state.selection = numbers;
  drawHeading(handlers);
  drawInspector(handlers);
  drawSelection();
}

export function toggleSelected(number) {
  const { offer, selection } = state;
  if (offer) deselect();
  else if (selection.includes(number)) select(selection.filter((other) => other !== number));
  else select([...selection, number]);
}

// Drops a suggestion too.
export function deselect() {
  show(state.view);
}

function selectedNode() {
  if (state.selection.length !== 1) throw new Refusal("Select one word or phrase first.");
  return nodeByNumber(state.selection[0]);
}

// Edits

function currentSentence() {
  return { key: state.view.key, version: state.view.version, query: state.query };
}

// It applies to the selection, unless the data name other `nodes`.
export async function edit(action, data = {}) {
  const request = { ...currentSentence(), action, nodes: state.selection, ...data };
  const view = await callAndAnswer("edit", { ...request, readings_later: true });
  show(view, KEEPING_SELECTION.includes(action) ? state.selection : []);
  if (view.outcome) outcomes.push(view.outcome);
  if (outcomes.length) say(outcomes.slice(-MOST_OUTCOMES).join(" "), "outcome");
}

function sayAfterOutcomes(text, kind) {
  say([...outcomes.slice(-MOST_OUTCOMES), text].join(" "), kind);
}

// For an edit that may change which sentences there are.
export async function editAndRelist(action) {
  const letters = () => tokensIn(state.view).map((token) => token.word).join("");
  const before = letters();
  await edit(action);
  if (letters() === before) return;
  if (MOVING_BOUNDARY.includes(action)) adviseOnBoundary(action);
  await loadList();
}

function adviseOnBoundary(action) {
  const { outcome, seam, readings } = state.view;
  const advice = [outcome];
  if (seam.length) {
    select(seam);
    const word = seam.map((number) => nodeByNumber(number).word).join("");
    advice.push(`If '${word}' is one word, j joins the two that are selected.`);
  }
  if (readings) {
    advice.push(`R takes the grammar's tree${action === "split_sentence" ? ", in each half" : ""}.`);
  }
  say(advice.join(" "), "outcome");
}

// For an edit that the model labels: its unreliable labels are asked for at once.
// Gives false if the annotator has broken off.
export async function editAndReview(action, data = {}) {
  const moved = data.nodes ?? state.selection;
  const getsNewEdge = ({ node, field }) => field === "edge" && moved.includes(node.number);
  const oldLabels = markedLabels().filter((label) => !getsNewEdge(label));
  await edit(action, data);
  const isOld = (label) => oldLabels.some((old) => isSameLabel(old, label));
  return review((label) => isUnreliable(label) && !isOld(label));
}

export async function groupAs() {
  if (!state.selection.length) throw new Refusal("Select the words and phrases to group.");
  const value = await ask({
    question: "category of the new phrase",
    labels: state.tagsets.category,
    anchor: shapeOf(state.selection[0]),
  });
  if (value) await editAndReview("group", { value });
}

// A node was dragged onto a parent, or onto null. A selected node takes the selection along.
export async function drop(number, parent) {
  const nodes = state.selection.includes(number) ? state.selection : [number];
  await editAndReview("reattach", { nodes, parent });
}

export async function addSecondaryEdge(number, parent) {
  const node = nodeByNumber(number);
  const value = await ask({
    question: `secondary edge of ${nodeName(node)}`,
    labels: state.tagsets.secondary,
    guess: node.parent ? node.edge : null,
    anchor: shapeOf(number),
  });
  if (value) await edit("link", { nodes: [number], parent, value });
}

// For a parent that is too far away to drag to: it is the last of the selection.
function selectedNodesAndParent() {
  if (state.selection.length < 2) {
    throw new Refusal("Select what is to be attached, and last its new parent.");
  }
  return { nodes: state.selection.slice(0, -1), parent: state.selection.at(-1) };
}

export async function attachSelected() {
  await editAndReview("reattach", selectedNodesAndParent());
}

export async function linkSelected() {
  const { nodes, parent } = selectedNodesAndParent();
  if (nodes.length > 1) throw new Refusal("Select one node, and then its secondary parent.");
  await addSecondaryEdge(nodes[0], parent);
}

// Asks which, if the selected node has several.
export async function unlinkSelected() {
  const node = selectedNode();
  const edges = node.secondary;
  if (!edges.length) throw new Refusal(`${nodeName(node)} has no secondary edge.`);
  const describe = ({ label, parent }) => `${label} to ${nodeName(nodeByNumber(parent))} ${parent}`;
  const answer = edges.length === 1 ? "1" : await ask({
    question: `secondary edge of ${nodeName(node)} to remove`,
    labels: Object.fromEntries(edges.map((edge, index) => [index + 1, describe(edge)])),
    guess: "1",
    anchor: shapeOf(node.number),
  });
  if (answer === null) return;
  const edge = edges[Number(answer) - 1];
  if (!edge) throw new Refusal(`Answer with a number from 1 to ${edges.length}.`);
  await edit("unlink", { nodes: [node.number], parent: edge.parent, value: edge.label });
}

// On the selected node, else on the sentence.
export async function comment() {
  const node = state.selection.length ? selectedNode() : null;
  const earlier = node ? node.comment : state.view.own_comment;
  const value = await ask({
    question: `comment on ${node ? nodeName(node) : "the sentence"}`,
    value: earlier ? `${earlier}; ` : "",
    keepsValue: true,
    anchor: node ? shapeOf(node.number) : null,
  });
  if (value !== null) await edit("comment", { value: value.replace(/; $/, "") });
}

export async function splitToken() {
  const node = selectedNode();
  const value = await ask({
    question: "put in spaces where the word is to be split",
    value: node.word ?? "",
    anchor: shapeOf(node.number),
  });
  if (value !== null) await edit("split_token", { value });
}

export async function correctWord() {
  const node = selectedNode();
  if (node.word === null) throw new Refusal("Select a word to correct.");
  const original = node.original === null ? "" : ` (the text has '${node.original}')`;
  const value = await ask({
    question: `correct the word${original}`,
    value: node.word,
    anchor: shapeOf(node.number),
  });
  if (value !== null) await edit("correct_word", { value });
}

// Labels

// An attachment is never asked about unbidden, since no label that is typed would mend it.
const isUnreliable = ({ field, grade }) => grade === "unreliable" && field !== "attachment";

function isSameLabel(first, second) {
  return first.node.number === second.node.number && first.field === second.field;
}

// Gives false if the annotator has broken off.
export async function relabel(node, field) {
  if (!(field in node)) throw new Refusal(`${nodeName(node)} has no ${field}.`);
  const value = await askForLabel(node, field);
  if (value === null) return false;
  await edit("relabel", { nodes: [node.number], field, value });
  // New morphology is offered from then on.
  if (value && field === "morph") state.tagsets.morph[value] ??= "";
  return true;
}

function askForLabel(node, field) {
  const anchor = revealNode(node.number, field);
  const grade = node.marks[field];
  const label = node[field] === EMPTY ? "" : node[field];
  let question = `${field} of ${nodeName(node)}`;
  if (grade) question += ` (${grade})`;
  if (field === "edge" && node.parent && node.marks.attachment) question += attachmentQuestion(node);
  const options = { labels: state.tagsets[field], anchor, isOpenSet: field === "morph" };
  if (grade !== "unreliable") return ask({ question, value: label, ...options });
  // An unreliable label is not filled in. The comment may tell what is in doubt.
  if (node.comment) question += `: ${node.comment}`;
  return ask({ question, guess: label, ...options });
}

function attachmentQuestion({ marks, parent }) {
  const place = nodeName(nodeByNumber(parent));
  return `; its place under ${place} is ${marks.attachment} (Esc, to move it)`;
}

// What is a word's tag is a phrase's category.
export function relabelSelected(field) {
  const node = selectedNode();
  return relabel(node, field === "tag" && !node.word ? "category" : field);
}

// Asks for the marked labels that are wanted. Gives false if the annotator has broken off.
async function review(isWanted) {
  while (true) {
    const label = markedLabels().find(isWanted);
    if (!label) return true;
    // Nothing is answered unseen.
    dropWaitingKeys();
    const isAnswered = await relabel(label.node, label.field.replace("attachment", "edge"));
    if (!isAnswered) return false;
  }
}

// Suggestions

// The tags first, and after that the next phrase.
export async function suggest() {
  if (state.view.damage) throw new Refusal(state.view.damage);
  if (state.view.nodes.some((node) => node.tag === EMPTY)) {
    await editAndReview("tag");
    return;
  }
  const offer = await callAndAnswer("suggestion", currentSentence());
  deselect();
  if (offer.nodes) {
    state.offer = offer;
    redraw();
    const keys = "Enter accepts it, x rejects it, Esc leaves it.";
    sayAfterOutcomes(`Suggested: ${offer.value}. ${keys}`, "offer");
  } else {
    const advice = markedLabels().length ? "Enter goes through the marked labels; " : "";
    sayAfterOutcomes(`No further suggestion. ${advice}c confirms the sentence.`);
  }
}

export async function acceptOrReview() {
  if (state.offer) await answerOffer("accept");
  else await review(({ node, field }) => field !== "attachment" || node.parent !== null);
}

export async function reject() {
  if (state.offer) await answerOffer("reject");
  else say("There is no suggestion to reject.");
}

async function answerOffer(action) {
  const { nodes, value } = state.offer;
  const isReviewed = await editAndReview(action, { nodes, value });
  if (isReviewed) await suggest();
}

// Finishing a sentence

export async function confirmSentence() {
  const isReviewed = await review(isUnreliable);
  if (!isReviewed) return;
  // What the answers have changed besides is not confirmed unseen.
  if (outcomes.length) sayAfterOutcomes("c confirms the sentence.", "outcome");
  else await leaveAs("confirmed");
}

export async function leaveAs(status) {
  await edit("status", { value: status });
  await openNeighbour(1);
}

// In a comparison: "keep" ours, or "take" the other.
export async function chooseVersion(action) {
  if (!state.view.comparison) throw new Refusal("There is no other annotation of this sentence.");
  // After a conflict, the sentence is still to be finished.
  const endsConflict = state.view.reasons.includes("conflict");
  await edit(action);
  // What the page has to say of it must not pass unseen.
  if (!endsConflict && !state.view.outcome) await openNeighbour(1);
}
