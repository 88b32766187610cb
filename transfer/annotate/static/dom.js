// Building elements. Text always goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(Boolean));
  return made;
}

export function button(label, key, action, properties = {}) {
  const onclick = (event) => {
    // Or the next space or Enter would press it again.
    event.currentTarget.blur();
    action();
  };
  return element("button", { type: "button", onclick, ...properties }, label, key && element("kbd", {}, key));
}

export const badges = (names) => names.map((it) => element("span", { className: `badge ${it}` }, it));

export function say(text, kind = "") {
  Object.assign(byId("message"), { textContent: text, className: kind });
}
