// The panel in which a reading is chosen.

import { button, element } from "./dom.js";

export function readingsPanel({ total, left, decided, open, error }, { run, edit }) {
  const decide = (key, holds) => run(() => edit("decide", { value: key, holds }));
  const decidedRows = decided.map((decision) => decisionRow(decision, decide));
  const openRows = open.map((discriminant) => discriminantRow(discriminant, decide));
  return [
    element("h3", { id: "readings" }, error ?? `${left} of ${total} readings`),
    element("ul", {}, decidedRows, openRows),
  ];
}

function decisionRow({ key, text, holds }, decide) {
  return element("li", { className: holds ? "yes" : "no" },
    element("span", {}, text),
    button("Take back", "", () => decide(key, null)));
}

function discriminantRow({ key, text, readings }, decide) {
  return element("li", {},
    element("span", { title: key }, text, " ", element("small", {}, `(${readings})`)),
    button("Yes", "", () => decide(key, true)),
    button("No", "", () => decide(key, false)));
}
