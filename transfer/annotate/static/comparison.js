// The bar between the two trees of a comparison.

import { button, byId, element } from "./dom.js";
import { state } from "./state.js";

export function drawComparisonBar({ run, chooseVersion }) {
  const { comparison, reasons } = state.view;
  byId("comparison").hidden = !comparison;
  if (!comparison) return;
  const title = reasons.includes("conflict")
    ? "Another version, from a change to the file or before a decision"
    : "The other annotation";
  byId("choices").replaceChildren(
    element("b", {}, title),
    element("span", {}, comparison.changes.join("; ") || "The two agree"),
    button("Keep the upper", "1", () => run(() => chooseVersion("keep")), { className: "gap" }),
    button("Take this one", "2", () => run(() => chooseVersion("take"))),
  );
}
