// The list of sentences, and what is known of the corpus as a whole.

import { badges, button, byId, element } from "./dom.js";
import { call, state } from "./state.js";

let rows = [], next = null, handlers;

export function connectSidebar(given) {
  handlers = given;
  const search = byId("search");
  const reload = () => handlers.run(async () => {
    state.query = search.value;
    await load(0);
    document.activeElement.blur();
    if (rows.length) await handlers.open(rows[0].key);
  });
  byId("order").onchange = reload;
  search.onkeydown = ({ key }) => {
    if (key === "Enter") reload();
    if (key === "Escape") search.blur();
  };
  search.oninput = () => search.value || reload();
  byId("more").onclick = () => handlers.run(() => load(next));
}

export async function load(start) {
  const page = await call("sentences", { query: state.query, queue: byId("order").value === "queue", start });
  [rows, next] = [start ? [...rows, ...page.rows] : page.rows, page.next];
  Object.assign(byId("more"), { hidden: next === null, textContent: state.query ? "Search on" : "More" });
  drawList();
  return rows;
}

export async function neighbour(step) {
  const at = rows.findIndex((it) => it.key === state.view?.key) + step;
  while (at >= rows.length && next !== null) await load(next);
  return rows[at]?.key;
}

export function drawList() {
  const { view } = state, own = rows.find((it) => it.key === view?.key);
  if (own) Object.assign(own, { status: view.status, reasons: view.reasons });
  byId("list").replaceChildren(...rows.map((row) => {
    const onclick = () => handlers.run(() => handlers.open(row.key));
    const names = [row.status, ...row.reasons].filter((it) => it !== "open").slice(0, 3);
    return element("li", { onclick, className: row === own ? "current" : "" },
      element("b", {}, row.key), badges(names), element("p", {}, row.text));
  }));
  if (!rows.length) byId("list").append(element("li", {}, next === null ? "Nothing found." : "Nothing found so far."));
  byId("list").querySelector(".current")?.scrollIntoView({ block: "nearest" });
}

export function drawOverall({ counts, saved, trouble, training, model, retrained }) {
  const total = Object.values(counts).reduce((sum, it) => sum + it);
  Object.assign(byId("progress"), { max: total, value: counts.confirmed });
  byId("counts").textContent = `${counts.confirmed} of ${total} confirmed`;
  Object.assign(byId("saved"), { textContent: trouble || (saved ? "saved" : "edits stored"), className: trouble && "trouble" });
  const text = training || `Model: ${model}`, footer = byId("model");
  if (footer.firstChild?.textContent === text) return;
  const order = (name) => () => handlers.run(async () => drawOverall(await call(name)));
  footer.replaceChildren(element("p", {}, text), button("Retrain on confirmed", "", order("retrain")));
  if (retrained) footer.append(button("Earlier model", "", order("first_model")));
}
