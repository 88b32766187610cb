// The calls to the server.

// What the annotator asked for cannot be done. This is no fault of the program.
export class Refusal extends Error {
  // The `view` is the sentence's new version, if it was changed elsewhere.
  constructor(message, view) {
    super(message);
    this.view = view;
  }
}

export async function call(name, data = {}) {
  let response;
  let answer;
  try {
    response = await fetch(name, { method: "POST", body: JSON.stringify(data) });
    answer = await response.json();
  } catch {
    throw new Refusal(
      "The server does not answer, so this was not done. All earlier edits are stored.",
    );
  }
  if (!response.ok) throw new Refusal(answer.error, answer.view);
  return answer;
}
