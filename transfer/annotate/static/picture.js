// A tree's layout as SVG. The words' tops are at y = 0, and the tree grows into negative y.
//
// The groups are named for the script and the style sheet: a node by `data-node`, a label by
// `data-of` and `data-field`, and a stub by `data-fold` and its first word's `data-from`.

import { route } from "./curves.js";
import { svgElement } from "./dom.js";
import { LINE_HEIGHT, MARGIN, bandHeight, clamp } from "./fitting.js";
import { isStub } from "./folding.js";
import { NARROWEST_CAPTION, TRIANGLE_WIDTH, sizeOf } from "./layout.js";
import {
  FONT, LABEL_SIZE, caption, edgeWidth, ovalWidth, textWidth, written,
} from "./lettering.js";
import { nodeName } from "./state.js";

// In pixels.
const LABEL_HEIGHT = 12;
const LONGEST_LABEL_DROP = 19;
const TRIANGLE_HEIGHT = 17;
const HANDLE_SIZE = 12;
// From the middle of a line of text down to its baseline, in ems.
const BASELINE = 0.35;

// Of one of the plan's trees.
export function pictureOf(plan, index, scale) {
  const [width, height] = [plan.width, plan.heights[index]];
  const picture = new Picture(plan.layouts[index], plan);
  return svgElement("svg", {
    class: "drawing",
    width: Math.floor(width * scale),
    height: Math.floor(height * scale),
    viewBox: `${-MARGIN.side} ${picture.top} ${width} ${height}`,
    "font-family": FONT,
  }, picture.elements());
}

class Picture {
  constructor(layout, { style, levelHeight }) {
    Object.assign(this, { layout, style, levelHeight });
    this.top = -layout.levels * levelHeight - MARGIN.top;
    this.attached = [...layout.columns, ...layout.phrases].filter((part) => part.parent);
    this.labelled = this.attached.filter((part) => !isStub(part));
  }

  // What comes later covers what comes earlier.
  elements() {
    const secondary = this.secondaryEdges();
    return [
      ...this.ribbon(),
      ...this.branches(),
      ...secondary.map(({ points }) => dashedCurve(points)),
      ...this.layout.columns.map((part) => (isStub(part) ? this.stub(part) : this.word(part))),
      ...this.labelled.map((part) => this.edgeLabel(part)),
      ...this.layout.phrases.map((part) => this.phrase(part)),
      ...secondary.map(arrowheadAndLabel),
    ];
  }

  x(part) {
    return this.layout.x.get(part);
  }

  y(part) {
    return -this.layout.level.get(part) * this.levelHeight;
  }

  // The oval, the triangle, or the air just above the word.
  box(part) {
    const x = this.x(part);
    if (isStub(part)) {
      return { x, y: -TRIANGLE_HEIGHT / 3, width: TRIANGLE_WIDTH * 0.8, height: 8 };
    }
    if (!part.node.category) return { x, y: -1, width: 10, height: 0 };
    const height = clamp(this.levelHeight - LABEL_HEIGHT, 14, 18);
    return { x, y: this.y(part), width: ovalWidth(part.node.category), height };
  }

  edgeBox(part) {
    const y = this.y(part.parent) + Math.min(this.levelHeight / 2, LONGEST_LABEL_DROP);
    return { x: this.x(part), y, width: edgeWidth(part.node.edge), height: LABEL_HEIGHT };
  }

  branches() {
    const bars = this.layout.phrases.map((phrase) => {
      const places = phrase.children.map((child) => this.x(child));
      return `M${Math.min(...places)} ${this.y(phrase)}H${Math.max(...places)}`;
    });
    const stem = (part, inset) => (
      `M${this.x(part)} ${this.y(part.parent) + inset}V${this.y(part) - inset}`);
    const { level } = this.layout;
    const long = this.attached.filter((part) => level.get(part.parent) - level.get(part) > 1);
    return [
      lines("branch", bars),
      // White beside a stem shows that it crosses a bar and does not join it.
      lines("crossing", long.map((part) => stem(part, 9))),
      lines("branch", this.attached.map((part) => stem(part, 0))),
      lines("leader", this.layout.columns.flatMap((column) => this.leaders(column))),
    ];
  }

  // For each band, its top and that of the column's lane in it.
  bandsOf(column) {
    let next = 0;
    return this.style.bands.map((band, index) => {
      const top = next;
      next += bandHeight(band) * (band.isStaggered ? 2 : 1);
      const laneTop = top + this.layout.lanes.get(column)[index] * bandHeight(band);
      return { fields: band.fields, top, laneTop };
    });
  }

  // Where the words are staggered, it leads the eye from each to the next.
  ribbon() {
    const { columns, lanes } = this.layout;
    if (columns.every((column) => lanes.get(column)[0] === 0)) return [];
    const points = columns.map((column) => (
      `${this.x(column)} ${this.bandsOf(column)[0].laneTop + LINE_HEIGHT / 2 + 1}`));
    return [lines("ribbon", [`M${points.join("L")}`])];
  }

  // The lines that lead down to staggered captions.
  leaders(column) {
    return this.bandsOf(column)
      .filter(({ top, laneTop }) => laneTop > top)
      .filter(({ fields }) => fields.some((field) => caption(column, field)))
      .map(({ top, laneTop }) => `M${this.x(column)} ${top}V${laneTop + 1}`);
  }

