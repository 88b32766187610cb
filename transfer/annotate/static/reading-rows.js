// The rows of the readings' panel. Each row that can be chosen knows its `discriminant`.

import { button, element } from "./dom.js";

const HEADINGS = {
  structure: "These change the tree",
  technical: "These change it too",
  word_labels: "These change only the words' labels",
  nothing: "These leave the tree as it is",
};
// A huge forest has thousands. The others come up as the readings are narrowed down.
const MOST_ROWS = 300;

export function decisionRow(decision, decide) {
  const answer = element("b", { className: "answer" }, decision.holds ? "Yes" : "No");
  const takeBack = rowButton("Take back", () => decide(decision.key, null));
  return Object.assign(row(decision, answer, takeBack), {
    className: decision.holds ? "yes" : "no",
    isDecided: true,
  });
}

// The others change nothing, or can be told apart only in the grammar's own terms.
export const isPlain = ({ section, is_plain, as_change }) => section !== "nothing"
  && Boolean(is_plain || as_change);

export function foldRow(questions, isOpen, onclick) {
  const text = `${isOpen ? "▾" : "▸"} ${questions.length} more, in the grammar's own terms`;
  const properties = { className: "more", ariaExpanded: isOpen, discriminant: {}, isFold: true };
  return element("li", { role: "option", onclick, ...properties }, text);
}

// With a heading wherever the section or the word changes.
export function questionRows(questions, decide) {
  const rows = questions.slice(0, MOST_ROWS).flatMap((question, index) => {
    const previous = questions[index - 1];
    const hasNewSection = question.section !== previous?.section;
    const hasNewWord = hasNewSection || question.group !== previous.group;
    return [
      hasNewSection && heading("section", HEADINGS[question.section]),
      hasNewWord && heading("word", question.group ?? "The sentence"),
      questionRow(question, decide),
    ];
  });
  const more = questions.length - MOST_ROWS;
  return [...rows, more > 0 && heading("section", `${more} more, which divide less`)];
}

const heading = (className, text) => element("li", { className, role: "presentation" }, text);

function questionRow(question, decide) {
  const { key, holds, readings } = question;
  const mark = holds
    ? element("b", { className: "mark", title: "It holds in the tree on show" }, "✓")
    : element("b", { className: "mark" });
  const count = element("small", { title: "So many readings have it" }, readings);
  const yes = rowButton("Yes", () => decide(key, true));
  const no = rowButton("No", () => decide(key, false));
  return Object.assign(row(question, mark, count, yes, no), { className: holds ? "holds" : "" });
}

// The keys answer for the row at the cursor, so its buttons need no focus.
const rowButton = (label, action) => button(label, "", action, { tabIndex: -1 });

// Every second part of its text is quoted from the sentence.
function row(discriminant, before, ...after) {
  const { as_change: asChange } = discriminant;
  const parts = (asChange ? [asChange] : discriminant.parts ?? [discriminant.text])
    .map((part, index) => (index % 2 ? element("i", {}, part) : part));
  const text = element("span", { title: discriminant.key }, parts);
  return element("li", { role: "option", discriminant }, before, text, after);
}

// What the other answer would do to the tree, and what else the answer decides.
export function rowDetails({ holds, changes = [], alike = [] } = {}) {
  const otherAnswer = { true: "With No", false: "With Yes" }[holds] ?? "The answer decides whether";
  const part = (title, lines) => lines.length > 0
    && element("p", {}, element("b", {}, `${title}: `), lines.join("; "));
  return [part(otherAnswer, changes), part("Goes with", alike)].filter(Boolean);
}
