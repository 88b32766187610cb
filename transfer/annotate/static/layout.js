// Where the parts of a folded tree go, so that nothing overlaps.
//
// As in the saved pictures, a phrase sits on a bar at its level, and each part has a stem up to its
// parent's bar. But here the columns are as narrow as the font allows, and may be staggered.

import { isStub } from "./folding.js";
import { LABEL_SIZE, caption, edgeWidth, ovalWidth, textWidth } from "./lettering.js";

// In pixels.
export const TRIANGLE_WIDTH = 36;
export const NARROWEST_CAPTION = 14;
const CAPTION_GAP = 6;
const STEM_GAP = 2;

// One layout for each tree. A column is as wide as the same one in the other tree, so that trees
// with the same columns stand above each other. A layout has:
// - `level` and `x` by part, and `lanes` by column: for each band, 0 or, if staggered down, 1;
// - its `width` in pixels, and the number of its `levels`.
export function layOut(foldedTrees, style) {
  const needs = new Map();
  const reaches = foldedTrees.map(reachesIn);
  for (const [index, { columns }] of foldedTrees.entries()) {
    for (const column of columns) {
      const own = [reaches[index].get(column), ...bandWidths(column, style)];
      const others = needs.get(nameOf(column)) ?? own;
      needs.set(nameOf(column), own.map((width, place) => Math.max(width, others[place])));
    }
  }
  return foldedTrees.map((folded, index) => {
    const level = assignLevels(folded);
    const { x, lanes, width } = placeColumns(folded.columns, style.bands, needs);
    placePhrases(folded, level, x, reaches[index]);
    return { ...folded, level, x, lanes, width, levels: Math.max(0, ...level.values()) };
  });
}

export const sizeOf = (field, style) => (field === "word" ? style.wordSize : LABEL_SIZE);

function nameOf(column) {
  return isStub(column) ? column.words.map((word) => word.signature).join() : column.node.signature;
}

function bandWidths(column, style) {
  const widthOf = (field) => textWidth(caption(column, field), sizeOf(field, style));
  return style.bands.map(({ fields }) => Math.max(NARROWEST_CAPTION, ...fields.map(widthOf)));
}

// How far other stems must keep from each part's. The last child makes room for its parent too,
// so that the place above it is always free.
function reachesIn({ columns, phrases }) {
  const reaches = new Map();
  for (const part of [...phrases.toReversed(), ...columns]) {
    const own = widthOnStem(part) / 2 + STEM_GAP / 2;
    const isLast = part.parent?.children.at(-1) === part;
    reaches.set(part, Math.max(own, isLast ? reaches.get(part.parent) : 0));
  }
  return reaches;
}

function widthOnStem(part) {
  if (isStub(part)) return TRIANGLE_WIDTH;
  const { edge, category } = part.node;
  return Math.max(part.parent ? edgeWidth(edge) : 0, category ? ovalWidth(category) : 0);
}

// Each phrase gets the lowest level above its children that has room for its bar.
function assignLevels({ columns, phrases }) {
  const level = new Map(columns.map((column) => [column, 0]));
  const phrasesByLevel = [];
  // Narrow phrases first, so that what fills a gap lies below the phrase around it.
  const span = (phrase) => phrase.last - phrase.first;
  for (const phrase of phrases.toSorted((first, second) => span(first) - span(second))) {
    const meets = (other) => other.first <= phrase.last && phrase.first <= other.last;
    let lowest = 1 + Math.max(...phrase.children.map((child) => level.get(child)));
    while (phrasesByLevel[lowest]?.some(meets)) lowest += 1;
    (phrasesByLevel[lowest] ??= []).push(phrase);
    level.set(phrase, lowest);
  }
  return level;
}

// Each goes as far left as its stem and its captions allow.
function placeColumns(columns, bands, needs) {
  const x = new Map();
  const lanes = new Map();
  // For each band, where the free room of its upper and its lower lane begins.
  const starts = bands.map(() => [0, 0]);
  let stemStart = 0;
  for (const column of columns) {
    const [reach, ...widths] = needs.get(nameOf(column));
    const places = bands.map((band, index) => leftmostPlaces(band, starts[index], widths[index]));
    const place = Math.ceil(Math.max(stemStart + reach, ...places.map((it) => Math.min(...it))));
    const chosen = places.map(([upper]) => (upper <= place ? 0 : 1));
    for (const [index, lane] of chosen.entries()) {
      // The stem of a lower caption passes through the upper lane.
      starts[index][0] = place + CAPTION_GAP / 2;
      starts[index][lane] = place + widths[index] / 2 + CAPTION_GAP;
    }
    stemStart = place + reach;
    x.set(column, place);
    lanes.set(column, chosen);
  }
  return { x, lanes, width: Math.max(stemStart, ...starts.flat().map((it) => it - CAPTION_GAP)) };
}

// In the upper lane and in the lower.
function leftmostPlaces({ isStaggered }, [upperStart, lowerStart], width) {
  const lower = Math.max(upperStart - CAPTION_GAP / 2, lowerStart + width / 2);
  return [upperStart + width / 2, isStaggered ? lower : Infinity];
}

// Each goes to the free place that is nearest to the middle of its bar.
function placePhrases({ columns, phrases }, level, x, reaches) {
  const topOf = (part) => level.get(part.parent ?? part);
  let stems = columns;
  for (const phrase of phrases.toSorted((first, second) => level.get(first) - level.get(second))) {
    stems = stems.filter((stem) => topOf(stem) >= level.get(phrase));
    const obstacles = stems.filter((stem) => stem.parent !== phrase).map((stem) => {
      const distance = Math.ceil(reaches.get(stem) + reaches.get(phrase));
      return { from: x.get(stem) - distance, to: x.get(stem) + distance };
    });
    const childStems = phrase.children.map((child) => x.get(child));
    x.set(phrase, freePlace(childStems, ovalWidth(phrase.node.category), obstacles));
    stems.push(phrase);
  }
}

function freePlace(childStems, width, obstacles) {
  const [left, right] = [Math.min(...childStems), Math.max(...childStems)];
  const middle = Math.round((left + right) / 2);
  const near = obstacles.filter(({ from, to }) => to > left && from < right);
  // A child's stem that grazes the oval would look like a slip of the pen, unless two do alike.
  const isClear = (place) => childStems.every((stem) => Math.abs(place - stem) > width / 2 + 2)
    || (place === middle && childStems.length === 2);
  const isOnBar = (place) => left < place && place < right && isClear(place);
  const isFree = (place) => near.every(({ from, to }) => place <= from || place >= to);
  const places = [middle, ...near.flatMap(({ from, to }) => [from, to])].filter(isOnBar);
  places.push(...childStems);
  places.sort((first, second) => Math.abs(first - middle) - Math.abs(second - middle));
  return places.find(isFree) ?? childStems.at(-1);
}
