// The server's list of nodes as a tree that can be walked.

// A damaged sentence has none.
const NO_NODES = [];
const trees = new WeakMap();

// Its nodes are the server's, but `parent` is a node, and they have `children`, `words` and a
// `signature`. Words and children are in the order of the sentence.
export function treeOf({ nodes = NO_NODES }) {
  if (!trees.has(nodes)) trees.set(nodes, link(nodes));
  return trees.get(nodes);
}

export const isWord = (node) => node.word !== null;

// From the parent upwards.
export function ancestors(node) {
  const found = [];
  for (let above = node.parent; above; above = above.parent) found.push(above);
  return found;
}

// Of the phrases without a parent, the one with the most words. Undefined if there is no phrase.
export function rootOf({ tops }) {
  const phrases = tops.filter((node) => !isWord(node));
  return phrases.sort((first, second) => second.words.length - first.words.length)[0];
}

// The server lists the words first, and then each phrase after its children.
function link(listed) {
  const nodes = listed.map((node) => ({ ...node, children: [], words: [] }));
  const byNumber = new Map(nodes.map((node) => [node.number, node]));
  const tops = [];
  for (const node of nodes) {
    node.parent = byNumber.get(node.parent) ?? null;
    (node.parent?.children ?? tops).push(node);
    node.children.sort(byFirstWord);
    node.words = isWord(node) ? [node] : node.children.flatMap((child) => child.words);
    node.words.sort((first, second) => first.number - second.number);
  }
  sign(nodes);
  const phrases = nodes.filter((node) => !isWord(node));
  return { nodes, byNumber, words: nodes.filter(isWord), phrases, tops: tops.sort(byFirstWord) };
}

const byFirstWord = (first, second) => first.words[0].number - second.words[0].number;

// Numbers change with an edit. A signature stays as long as all that is in the node does, and it
// is the same for nodes that agree in two annotations.
function sign(nodes) {
  const counts = new Map();
  for (const node of nodes) {
    const inside = node.children.map(({ edge, tag, content }) => `${edge} ${tag} ${content}`);
    node.content = node.word ?? `(${node.category} ${inside.join(" ")})`;
    counts.set(node.content, (counts.get(node.content) ?? 0) + 1);
    node.signature = `${counts.get(node.content)} ${node.content}`;
  }
}
