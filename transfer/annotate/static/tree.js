// The drawing: colouring the server's SVG, and zooming it.

import { byId } from "./dom.js";
import { drawOverview } from "./overview.js";
import { shown, state } from "./state.js";

const SMALLEST_FIT = 1, SMALLEST_FIT_OF_TWO = 0.75, LARGEST_FIT = 1.35;
const MARGIN = 100;
let zoom = null; // null fits the window

export const partOf = (number, field, canvas = byId("tree")) =>
  canvas.querySelector(field && field !== "category" ? `[data-of="${number}"][data-field="${field}"]` : `[data-node="${number}"]`);

function draw(canvas, text) {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const [width, height] = ["width", "height"].map((it) => Number(svg.getAttribute(it)));
  const fit = Math.min((canvas.clientWidth - 8) / width, (canvas.clientHeight - 20) / height, LARGEST_FIT);
  canvas.dataset.scale = zoom ?? Math.max(state.view.comparison ? SMALLEST_FIT_OF_TWO : SMALLEST_FIT, fit);
  svg.setAttribute("width", width * canvas.dataset.scale);
  svg.setAttribute("height", height * canvas.dataset.scale);
  for (const part of svg.querySelectorAll("[data-field]")) part.classList.toggle("empty", part.textContent === "--");
  // The words stay in view as the tree grows above them.
  const [left, fromBottom] = [canvas.scrollLeft, canvas.scrollHeight - canvas.scrollTop - canvas.clientHeight];
  canvas.replaceChildren(svg);
  canvas.scrollTo(left, canvas.scrollHeight - canvas.clientHeight - fromBottom);
}

function colour(numbers, name, canvas) {
  for (const number of numbers ?? []) {
    for (const field of [null, "edge"]) partOf(number, field, canvas)?.classList.add(name);
  }
}

export function drawTrees() {
  drawColoured();
  drawOverview();
}

function drawColoured() {
  const view = shown(), { comparison } = state.view;
  if (!view.svg) return byId("tree").replaceChildren();
  draw(byId("tree"), view.svg);
  for (const node of view.nodes) {
    for (const [field, grade] of Object.entries(node.marks)) {
      if (field !== "attachment") partOf(node.number, field)?.classList.add(grade);
      else if (grade === "unreliable") partOf(node.number, "edge")?.classList.add("unsure-place");
    }
    partOf(node.number).classList.toggle("noted", Boolean(node.comment));
    if (node.parent === view.phrase) partOf(node.number, "edge").classList.add("suggested");
  }
  if (state.offer) {
    partOf(view.phrase).classList.add("suggested");
    return reveal(partOf(view.phrase));
  }
  colour(view.hits, "hit");
  if (comparison) {
    draw(byId("other"), comparison.svg);
    colour(comparison.ours, "different");
    colour(comparison.theirs, "different", byId("other"));
  }
}

export function reveal(part) {
  if (!part) return;
  const own = part.getBoundingClientRect(), frame = byId("tree").getBoundingClientRect();
  const isInView = own.left > frame.left + MARGIN && own.right < frame.right - MARGIN;
  part.scrollIntoView({ block: "nearest", inline: isInView ? "nearest" : "center" });
}

byId("tree").addEventListener("scroll", () => (byId("other").scrollLeft = byId("tree").scrollLeft));

export function zoomBy(factor) {
  zoom = factor ? Math.min(3, Math.max(0.2, byId("tree").dataset.scale * factor)) : null;
}
