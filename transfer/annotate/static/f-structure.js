// The f-structure of the reading on show, in a window over the page.

import { button, element, say } from "./dom.js";
import { callUntilReady } from "./server.js";
import { state } from "./state.js";

const title = element("h2");
const canvas = element("div", { tabIndex: 0, autofocus: true });
const dialog = element("dialog", { id: "f-structure" },
  element("header", {}, title, button("Close", "f", () => dialog.close())),
  canvas);
// Only the latest opening may draw.
let openings = 0;

// It does not wait for the drawing, since the sentence may have to be parsed first.
export function showFStructure() {
  title.textContent = "Fetching the f-structure …";
  canvas.replaceChildren();
  dialog.showModal();
  draw(++openings);
}

async function draw(opening) {
  const isWanted = () => dialog.open && opening === openings;
  try {
    const answer = await callUntilReady("f_structure", { key: state.view.key }, isWanted);
    if (!answer || !isWanted()) return;
    title.textContent = answer.is_shown
      ? "The f-structure of the reading on show"
      : "The f-structure of the nearest reading; the tree on show differs from it";
    canvas.append(new DOMParser().parseFromString(answer.svg, "image/svg+xml").documentElement);
  } catch (error) {
    dialog.close();
    say(error.message[0].toUpperCase() + error.message.slice(1), "error");
  }
}

// The arrow keys scroll it, and no key reaches the tree behind it.
dialog.addEventListener("keydown", (event) => {
  event.stopPropagation();
  if (event.key === "f" && !event.ctrlKey && !event.metaKey) dialog.close();
});
document.body.append(dialog);
