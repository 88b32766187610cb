// The start of the page, and its watch for changes from elsewhere.

import { isBusy, openSentence, run } from "./actions.js";
import { connectCommands } from "./commands.js";
import { button, byId, say } from "./dom.js";
import { connectMouse } from "./mouse.js";
import { isAsking } from "./prompt.js";
import { call } from "./server.js";
import { connectSidebar, drawCorpusState, drawTrouble, loadList } from "./sidebar.js";
import { state } from "./state.js";
import { hasRoomChanged, redrawTrees } from "./tree.js";

const WATCH_MILLISECONDS = 1500;

async function start() {
  const { name, tagsets } = await call("overview");
  document.title = `${name} · tiger-transfer`;
  byId("name").textContent = name;
  state.tagsets = tagsets;
  const [firstRow] = await loadList();
  const wantedKey = decodeURIComponent(location.hash.slice(1));
  try {
    await openSentence(wantedKey || firstRow.key);
  } catch {
    await openSentence(firstRow.key);
  }
  watch();
  // No key waits for this. If the server is gone, the watch tells of it.
  call("notice").then(showNotice, () => {});
}

// It stays until it is closed.
function showNotice({ text }) {
  const notice = byId("notice");
  notice.replaceChildren(text, button("Close", "", () => { notice.hidden = true; }));
  notice.hidden = !text;
}

// An edit in another tab, or a change to the file, shows within seconds.
async function watch() {
  const { view } = state;
  const corpusState = await call("state", { key: view?.key }).catch(() => null);
  if (corpusState) {
    drawCorpusState(corpusState);
    const isOutdated = view && view === state.view && view.version !== corpusState.version;
    if (isOutdated && !isBusy() && !isAsking()) run(() => showNewVersion(view.key));
  } else {
    drawTrouble("no server");
  }
  setTimeout(watch, WATCH_MILLISECONDS);
}

async function showNewVersion(key) {
  try {
    await openSentence(key);
  } catch {
    const [firstRow] = await loadList();
    await openSentence(firstRow.key);
  }
  const outcome = key === state.view.key ? "; here is its new version" : ", and is gone";
  say(`Sentence ${key} was changed elsewhere${outcome}.`);
}

connectCommands();
connectMouse();
connectSidebar({ run, openSentence });
// The room changes with the window, and with the panels around the trees.
new ResizeObserver(() => {
  if (state.view && !isAsking() && hasRoomChanged()) redrawTrees();
}).observe(byId("tree").parentElement);
addEventListener("beforeunload", (event) => {
  // An edit that is still on its way is the only thing that closing could lose.
  if (isBusy() && !isAsking()) event.preventDefault();
});
run(start);
