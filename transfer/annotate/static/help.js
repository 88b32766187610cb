// The window that lists the mouse's gestures and the keys.

import { byId, element } from "./dom.js";

const MOUSE = [
  { heading: "Mouse" },
  { key: "click", help: "Select a word or phrase; edit a label" },
  { key: "sweep", help: "Select all in a box" },
  { key: "drag", help: "Attach to a phrase, or drop on nothing to detach" },
  { key: "Shift+drag", help: "Add a secondary edge" },
  { key: "click − or △", help: "Fold the phrase under the pointer; unfold it" },
  { key: "right click", help: "Suggest" },
];
const ARROWS = [
  { heading: "Moving and selecting" },
  { key: "← →", help: "Go to the next word, or from a phrase to its sister" },
  { key: "↑ ↓", help: "Go to the parent; to a child" },
  { key: "Home End", help: "Go to the first word; to the last" },
  { key: "Shift+arrow", help: "Select the sister, parent or child too" },
  { key: "Ctrl+arrow", help: "Scroll" },
];
const COLOURS = "Amber: doubtful. Red: unreliable. A dashed edge: its attachment is so. "
  + "A dashed word: its hidden morphology or lemma is so. "
  + "Violet: differs from the other annotation. Underlined: has a comment. Italic: corrected. "
  + "A folded phrase has the colours of what it hides.";

// The commands before their first heading go with the arrows.
export function fillHelp(commands) {
  const sections = [];
  for (const { heading, key, help } of [...MOUSE, ...ARROWS, ...commands]) {
    if (heading) sections.push(element("section", {}, element("h3", {}, heading), element("ul")));
    if (help) sections.at(-1).lastChild.append(element("li", {}, element("kbd", {}, key), help));
  }
  const dialog = byId("help");
  dialog.append(
    element("h2", {}, "Mouse and keys"),
    element("div", {}, sections),
    element("p", {}, COLOURS),
  );
  dialog.onclick = () => dialog.close();
}
