// The calls to the server.

const POLL_MILLISECONDS = 100;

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

// For a call that answers "pending" while the server works in the background. Each such answer goes
// to `isWanted`. Gives null if that declines.
export async function callUntilReady(name, data, isWanted) {
  while (true) {
    const answer = await call(name, data);
    if (!(answer.pending ?? answer.readings?.pending)) return answer;
    if (!isWanted(answer)) return null;
    await new Promise((resume) => { setTimeout(resume, POLL_MILLISECONDS); });
  }
}
