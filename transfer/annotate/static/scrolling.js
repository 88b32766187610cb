// Scrolling a tree that is larger than its canvas.

import { byId } from "./dom.js";

// In pixels: how much is kept in view around a shape, and what one key scrolls.
const SIDE_MARGIN = 100;
const TOP_MARGIN = 30;
const KEY_STEP = 120;
// A drag scrolls within so many pixels of the edge, at the most by so many in a millisecond.
const EDGE_ZONE = 36;
const TOP_SPEED = 1.2;

const ourCanvas = byId("tree");
const otherCanvas = byId("other");

// The words stay in view as the tree grows above them.
export function keepingScroll(canvas, change) {
  const left = canvas.scrollLeft;
  const fromBottom = canvas.scrollHeight - canvas.scrollTop - canvas.clientHeight;
  change();
  canvas.scrollTo(left, canvas.scrollHeight - canvas.clientHeight - fromBottom);
}

export function scrollIntoView(shape) {
  const canvas = shape.closest(".canvas");
  const box = shape.getBoundingClientRect();
  const frame = frameOf(canvas);
  const isInView = box.left > frame.left + SIDE_MARGIN && box.right < frame.right - SIDE_MARGIN;
  const offCentre = (box.left + box.right - frame.left - frame.right) / 2;
  const above = Math.min(0, box.top - TOP_MARGIN - frame.top);
  const below = Math.max(0, box.bottom + TOP_MARGIN - frame.bottom);
  canvas.scrollBy(isInView ? 0 : offCentre, above || below);
}

// Without the scrollbars.
function frameOf(canvas) {
  const { x, y } = canvas.getBoundingClientRect();
  return new DOMRect(x, y, canvas.clientWidth, canvas.clientHeight);
}

export function scrollByKey(right, down) {
  for (const canvas of [ourCanvas, otherCanvas]) canvas.scrollBy(right * KEY_STEP, down * KEY_STEP);
}

// Scrolls for as long as `pointer()` is near an edge of our tree or beyond it, and calls
// `onScroll` after each step. Gives the function that ends this.
export function scrollAtEdges(pointer, onScroll) {
  let lastTime = performance.now();
  let request = requestAnimationFrame(function step() {
    const { x, y } = pointer();
    const { left, right, top, bottom } = frameOf(ourCanvas);
    const distance = TOP_SPEED * (performance.now() - lastTime);
    lastTime = performance.now();
    const [across, down] = [pull(x, left, right), pull(y, top, bottom)];
    if (across || down) {
      ourCanvas.scrollBy(across * distance, down * distance);
      onScroll();
    }
    request = requestAnimationFrame(step);
  });
  return () => cancelAnimationFrame(request);
}

// From -1 at the start to 1 at the end, and 0 between the two zones.
function pull(place, start, end) {
  const depth = (distance) => Math.min(1, Math.max(0, 1 - distance / EDGE_ZONE));
  return depth(end - place) - depth(place - start);
}

// Where there is nothing to scroll up or down to, the wheel moves along the sentence.
function scrollSideways({ currentTarget: canvas, ctrlKey, deltaY }) {
  if (canvas.scrollHeight <= canvas.clientHeight && !ctrlKey) canvas.scrollLeft += deltaY;
}

// The two trees of a comparison move together. One that only follows does not lead in turn.
let follower = null;
function lead(canvas, other) {
  const wasFollowing = follower === canvas;
  follower = null;
  if (wasFollowing) return;
  const before = other.scrollLeft;
  other.scrollLeft = canvas.scrollLeft;
  if (other.scrollLeft !== before) follower = other;
}

for (const [canvas, other] of [[ourCanvas, otherCanvas], [otherCanvas, ourCanvas]]) {
  canvas.addEventListener("scroll", () => lead(canvas, other));
  canvas.addEventListener("wheel", scrollSideways, { passive: true });
}
