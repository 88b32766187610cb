// Making trees fit their room: by a tighter style, and if that is not enough, by folding.

import { foldedTree } from "./folding.js";
import { layOut } from "./layout.js";
import { fitsUnderStub } from "./lettering.js";
import { EMPTY } from "./state.js";

// In pixels: around a tree, a line under it, and from one level of phrases to the next.
export const MARGIN = { side: 5, top: 11, bottom: 2 };
export const LINE_HEIGHT = 14;
const LEVEL = { lowest: 26, easy: 32, highest: 42 };
const LARGEST_SCALE = 1.35;

// A band is some lines under the tree. If it is staggered, its captions may go a lane further down.
const band = (fields, isStaggered = false) => ({ fields, isStaggered });
const MAIN = ["word", "tag"];
const DETAILS = ["morph", "lemma"];
const style = (wordSize, ...bands) => ({ wordSize, bands });
// The words stay in one line as long as they can, to be read.
const staggered = (labels) => [
  style(12, band(["word"]), band(labels, true)),
  style(12, band(["word", ...labels], true)),
];

// Each list goes from the easiest to read to the tightest.
const WITH_DETAILS = [
  style(13, band(MAIN), band(DETAILS)),
  style(13, band(MAIN), band(DETAILS, true)),
  style(12, band(MAIN), band(DETAILS, true)),
];
const WITHOUT_DETAILS = [style(13, band(MAIN)), style(12, band(MAIN)), ...staggered(["tag"])];
const ALL_STAGGERED = staggered(["tag", ...DETAILS]);

export const showsDetails = ({ bands }) => bands.some(({ fields }) => fields.includes("morph"));
export const bandHeight = ({ fields }) => fields.length * LINE_HEIGHT + 2;

// Morphology and lemmas are shown if `wantsDetails`, or, if that is null, where there is room.
export function stylesFor(trees, wantsDetails) {
  if (wantsDetails) return [...WITH_DETAILS, ...ALL_STAGGERED];
  const hasDetails = (word) => DETAILS.some((field) => word[field] !== EMPTY);
  // Under a single tree, blank lines are where the first ones are typed in.
  const isUseless = trees.length > 1 && !trees.some(({ words }) => words.some(hasDetails));
  if (wantsDetails === false || isUseless) return WITHOUT_DETAILS;
  return [...WITH_DETAILS.map((it) => ({ ...it, isLuxury: true })), ...WITHOUT_DETAILS];
}

// A plan has the `style`, the trees' `layouts`, their `levelHeight`, `width` and `heights`, and the
// `scale` at which they fill the room. This is the first that needs no shrinking, else the one
// that needs least.
export function bestPlan(trees, folds, styles, room) {
  const foldedTrees = trees.map((tree) => foldedTree(tree, folds));
  let best = null;
  for (const candidate of styles) {
    const plan = planIn(candidate, foldedTrees, room);
    if (plan.scale >= 1) return plan;
    if (!best || plan.scale > best.scale) best = plan;
  }
  return best;
}

function planIn(chosen, foldedTrees, room) {
  const layouts = layOut(foldedTrees, chosen);
  const captions = chosen.bands.map((it) => bandHeight(it) * (it.isStaggered ? 2 : 1));
  const fixedHeight = sum(captions) + MARGIN.top + MARGIN.bottom;
  const levels = sum(layouts.map((layout) => layout.levels));
  const share = Math.floor((room.height - fixedHeight * layouts.length) / Math.max(1, levels));
  const levelHeight = clamp(share, chosen.isLuxury ? LEVEL.easy : LEVEL.lowest, LEVEL.highest);
  const heights = layouts.map((layout) => fixedHeight + layout.levels * levelHeight);
  const width = Math.ceil(Math.max(...layouts.map((layout) => layout.width))) + 2 * MARGIN.side;
  const scale = Math.min(room.width / width, room.height / sum(heights), LARGEST_SCALE);
  return { style: chosen, layouts, levelHeight, width, heights, scale };
}

// The signatures of few phrases that, folded, let the trees fit; none if no folding does. Those
// that are `spared` stay open, and those that are `notable` if that can be.
export function foldsThatFit(trees, styles, room, spared, notable) {
  const fitsWith = (folds) => bestPlan(trees, new Set(folds), styles, room).scale >= 1;
  if (fitsWith([])) return new Set();
  const candidates = foldableInOrder(trees, spared, notable);
  if (!fitsWith(candidates)) return new Set();
  let [tooFew, enough] = [0, candidates.length];
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (fitsWith(candidates.slice(0, middle))) enough = middle;
    else tooFew = middle;
  }
  const folds = foldsInView(trees, candidates.slice(0, enough));
  // The last ones may have made earlier ones needless.
  for (const fold of [...folds]) {
    folds.delete(fold);
    if (!fitsWith(folds)) folds.add(fold);
  }
  return folds;
}

// The small ones first, since they hide least, but last those that gain next to nothing. The root
// stays open.
function foldableInOrder(trees, spared, notable) {
  const isRoot = (phrase, tree) => !phrase.parent && phrase.words.length > tree.words.length / 2;
  const phrases = trees.flatMap((tree) => tree.phrases.filter((phrase) => !isRoot(phrase, tree)))
    .filter(({ signature }) => !spared.has(signature));
  const loss = ({ words, signature }) => words.length * (notable.has(signature) ? 3 : 1);
  const isSlight = ({ words }) => words.length <= 2 || fitsUnderStub(words.map(({ word }) => word));
  phrases.sort((first, second) => isSlight(first) - isSlight(second) || loss(first) - loss(second));
  return [...new Set(phrases.map((phrase) => phrase.signature))];
}

// Without those that lie inside of others, so that one step unfolds a phrase wholly.
function foldsInView(trees, folds) {
  const shown = trees.flatMap((tree) => foldedTree(tree, new Set(folds)).phrases);
  const signatures = new Set(shown.map(({ node }) => node.signature));
  return new Set(folds.filter((fold) => signatures.has(fold)));
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));
