// What is written in the drawing, and how wide it is in this browser's font.

import { isStub } from "./folding.js";
import { EMPTY } from "./state.js";

export const FONT = "Helvetica, Arial, sans-serif";
// In pixels. Nothing is smaller, unless the annotator zooms out.
export const LABEL_SIZE = 11;
// In letters, for the words of a folded phrase.
const LONGEST_ABBREVIATION = 18;

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `100px ${FONT}`;
const widthsInEms = new Map();

export function textWidth(text, size = LABEL_SIZE) {
  if (!widthsInEms.has(text)) widthsInEms.set(text, ruler.measureText(text).width / 100);
  return size * widthsInEms.get(text);
}

export const written = (label) => (label === EMPTY ? "" : label);
export const edgeWidth = (label) => Math.max(14, textWidth(written(label)) + 4);
export const ovalWidth = (category) => Math.max(24, textWidth(category) + 11);

// A line under a column: its "word", "tag", "morph" or "lemma".
export function caption(column, field) {
  if (!isStub(column)) return field === "word" ? column.node.word : written(column.node[field]);
  const words = column.words.map((node) => node.word);
  if (field === "word") return abbreviated(words);
  return field === "tag" ? counted(words.length, "word") : "";
}

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const fitsUnderStub = (words) => words.join(" ").length <= LONGEST_ABBREVIATION;

function abbreviated(words) {
  const whole = words.join(" ");
  if (fitsUnderStub(words)) return whole;
  const ends = `${words[0]} … ${words.at(-1)}`;
  if (words.length > 2 && ends.length <= LONGEST_ABBREVIATION) return ends;
  return `${[...whole].slice(0, LONGEST_ABBREVIATION - 3).join("").trimEnd()}…`;
}
