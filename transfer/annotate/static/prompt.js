// Asking for a label or a text, with completion.

import { byId, element } from "./dom.js";
import { state } from "./state.js";

// In pixels.
const GAP = 8;
const OVERHANG = 20;
const SHORTEST_LIST = 66;

const form = byId("prompt");
const input = byId("answer");
const list = byId("completions");

// The open question's options, and the `resolve` of its promise; or null.
let asked = null;
let completions = [];
// The index of the completion that Enter takes, or -1 for the text as it is.
let current = -1;

export const isAsking = () => asked !== null;

// Resolves to the answer, or to null if the annotator breaks off.
export function ask({
  question,
  value = "", // is filled in, and typing replaces it
  keepsValue = false, // typing adds to the value instead
  labels = {}, // the completions, with their descriptions
  guess = null, // is offered first while nothing is typed
  isOpenSet = false, // what is typed comes before its completions
  anchor = null, // the part of the drawing that is asked about
}) {
  finish(null);
  return new Promise((resolve) => {
    asked = { labels, guess, isOpenSet, anchor, resolve };
    byId("question").textContent = question;
    input.value = value;
    form.hidden = false;
    anchor?.classList.add("asked");
    offerAllLabels();
    placeForm(anchor);
    input.focus();
    input.setSelectionRange(keepsValue ? value.length : 0, value.length);
    while (isAsking() && state.waitingKeys.length) replay(state.waitingKeys.shift());
  });
}

function finish(answer) {
  if (!isAsking()) return;
  const { anchor, resolve } = asked;
  asked = null;
  anchor?.classList.remove("asked");
  form.hidden = true;
  input.blur();
  resolve(answer);
}

// Does what a key would have done, had the prompt been open when it was pressed.
function replay(key) {
  if (key === "Enter") {
    form.requestSubmit();
  } else if (key === "Escape") {
    finish(null);
  } else {
    typeKey(key === "Space" ? " " : key);
    offerMatchingLabels();
  }
}

function typeKey(key) {
  const { selectionStart: start, selectionEnd: end } = input;
  if (key === "Backspace") {
    const from = start === end ? Math.max(0, start - 1) : start;
    input.setRangeText("", from, end, "end");
  } else if (key.length === 1) {
    input.setRangeText(key, start, end, "end");
  }
}

// Placing the form

// Under the words if there is room, so that the tree stays in view.
function placeForm(anchor) {
  const box = anchor?.getBoundingClientRect() ?? new DOMRect(innerWidth / 2, innerHeight / 3, 0, 0);
  const underWords = anchor?.closest("svg").getBoundingClientRect().bottom ?? box.bottom;
  shortenListToFit(underWords);
  const fitsAt = (top) => top + form.offsetHeight < innerHeight;
  const aboveAnchor = box.top - form.offsetHeight - GAP;
  const top = [underWords, box.bottom + GAP].find(fitsAt) ?? aboveAnchor;
  const left = Math.min(box.left - OVERHANG, innerWidth - form.offsetWidth - GAP);
  form.style.left = `${Math.max(GAP, left)}px`;
  form.style.top = `${Math.max(GAP, top)}px`;
}

function shortenListToFit(top) {
  list.style.maxHeight = "";
  const excess = top + form.offsetHeight + GAP - innerHeight;
  const height = list.offsetHeight - excess;
  if (excess > 0 && height >= SHORTEST_LIST) list.style.maxHeight = `${height}px`;
}

// Completion

// What is filled in comes first, or else the guess.
function offerAllLabels() {
  const labels = Object.keys(asked.labels);
  const first = input.value.trim() || asked.guess;
  if (first && labels.length) offer([first, ...labels.filter((label) => label !== first)], 0);
  else offer(labels, -1);
}

function offerMatchingLabels() {
  const typed = input.value.trim();
  if (!typed) {
    offerAllLabels();
    return;
  }
  const labels = Object.keys(asked.labels);
  const matching = labels.filter((label) => matchRank(label, typed) !== null);
  matching.sort((first, second) => matchRank(first, typed) - matchRank(second, typed));
  // What is typed can always be taken as a new label.
  if (labels.length && !labels.includes(typed)) {
    if (asked.isOpenSet) matching.unshift(typed);
    else matching.push(typed);
  }
  offer(matching, 0);
}

// The lower, the better. Null if the label does not match.
function matchRank(label, typed) {
  const lower = typed.toLowerCase();
  if (label === typed) return 0;
  if (label.toLowerCase() === lower) return 1;
  if (label.toLowerCase().startsWith(lower)) return 2;
  if (asked.labels[label].toLowerCase().includes(lower)) return 3;
  return null;
}

function offer(labels, currentIndex) {
  completions = labels;
  current = currentIndex;
  list.replaceChildren(...completions.map(completionRow));
  list.children[current]?.scrollIntoView({ block: "nearest" });
}

function completionRow(label, index) {
  const onmousedown = () => finish(label);
  return element("li", { onmousedown, className: index === current ? "current" : "" },
    element("b", {}, label),
    asked.labels[label] ?? "not in the tag set");
}

// Fills in the current completion, or the next if that is there already.
function fillInCompletion() {
  const candidates = completions.slice(Math.max(0, current));
  input.value = candidates.find((label) => label !== input.value) ?? input.value;
  offerMatchingLabels();
}

function moveCurrent(step) {
  offer(completions, (current + step + completions.length) % completions.length);
}

input.oninput = offerMatchingLabels;
input.onblur = () => {
  // A change to another window leaves the question open.
  if (document.hasFocus()) finish(null);
};
input.onkeydown = (event) => {
  event.stopPropagation();
  if (event.key === "Escape") {
    finish(null);
  } else if (event.key === "Tab") {
    event.preventDefault();
    fillInCompletion();
  } else if (["ArrowDown", "ArrowUp"].includes(event.key) && completions.length) {
    event.preventDefault();
    moveCurrent(event.key === "ArrowDown" ? 1 : -1);
  }
};
form.onsubmit = (event) => {
  event.preventDefault();
  finish(completions[current] ?? input.value);
};
