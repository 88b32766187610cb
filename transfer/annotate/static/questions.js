// What the server asks before it does something: about a new label, or about another language.

import { ask } from "./prompt.js";
import { Refusal, call } from "./server.js";
import { dropWaitingKeys, state } from "./state.js";
import { shapeOf } from "./tree.js";

const LABEL_NAMES = {
  tag: "tag", category: "category", edge: "edge label", secondary: "secondary edge label",
};

// As `call`, but sends the request again with the answer to each question.
export async function callAndAnswer(name, request) {
  const answer = await call(name, { ...request, may_ask: true });
  const { question } = answer;
  if (!question) {
    if (request.is_new_label) state.tagsets = (await call("overview")).tagsets;
    return answer;
  }
  // Nothing is answered unseen.
  dropWaitingKeys();
  const reply = question.about === "label" ? askAboutLabel(question, request) : askAboutLanguage();
  return callAndAnswer(name, { ...request, ...(await reply) });
}

async function askAboutLabel({ field, label, nearest }, { nodes }) {
  const labels = {};
  if (nearest) labels[nearest] = state.tagsets[field][nearest] || "the nearest known one";
  labels[label] = "keep it, and add it to the header";
  const value = await ask({
    question: `${label} is not a known ${LABEL_NAMES[field]}.${nearest ? ` Did you mean ${nearest}?` : ""}`,
    labels,
    guess: nearest ?? label,
    anchor: shapeOf(nodes[0]),
  });
  if (!value) throw new Refusal(`${label} was not taken.`);
  return { value, is_new_label: value === label };
}

async function askAboutLanguage() {
  const answer = await ask({
    question: "This does not look like German, and the model is for German. Go on?",
    labels: { no: "leave the sentence as it is", yes: "go on, and do not ask again" },
    guess: "no",
  });
  if (answer === "yes") return { in_any_language: true };
  throw new Refusal("Nothing was parsed. For another language, start with its --model.");
}