  // For each line under the column, its field, and its text on a backdrop that takes colours.
  captions(column) {
    return this.bandsOf(column).flatMap(({ fields, laneTop }) => fields.map((field, row) => {
      const [content, size] = [caption(column, field), sizeOf(field, this.style)];
      const isWordLine = field === "word";
      const box = {
        x: this.x(column),
        y: laneTop + (row + 0.5) * LINE_HEIGHT + (isWordLine ? 1 : 2),
        width: Math.max(NARROWEST_CAPTION, textWidth(content, size)) + 4,
        height: isWordLine ? LINE_HEIGHT + 1 : LINE_HEIGHT - 1,
      };
      return { field, shapes: [rectangle(box), text(content, box, size)] };
    }));
  }

  word(column) {
    const [word, ...labels] = this.captions(column);
    const groups = labels.map(({ field, shapes }) => labelGroup(column.node, field, shapes));
    return nodeGroup(column.node, [...word.shapes, ...groups]);
  }

  stub(column) {
    const [words, count] = this.captions(column);
    const [x, half] = [this.x(column), TRIANGLE_WIDTH / 2];
    const points = `${x},${-TRIANGLE_HEIGHT} ${x + half},0 ${x - half},0`;
    const names = { "data-fold": column.parent.node.number, "data-from": column.words[0].number };
    return svgElement("g", names,
      svgElement("title", {}, column.words.map(nodeName).join(" ")),
      svgElement("polygon", { points }),
      words.shapes,
      svgElement("g", { class: "count" }, count.shapes));
  }

  phrase(part) {
    const box = this.box(part);
    const handle = foldHandle(box, isStub(part.children[0]));
    return nodeGroup(part.node, [oval(box), text(part.node.category, box), handle]);
  }

  edgeLabel(part) {
    const box = this.edgeBox(part);
    return labelGroup(part.node, "edge", [rectangle(box), text(written(part.node.edge), box)]);
  }

  // An end that is hidden lies at the stub that hides it. An edge within a stub is not drawn.
  secondaryEdges() {
    const { tree, partOf, phrases } = this.layout;
    const obstacles = [
      ...phrases.map((part) => this.box(part)),
      ...this.layout.columns.filter(isStub).map((part) => this.box(part)),
      ...this.labelled.map((part) => this.edgeBox(part)),
    ];
    const bounds = { top: this.top, bottom: 1 };
    const edges = [];
    for (const child of tree.nodes) {
      for (const { label, parent } of child.secondary) {
        const [source, target] = [partOf.get(child.number), partOf.get(parent)];
        if (source === target && isStub(source)) continue;
        const size = { width: edgeWidth(label), height: LABEL_HEIGHT };
        const found = route(this.box(source), this.box(target), size, obstacles, bounds);
        obstacles.push(found.labelBox);
        const title = `${nodeName(child)} is ${label} of ${nodeName(tree.byNumber.get(parent))}`;
        edges.push({ ...found, label, title });
      }
    }
    return edges;
  }
}

function nodeGroup({ number, comment }, shapes) {
  const title = svgElement("title", {}, `${number} ${comment}`.trim());
  return svgElement("g", { "data-node": number }, title, shapes);
}

function labelGroup({ number }, field, shapes) {
  return svgElement("g", { "data-of": number, "data-field": field }, shapes);
}

function text(content, { x, y }, size = LABEL_SIZE) {
  return svgElement("text", { x, y: y + size * BASELINE, "font-size": size }, content);
}

function rectangle({ x, y, width, height }) {
  return svgElement("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 2 });
}

function oval({ x, y, width, height }) {
  return svgElement("ellipse", { cx: x, cy: y, rx: width / 2, ry: height / 2 });
}

const lines = (kind, steps) => svgElement("path", { class: kind, d: steps.join("") });

// A minus or a plus beside an oval, which shows under the pointer.
function foldHandle(box, isFolded) {
  const [x, y] = [box.x + (box.width + HANDLE_SIZE) / 2 - 2, box.y];
  const sign = [`M${x - 3} ${y}h6`, isFolded ? `M${x} ${y - 3}v6` : ""];
  return svgElement("g", { class: "handle" },
    svgElement("title", {}, isFolded ? "Unfold" : "Fold"),
    rectangle({ x, y, width: HANDLE_SIZE, height: HANDLE_SIZE }),
    lines("sign", sign));
}

function dashedCurve(points) {
  const [start, ...others] = points.map(({ x, y }) => `${x} ${y}`);
  return lines("curve", [`M${start}C${others.join(" ")}`]);
}

function arrowheadAndLabel({ points: [, , control, end], labelBox, label, title }) {
  const angle = Math.atan2(end.y - control.y, end.x - control.x) * 180 / Math.PI;
  const transform = `translate(${end.x} ${end.y}) rotate(${angle})`;
  return svgElement("g", { class: "secondary" },
    svgElement("title", {}, title),
    svgElement("path", { d: "M0 0L-8 -3V3Z", transform }),
    rectangle(labelBox),
    text(label, labelBox));
}
