// Around the tree: the sentence's text, the selected node, its readings and the comparison.

import { badges, button, byId, element } from "./dom.js";
import { nameOf, nodeOf, shown, state } from "./state.js";
import { partOf, reveal } from "./tree.js";

function isBelow(node, numbers) {
  while (node && !numbers.includes(node.number)) node = node.parent && nodeOf(node.parent);
  return Boolean(node);
}

export function drawHeading({ select }) {
  const { view, offer, selection } = state;
  byId("title").textContent = `Sentence ${view.key}`;
  byId("badges").replaceChildren(...badges([view.status, ...view.reasons]));
  const words = (shown().nodes ?? []).filter((it) => it.word !== null).map((node) => {
    const onclick = () => {
      select(node.number);
      reveal(partOf(node.number));
    };
    const isMarked = isBelow(node, offer ? [offer.preview.phrase] : selection);
    return element("span", { onclick, className: isMarked ? (offer ? "suggested" : "selected") : "" }, node.word);
  });
  byId("text").replaceChildren(...words.flatMap((it) => [it, " "]));
}

export function drawInspector({ run, edit, relabel, comment }) {
  const { view, selection } = state, node = selection.length === 1 && nodeOf(selection[0]);
  const commenting = (text) => button(text ? `Comment: ${text}` : "Add a comment", ";", () => run(comment));
  if (!node) {
    const title = selection.length ? `${selection.length} selected` : "Sentence";
    return byId("inspector").replaceChildren(element("b", {}, title), selection.length ? "" : commenting(view.comment));
  }
  const keys = { tag: "t", category: "t", edge: "e", morph: "m", lemma: "l" };
  const fields = Object.keys(keys).filter((it) => it in node && (it !== "edge" || node.parent));
  const unlinking = ({ label, parent }) => button(`Remove ${label} to ${nameOf(nodeOf(parent))}`, "",
    () => run(() => edit("unlink", { nodes: [node.number], parent, value: label })));
  byId("inspector").replaceChildren(
    element("b", {}, nameOf(node)),
    ...fields.map((it) => button(`${it}: ${node[it]}`, keys[it], () => run(() => relabel(node, it)),
      { title: state.tagsets[it]?.[node[it]] ?? "" })),
    commenting(node.comment),
    ...node.secondary.map(unlinking));
}

function readings({ total, left, decided, open, error }, decide) {
  const made = decided.map((it) => element("li", { className: it.holds ? "yes" : "no" },
    element("span", {}, it.text), button("Take back", "", () => decide(it.key, null))));
  const asked = open.map((it) => element("li", {},
    element("span", { title: it.key }, it.text, " ", element("small", {}, `(${it.readings})`)),
    button("Yes", "", () => decide(it.key, true)), button("No", "", () => decide(it.key, false))));
  return [element("h3", { id: "readings" }, error ?? `${left} of ${total} readings`), element("ul", {}, made, asked)];
}

export function drawSide({ run, edit, choose }) {
  const { comparison, readings: choice, reasons } = state.view;
  const parts = choice && choice.total !== "1" ? readings(choice, (value, holds) => run(() => edit("decide", { value, holds }))) : [];
  if (comparison) {
    const changes = comparison.changes.map((it) => element("li", {}, it));
    parts.push(element("h3", {}, changes.length ? "From this to the other" : "The two agree"), element("ul", {}, changes));
    byId("choices").replaceChildren(
      element("b", {}, reasons.includes("conflict") ? "Another version, from a change to the file or before a decision" : "The other annotation"),
      button("Keep the upper", "1", () => run(() => choose("keep")), { className: "gap" }),
      button("Take this one", "2", () => run(() => choose("take"))));
  }
  byId("comparison").hidden = !comparison;
  byId("side").hidden = !parts.length;
  byId("side").replaceChildren(...parts);
}
