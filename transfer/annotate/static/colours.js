// The classes by which the style sheet colours a drawn tree. `shapeOf` finds the shapes in it.

const HIDDEN_LINES = ["morph", "lemma"];
const KINDS_OF_EDGES = ["edge", "attachment", "phrase"];

export function colourMarks(nodes, shapeOf) {
  for (const { number, marks, comment, original } of nodes) {
    const own = shapeOf(number);
    for (const [aspect, grade] of Object.entries(marks)) {
      const shape = shapeOf(number, aspect === "attachment" ? "edge" : aspect) ?? own;
      const isHidden = isStubShape(own) || (shape === own && HIDDEN_LINES.includes(aspect));
      if (isHidden) own.classList.add(`hides-${grade}`);
      else shape.classList.add(aspect === "attachment" ? `${grade}-place` : grade);
    }
    if (comment) own.classList.add("noted");
    if (typeof original === "string") own.classList.add("corrected");
  }
}

// With their edges.
export function colourNodes(numbers, className, shapeOf) {
  for (const number of numbers) {
    const shape = shapeOf(number);
    if (isStubShape(shape)) {
      shape.classList.add(`hides-${className}`);
    } else {
      shape?.classList.add(className);
      shapeOf(number, "edge")?.classList.add(className);
    }
  }
}

// In one tree, whose `side` is "ours" or "theirs". One in bulk would colour all the words.
export function colourDifferences(differences, current, side, shapeOf) {
  for (const { kind, [side]: { nodes } } of differences.filter((it) => !it.kept && !it.bulk)) {
    const withoutEdges = (number, field) => (field ? null : shapeOf(number));
    colourNodes(nodes, "different", KINDS_OF_EDGES.includes(kind) ? shapeOf : withoutEdges);
  }
  if (current) colourCurrent(current.kind, current[side], shapeOf);
}

// An edge or a label stands out, if that is what differs.
function colourCurrent(kind, { nodes, near }, shapeOf) {
  const field = kind === "attachment" ? "edge" : kind;
  for (const number of nodes) {
    (shapeOf(number, field) ?? shapeOf(number))?.classList.add("at-issue");
    if (kind === "attachment") shapeOf(number)?.classList.add("at-issue");
  }
  for (const number of near) shapeOf(number)?.classList.add("near-issue");
}

const isStubShape = (shape) => Boolean(shape?.dataset.fold);
