// The bar between the two trees of a comparison: their differences, to be settled one by one.

import { button, byId, element } from "./dom.js";
import { Refusal } from "./server.js";
import { openDifferences, state } from "./state.js";

// The actions `run`, `edit`, `redraw` and `chooseVersion`, since actions.js imports this module.
let handlers = null;
// The view whose differences are in the bar.
let listed = null;

const differencesIn = (view) => view?.comparison?.differences ?? [];

// Choosing the current difference

// After an edit it is one that has come back, as by undo; else it stays, or is the next open one.
function followView() {
  const [before, now] = [differencesIn(listed), differencesIn(state.view)];
  const open = openDifferences(state.view);
  const index = before.findIndex(({ id }) => id === state.difference?.id);
  const openWithId = ({ id }) => open.find((difference) => difference.id === id);
  if (listed?.key !== state.view.key) {
    state.difference = open[0];
  } else if (listed.version === state.view.version && index >= 0) {
    state.difference = now.find(({ id }) => id === state.difference.id) ?? open[0];
  } else {
    const wasOpen = ({ id }) => before.some((old) => old.id === id && !old.kept);
    const hasGrown = open.length > openDifferences(listed).length;
    const returned = hasGrown ? open.find((difference) => !wasOpen(difference)) : undefined;
    const following = before.slice(Math.max(index, 0)).map(openWithId).find(Boolean);
    state.difference = returned ?? following ?? open[0];
  }
  listed = state.view;
}

function goTo({ id }) {
  state.difference = differencesIn(state.view).find((difference) => difference.id === id);
  handlers.redraw();
}

// Through the kept ones too, which can still be taken.
export function stepThroughDifferences(step) {
  const differences = differencesIn(state.view);
  if (!differences.length) throw new Refusal("There is no difference to another annotation.");
  const index = differences.indexOf(state.difference);
  goTo(differences.at(index < 0 ? Math.min(step, 0) : (index + step) % differences.length));
}

// The action is "keep_difference" or "take_difference".
export async function settleDifference(action) {
  if (!state.view.comparison) throw new Refusal("There is no other annotation of this sentence.");
  if (!state.difference) throw new Refusal("No difference is open. 1 goes on with the upper tree.");
  await handlers.edit(action, { value: state.difference.id });
}

// Drawing

export function drawComparisonBar(actions) {
  handlers = actions;
  if (listed !== state.view) followView();
  const { comparison, captions } = state.view;
  byId("comparison").hidden = !comparison;
  byId("our-caption").hidden = !comparison;
  [byId("our-caption").textContent, byId("their-caption").textContent] = captions ?? ["", ""];
  const scrolled = byId("differences")?.scrollLeft ?? 0;
  byId("choices").replaceChildren(...(comparison ? [headLine(), differenceList()] : []));
  byId("differences")?.scrollTo(scrolled, 0);
  byId("differences")?.querySelector(".current")?.scrollIntoView({ block: "nearest" });
}

function headLine() {
  const { difference, view } = state;
  const isConflict = view.reasons.includes("conflict");
  const disabled = !difference;
  const [keep, take] = view.other_is_yours
    ? ["Upper: the reading", "Lower: yours"]
    : ["Keep the upper", "Take the lower"];
  return element("div", { className: "head" },
    element("b", { id: "to-settle" }, isConflict ? "Conflict: " : "", progress()),
    element("span", { id: "difference" }, difference ? inFull(difference) : advice(isConflict)),
    tool("‹", "5", () => stepThroughDifferences(-1), { title: "The previous difference" }),
    tool("›", "6", () => stepThroughDifferences(1), { title: "The next difference" }),
    tool("Keep", "3", () => settleDifference("keep_difference"), { disabled }),
    tool("Take", "4", () => settleDifference("take_difference"), { disabled }),
    tool(keep, "1", () => handlers.chooseVersion("keep"), { className: "gap" }),
    tool(take, "2", () => handlers.chooseVersion("take")));
}

function tool(label, key, action, properties) {
  return button(label, key, () => handlers.run(action), properties);
}

function progress() {
  const [all, open] = [differencesIn(state.view).length, openDifferences(state.view).length];
  if (!all) return "The two agree";
  return open ? `${open} to settle` : "All settled";
}

function advice(isConflict) {
  return isConflict ? "1 ends the conflict." : "c confirms the sentence; 1 goes on.";
}

function inFull({ subject, ours, theirs }) {
  return [`${subject}: `, element("b", {}, ours.text), " → ", element("b", {}, theirs.text)];
}

function differenceList() {
  const differences = differencesIn(state.view);
  const onwheel = ({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0);
  const properties = { id: "differences", hidden: !differences.length, onwheel };
  return element("ol", properties, differences.map(differenceItem));
}

function differenceItem(difference) {
  const { subject, ours, theirs, kept } = difference;
  const title = `${ours.text} → ${theirs.text}`;
  const onclick = () => handlers.run(() => goTo(difference));
  const item = element("li", { title, onclick }, subject, element("span", {}, `: ${title}`));
  item.classList.toggle("kept", kept);
  item.classList.toggle("current", difference === state.difference);
  return item;
}
