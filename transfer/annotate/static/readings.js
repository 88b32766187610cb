// The panel in which a reading is chosen. Readings come after their sentence, and hold up nothing.
// The `handlers` are actions, which are passed in since actions.js imports this module.

import { button, byId, element, say } from "./dom.js";
import { decisionRow, foldRow, isPlain, questionRows, rowDetails } from "./reading-rows.js";
import { Refusal, callUntilReady } from "./server.js";
import { state, tokensIn } from "./state.js";
import { revealNode, shapeOf } from "./tree.js";

// What a conversion writes into the comment of a tree that is one of several.
const ONE_OF_SEVERAL = "other readings were left out";
const COMPLETED_BY_MODEL = "mixed: ";
const PANEL_KEYS = {
  ArrowDown: () => moveCursor(1),
  ArrowUp: () => moveCursor(-1),
  PageDown: () => moveCursor(10),
  PageUp: () => moveCursor(-10),
  Home: () => moveCursor(-Infinity),
  End: () => moveCursor(Infinity),
  Enter: () => answerAtCursor(true),
  x: () => answerAtCursor(false),
  Backspace: takeBack,
  Escape: () => panel.blur(),
};
// Any other key is meant for the tree, and so is the Enter or x that may follow it.
const KEEPING_FOCUS = ["r", "R", "f", "Shift", "Control", "Alt", "Meta", "Tab"];
const KEY_HINT = "↑ and ↓ move. Enter says yes, x no, Backspace takes back. Esc leaves the list.";

const panel = byId("side");
const notice = byId("readings-notice");
const details = element("footer");
let handlers = null;
// The annotator has folded the panel for all sentences, or has opened it for this one.
let isFolded = false;
let openedFor = null;
// The sentences whose readings have turned out to give the same tree, all of them.
const withOneTree = new Set();
// The sentence in which the rows behind the fold are on show.
let unfoldedFor = null;
// The view whose readings are being fetched, and that which is to get the grammar's tree then.
let awaitedView = null;
let viewWantingTree = null;
// What the panel shows: it keeps a sentence's earlier readings while the new ones are on their way.
let drawn = { sentence: null, readings: null };
let cursor = null;

const isPending = () => Boolean(state.view.readings?.pending);
const rows = () => [...panel.querySelectorAll("li[role=option]")];
const sentenceOf = (view) => JSON.stringify([view.key, tokensIn(view).map((token) => token.word)]);

// Drawing

export function drawReadings(givenHandlers) {
  handlers = givenHandlers;
  const { view } = state;
  panel.hidden = !isPanelWanted(view);
  if (isPending() && awaitedView !== view) fetchReadings(view);
  fill();
}

// It goes by the sentence, so that the tree moves on the readings' arrival only if they are idle.
function isPanelWanted(view) {
  const { key, readings, status, origin } = view;
  if (!readings) return false;
  if (openedFor === key) return true;
  if (readings.open && !readings.error) {
    const isIdle = !readings.decided.length && readings.open.every((it) => it.section === "nothing");
    withOneTree[isIdle ? "add" : "delete"](sentenceOf(view));
  }
  const isOneOfSeveral = origin.includes(ONE_OF_SEVERAL) && !origin.includes(COMPLETED_BY_MODEL);
  return isOneOfSeveral && !isFolded && status !== "confirmed" && !withOneTree.has(sentenceOf(view));
}

async function fetchReadings(view) {
  awaitedView = view;
  const isWanted = ({ readings }) => {
    if (view === state.view && readings.pending !== view.readings.pending) {
      view.readings = readings;
      fill();
    }
    return view === state.view;
  };
  const answer = await callUntilReady("readings", { key: view.key }, isWanted)
    .catch((error) => ({ readings: { error: error.message, decided: [], open: [] } }));
  // After a change from elsewhere, the page is about to get the new version.
  if (!answer || view !== state.view || (answer.version ?? view.version) !== view.version) return;
  view.readings = answer.readings;
  if (panel.hidden === isPanelWanted(view)) handlers.redraw();
  else fill();
  if (viewWantingTree === view) handlers.run(takeReading);
}

