// Structure by mouse: click to select, sweep to select many, drag to attach.

import { byId, element } from "./dom.js";
import { nodeOf, state } from "./state.js";

const LEAST_DRAG = 6;
const numberAt = (target) => Number(target?.closest?.("#tree [data-node]")?.dataset.node) || null;

export function connectMouse(handlers) {
  const canvas = byId("tree");
  canvas.oncontextmenu = (event) => {
    event.preventDefault();
    handlers.run(handlers.suggest);
  };
  canvas.onmousedown = (down) => {
    const isOnScrollbar = down.target === canvas && (down.offsetX >= canvas.clientWidth || down.offsetY >= canvas.clientHeight);
    if (down.button || isOnScrollbar || !state.view?.nodes) return;
    if (state.offer) return handlers.deselect();
    const band = element("div", { className: "band" }), source = numberAt(down.target);
    let hasMoved = false;
    document.onmousemove = (move) => {
      hasMoved ||= Math.hypot(move.x - down.x, move.y - down.y) > LEAST_DRAG;
      if (hasMoved) source ? showTarget(canvas, move) : showBand(band, down, move);
    };
    document.onmouseup = (up) => {
      document.onmousemove = document.onmouseup = null;
      const box = band.getBoundingClientRect();
      band.remove();
      showTarget(canvas, null);
      if (!hasMoved) click(down, handlers);
      else if (!source) handlers.selectAll(swept(canvas, box));
      else if (canvas.contains(up.target)) handlers.run(() => handlers.drop(source, numberAt(up.target), up.shiftKey));
    };
  };
}

function click({ target, detail }, { run, select, deselect, relabel }) {
  const field = target.closest("[data-field]"), number = numberAt(target);
  if (field) run(() => relabel(nodeOf(Number(field.dataset.of)), field.dataset.field));
  else if (number && detail === 2 && nodeOf(number).category) run(() => relabel(nodeOf(number), "category"));
  else if (number) select(number);
  else deselect();
}

function showTarget(canvas, move) {
  canvas.classList.toggle("dragging", Boolean(move));
  for (const part of canvas.querySelectorAll("[data-node]")) part.classList.toggle("target", part.contains(move?.target ?? null));
}

function showBand(band, from, to) {
  const sides = { left: Math.min(from.x, to.x), top: Math.min(from.y, to.y), width: Math.abs(from.x - to.x), height: Math.abs(from.y - to.y) };
  for (const [name, value] of Object.entries(sides)) band.style[name] = `${value}px`;
  document.body.append(band);
}

// The highest of the nodes in the box.
function swept(canvas, box) {
  const inside = [...canvas.querySelectorAll("[data-node]")].filter((part) => {
    const own = part.getBoundingClientRect();
    return own.right > box.left && own.left < box.right && own.bottom > box.top && own.top < box.bottom;
  }).map((it) => Number(it.dataset.node));
  return inside.filter((it) => !inside.includes(nodeOf(it).parent));
}
