// Asking for a label or a text, with completion.

import { byId, element } from "./dom.js";
import { waitingKeys } from "./typeahead.js";

const SHORTEST_LIST = 66;
const form = byId("prompt"), input = byId("answer"), list = byId("completions");
let finish = null, choices = {}, guess = null, matches = [], current = 0, takesAny = false;

export const isAsking = () => Boolean(finish);

// Resolves to the answer, or to null. `first` is offered first while nothing is typed.
// Typing replaces the `value`, unless it `keepsValue`. Of an open set, what is typed comes before its completions.
export function ask({ question, value = "", labels = {}, first = null, at = null, keepsValue = false, isOpenSet = false }) {
  finish?.(null);
  [choices, guess, takesAny] = [labels, first, isOpenSet];
  byId("question").textContent = question;
  Object.assign(input, { value });
  form.hidden = false;
  at?.classList.add("asked");
  complete(true);
  place(at);
  input.focus();
  input.setSelectionRange(keepsValue ? value.length : 0, value.length);
  return new Promise((resolve) => {
    finish = (answer) => {
      finish = null;
      at?.classList.remove("asked");
      form.hidden = true;
      input.blur();
      resolve(answer);
    };
    while (finish && waitingKeys.length) replay(waitingKeys.shift());
  });
}

function replay(key) {
  const { selectionStart: start, selectionEnd: end } = input;
  if (key === "Enter") return form.requestSubmit();
  if (key === "Escape") return finish(null);
  if (key === "Backspace") input.setRangeText("", start === end ? Math.max(0, start - 1) : start, end, "end");
  else if (key === "Space" || key.length === 1) input.setRangeText(key === "Space" ? " " : key, start, end, "end");
  complete(false);
}

function place(at) {
  const box = at?.getBoundingClientRect() ?? new DOMRect(innerWidth / 2, innerHeight / 3, 0, 0);
  // Under the words if there is room, so that the tree stays in view.
  const words = at?.closest("svg").getBoundingClientRect().bottom ?? box.bottom;
  list.style.maxHeight = "";
  const lacking = words + form.offsetHeight + 8 - innerHeight;
  if (lacking > 0 && list.offsetHeight - lacking >= SHORTEST_LIST) list.style.maxHeight = `${list.offsetHeight - lacking}px`;
  const top = [words, box.bottom + 8].find((it) => it + form.offsetHeight < innerHeight) ?? box.top - form.offsetHeight - 8;
  form.style.left = `${Math.max(8, Math.min(box.left - 20, innerWidth - form.offsetWidth - 8))}px`;
  form.style.top = `${Math.max(8, top)}px`;
}

function complete(isFresh) {
  const typed = input.value.trim(), lower = typed.toLowerCase(), all = Object.keys(choices);
  const rank = (label) => {
    if (isFresh || !typed) return label === (typed || guess) ? 0 : 1;
    const own = label.toLowerCase();
    return [label === typed, own === lower, own.startsWith(lower), choices[label].toLowerCase().includes(lower)].indexOf(true);
  };
  matches = all.filter((it) => rank(it) >= 0).sort((one, other) => rank(one) - rank(other));
  // What is typed can always be taken as a new label. What is there already stays first.
  const own = typed || guess;
  if (all.length && own && !all.includes(own)) matches[isFresh || !typed || takesAny ? "unshift" : "push"](own);
  current = own ? 0 : -1;
  render();
}

function render() {
  list.replaceChildren(...matches.map((label, index) => {
    const onmousedown = () => finish(label);
    return element("li", { onmousedown, className: index === current ? "current" : "" },
      element("b", {}, label), choices[label] ?? "not in the tag set");
  }));
  list.children[current]?.scrollIntoView({ block: "nearest" });
}

input.oninput = () => complete(false);
input.onblur = () => document.hasFocus() && finish?.(null);
form.onsubmit = (event) => {
  event.preventDefault();
  finish(matches[current] ?? input.value);
};
input.onkeydown = (event) => {
  event.stopPropagation();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Escape") finish(null);
  if (event.key === "Tab") {
    event.preventDefault();
    input.value = matches.slice(Math.max(0, current)).find((it) => it !== input.value) ?? input.value;
    complete(false);
  }
  if (step && matches.length) {
    event.preventDefault();
    current = (current + step + matches.length) % matches.length;
    render();
  }
};