function fill() {
  const { view } = state;
  const { readings } = view;
  notice.replaceChildren(...(readings && panel.hidden ? noticeParts(readings) : []));
  notice.setAttribute("aria-busy", isPending());
  panel.setAttribute("aria-busy", isPending());
  const sentence = sentenceOf(view);
  const isSameSentence = sentence === drawn.sentence;
  if (panel.hidden) {
    drawn = { sentence: null, readings: null };
    panel.replaceChildren();
    cursor = null;
  } else if (!isSameSentence || (readings !== drawn.readings && !isPending())) {
    drawn = { sentence, readings };
    if (!isSameSentence && openedFor !== view.key) panel.blur();
    fillPanel(readings);
  }
  highlightWords();
}

function fillPanel(readings) {
  const { decided = [], open = [] } = readings;
  const list = element("ul", { role: "listbox", ariaLabel: "Discriminants" },
    decided.map((decision) => decisionRow(decision, decide)),
    questionRows(open.filter(isPlain), decide),
    foldedRows(open.filter((question) => !isPlain(question))));
  // r takes the keys to the list, and folds it from there.
  const enter = button("Keys", "r", () => handlers.run(focusReadings), {
    className: "enter", title: "Answer with the keyboard",
  });
  const fold = button("Fold", "r", () => handlers.run(foldPanel), { className: "fold" });
  panel.replaceChildren(
    element("header", {}, element("h3", { id: "readings" }, summary(readings)), enter, fold),
    ...remarks(readings).map((remark) => element("p", {}, remark)),
    ...treeButtons(readings),
    list,
    details,
  );
  const firstOpen = rows().find((row) => !row.isDecided) ?? rows().at(-1);
  setCursor(firstOpen ?? null);
}

function foldedRows(questions) {
  if (!questions.length) return [];
  const isOpen = unfoldedFor === drawn.sentence;
  const onclick = () => {
    unfoldedFor = isOpen ? null : drawn.sentence;
    const { scrollTop } = panel.querySelector("ul");
    fillPanel(drawn.readings);
    panel.querySelector("ul").scrollTop = scrollTop;
    setCursor(panel.querySelector(".more"));
  };
  return [foldRow(questions, isOpen, onclick), ...(isOpen ? questionRows(questions, decide) : [])];
}

function summary({ pending, error, parse, total, left }) {
  if (pending) return pending === "parsing" ? "Parsing …" : "Counting the readings …";
  if (error) return "No readings";
  if (parse === "none") return "No parse";
  if (parse === "fragments") return "No whole parse, only fragments";
  return total === "1" ? "1 reading" : `${left} of ${total} readings`;
}

function remarks(readings) {
  const { error, trouble, parse, left, open } = readings;
  if (readings.pending) return [];
  if (error) return [error];
  const isUnmarked = open.length && !readings.is_shown && !trouble;
  return [
    trouble,
    parse === "none" && "The grammar has no analysis. w lets the model parse the sentence.",
    readings.is_cut_short && "The parser stopped at a limit.",
    isUnmarked && "The tree on show is none of these readings, so nothing is marked.",
    open.length && open.every((it) => it.section === "nothing") && "No answer changes the tree.",
    !open.length && !["0", "1"].includes(left) && "Nothing tells the rest apart.",
  ].filter(Boolean);
}

function treeButtons(readings) {
  const hasTree = readings.left && readings.left !== "0" && !readings.trouble;
  if (!hasTree || readings.is_chosen) return [];
  const label = `Take the grammar's ${readings.parse === "fragments" ? "fragments" : "tree"}`;
  return [button(label, "R", () => handlers.run(takeReading))];
}

function noticeParts(readings) {
  const open = button(summary(readings), "r", () => handlers.run(focusReadings));
  return [...treeButtons(readings), open];
}

// The cursor, and the words of its row

function setCursor(row) {
  cursor?.setAttribute("aria-selected", false);
  cursor = row;
  cursor?.setAttribute("aria-selected", true);
  details.replaceChildren(...rowDetails(cursor?.discriminant));
  highlightWords();
}

function moveCursor(step) {
  const all = rows();
  if (!all.length) return;
  setCursor(all[Math.min(all.length - 1, Math.max(0, all.indexOf(cursor) + step))]);
  cursor.scrollIntoView({ block: "nearest" });
  revealWords();
}

