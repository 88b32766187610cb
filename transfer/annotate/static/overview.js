// A tree that is wider than the window gets a small copy, which shows and moves the part in view.

import { byId, element } from "./dom.js";

const canvas = byId("tree"), strip = byId("overview"), frame = element("div", { className: "frame" });

function placeFrame() {
  frame.style.left = `${100 * canvas.scrollLeft / canvas.scrollWidth}%`;
  frame.style.width = `${100 * canvas.clientWidth / canvas.scrollWidth}%`;
}

export function drawOverview() {
  const svg = canvas.querySelector("svg");
  strip.hidden = !svg || canvas.scrollWidth <= 1.1 * canvas.clientWidth;
  if (strip.hidden) return;
  const copy = svg.cloneNode(true);
  copy.setAttribute("preserveAspectRatio", "none");
  strip.replaceChildren(copy, frame);
  placeFrame();
}

canvas.addEventListener("scroll", placeFrame);
canvas.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && canvas.scrollHeight <= canvas.clientHeight) canvas.scrollLeft += event.deltaY;
}, { passive: true });
strip.onmousedown = strip.onmousemove = (event) => {
  if (event.buttons !== 1) return;
  const { left, width } = strip.getBoundingClientRect();
  canvas.scrollLeft = (event.x - left) / width * canvas.scrollWidth - canvas.clientWidth / 2;
};
