// What the page knows, and its calls to the server.

export const state = {
  view: null, // the sentence as it is stored
  offer: null, // a suggested phrase, with a preview of the sentence
  selection: [], // node numbers
  tagsets: {},
  query: "",
};

export const shown = () => state.offer?.preview ?? state.view;
export const nodeOf = (number) => shown().nodes.find((it) => it.number === number);
export const nameOf = (node) => node.word ?? node.category;

export class Refusal extends Error {}

export async function call(name, data = {}) {
  let answer, response;
  try {
    response = await fetch(name, { method: "POST", body: JSON.stringify(data) });
    answer = await response.json();
  } catch {
    throw new Refusal("The server does not answer, so this was not done. All earlier edits are stored.");
  }
  if (!response.ok) throw Object.assign(new Refusal(answer.error), { view: answer.view });
  return answer;
}

// The labels that wait for the annotator, as [node, field, grade].
export function pending(view = state.view) {
  return (view.nodes ?? []).flatMap((node) =>
    Object.entries(node.marks).filter(([field]) => field !== "attachment").map((mark) => [node, ...mark]));
}
