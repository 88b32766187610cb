// Building elements. Text always goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

// The children may come in lists. Empty ones are left out.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(Boolean));
  return made;
}

export function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.flat());
  return made;
}

// The `key` is only shown.
export function button(label, key, action, properties = {}) {
  const onclick = (event) => {
    // Or the next space or Enter would press it again.
    event.currentTarget.blur();
    action();
  };
  const made = element("button", { type: "button", onclick, ...properties }, label);
  if (key) made.append(element("kbd", {}, key));
  return made;
}

export function badges(names) {
  return names.map((name) => element("span", { className: `badge ${name}` }, name));
}

// Writes the line at the foot of the page. Its `kind` may be "error" or "offer".
export function say(text, kind = "") {
  byId("message").textContent = text;
  byId("message").className = kind;
}
