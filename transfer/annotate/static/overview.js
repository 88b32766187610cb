// A tree that is wider than the window gets a small copy, which shows and moves the part in view.

import { byId, element } from "./dom.js";

// In pixels.
export const OVERVIEW_HEIGHT = 44;
// How much wider than the window a tree must be to get one.
const LEAST_OVERFLOW = 1.1;
const canvas = byId("tree");
const strip = byId("overview");
const frame = element("div", { className: "frame" });

export function drawOverview() {
  const svg = canvas.querySelector("svg");
  strip.hidden = !svg || canvas.scrollWidth <= LEAST_OVERFLOW * canvas.clientWidth;
  if (strip.hidden) return;
  const copy = svg.cloneNode(true);
  copy.setAttribute("preserveAspectRatio", "none");
  strip.replaceChildren(copy, frame);
  placeFrame();
}

function placeFrame() {
  frame.style.left = `${100 * canvas.scrollLeft / canvas.scrollWidth}%`;
  frame.style.width = `${100 * canvas.clientWidth / canvas.scrollWidth}%`;
}

function centreOnPointer(event) {
  const isPressed = event.buttons === 1;
  if (!isPressed) return;
  const { left, width } = strip.getBoundingClientRect();
  const share = (event.x - left) / width;
  canvas.scrollLeft = share * canvas.scrollWidth - canvas.clientWidth / 2;
}

strip.style.height = `${OVERVIEW_HEIGHT}px`;
canvas.addEventListener("scroll", placeFrame);
strip.onmousedown = centreOnPointer;
strip.onmousemove = centreOnPointer;
