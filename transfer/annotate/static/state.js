// What the page knows.

// A label that is not given.
export const EMPTY = "--";

export const state = {
  view: null, // the sentence as it is stored
  offer: null, // a suggested phrase, with a preview of the sentence
  selection: [], // node numbers
  cursor: null, // the number of the node that the arrow keys have reached
  difference: undefined, // in a comparison, the one that 3 and 4 settle
  tagsets: {}, // by field, the labels with their descriptions
  query: "",
  waitingKeys: [], // pressed while the server works, and perhaps meant for a prompt
};

export const shownView = () => state.offer?.preview ?? state.view;
export const nodeByNumber = (number) => shownView().nodes.find((node) => node.number === number);
export const nodeName = (node) => node.word ?? node.category;

// A damaged sentence has no nodes.
export const tokensIn = (view) => (view.nodes ?? []).filter((node) => node.word !== null);

export function openDifferences({ comparison }) {
  return comparison?.differences.filter(({ kept }) => !kept) ?? [];
}

// The labels that wait for the annotator. An edge and its attachment are one, as they are drawn.
export function markedLabels() {
  const labels = [];
  for (const node of state.view.nodes ?? []) {
    for (const [field, grade] of Object.entries(node.marks)) {
      if (field !== "attachment" || !node.marks.edge) labels.push({ node, field, grade });
    }
  }
  return labels;
}

export function dropWaitingKeys() {
  state.waitingKeys = [];
}