const wordsAtCursor = () => cursor?.discriminant.words ?? [];

function highlightWords() {
  for (const word of document.querySelectorAll(".mentioned")) word.classList.remove("mentioned");
  if (!panel.matches(":focus") && !cursor?.matches(":hover")) return;
  const tokens = tokensIn(state.view);
  for (const index of wordsAtCursor()) {
    byId("text").children[index]?.classList.add("mentioned");
    shapeOf(tokens[index]?.number)?.classList.add("mentioned");
  }
}

function revealWords() {
  const words = wordsAtCursor();
  if (!words.length) return;
  for (const index of [words[0], words.at(-1)]) revealNode(tokensIn(state.view)[index].number);
}

// Deciding

// Nothing is answered unseen: not while the list on show is about to be replaced.
function decide(key, holds) {
  const { view } = state;
  if (isPending()) return;
  handlers.run(async () => {
    if (view !== state.view) return;
    // The panel stays, even if the sentence was confirmed.
    if (panel.matches(":focus")) openedFor = view.key;
    await handlers.edit("decide", { value: key, holds });
  });
}

function answerAtCursor(holds) {
  if (cursor?.isFold) cursor.click();
  else if (cursor && !cursor.isDecided) decide(cursor.discriminant.key, holds);
}

// The decision at the cursor, else the last.
function takeBack() {
  const row = cursor?.isDecided ? cursor : rows().findLast((other) => other.isDecided);
  if (row) decide(row.discriminant.key, null);
}

// Commands

function requireReadings() {
  if (state.view.readings) return;
  throw new Refusal("This sentence has no readings. They come from packed exports, or --grammar.");
}

export function focusReadings() {
  requireReadings();
  if (panel.matches(":focus")) {
    foldPanel();
    return;
  }
  isFolded = false;
  openedFor = state.view.key;
  handlers.redraw();
  panel.focus();
  revealWords();
  say(KEY_HINT);
}

function foldPanel() {
  isFolded = true;
  openedFor = null;
  panel.blur();
  handlers.redraw();
  say("The readings are folded away. r brings them back.");
}

export async function takeReading() {
  viewWantingTree = isPending() ? state.view : null;
  if (viewWantingTree) {
    say("The grammar's tree will be taken as soon as it is there.");
    return;
  }
  const isInFragments = state.view.readings?.parse === "fragments";
  await handlers.edit("take_reading");
  const { origin, outcome } = state.view;
  const completion = origin.includes(COMPLETED_BY_MODEL) ? ", which the model has put together" : "";
  const taken = isInFragments || completion
    ? `The grammar has no whole tree, only fragments${completion}. Is a word misspelt or cut wrongly?`
    : "This is the grammar's tree.";
  say(`${taken} ${outcome} Ctrl+z brings back the earlier tree.`, outcome ? "outcome" : "");
}

panel.addEventListener("keydown", (event) => {
  const action = PANEL_KEYS[event.key];
  if (!action && !KEEPING_FOCUS.includes(event.key)) panel.blur();
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  action();
});
panel.addEventListener("mousemove", (event) => {
  const row = event.target.closest("li[role=option]");
  if (row && row !== cursor) setCursor(row);
  else highlightWords();
});
// After an answer by the mouse, another row comes to lie under it.
panel.addEventListener("mouseover", (event) => {
  const row = event.target.closest("li[role=option]");
  if (row && !panel.matches(":focus")) setCursor(row);
});
panel.addEventListener("blur", () => {
  if (byId("message").textContent === KEY_HINT) handlers.drawHint();
});
// A click in the panel leaves the keys where they are. One elsewhere gives them to the tree.
document.addEventListener("pointerdown", (event) => {
  if (!event.target.closest("#side, #f-structure")) panel.blur();
});
panel.addEventListener("mousedown", (event) => event.preventDefault());
for (const name of ["focus", "blur", "mouseleave"]) panel.addEventListener(name, highlightWords);
// The text and the tree are drawn anew for many reasons.
const redrawing = new MutationObserver(highlightWords);
for (const id of ["text", "tree"]) redrawing.observe(byId(id), { childList: true });
