// Routing secondary edges: curves that keep off the nodes and labels, as far as one can.
// A box has its centre at `x` and `y`.

// In pixels: how far a control point may rise above its end of the curve, the flattest first.
const RISES = [16, -16, 34, 60, -40, 95];
const SAMPLES = 60;
const COST = { rank: 0.2, curveOnBox: 1, labelOnBox: 30, outside: 100 };

// The four points of a Bézier curve from one box to another, and the box of its label. Both keep
// between `top` and `bottom`.
export function route(source, target, label, obstacles, { top, bottom }) {
  const isBlocked = (box) => obstacles.some((obstacle) => touch(obstacle, box));
  const isOutside = ({ y, height }) => y - height / 2 < top || y + height / 2 > bottom;
  const costOf = (box, whenBlocked) => (
    (isBlocked(box) ? whenBlocked : 0) + (isOutside(box) ? COST.outside : 0));
  const routes = candidates(source, target).map(({ points, rank }) => {
    // The ends touch their own nodes.
    const samples = samplesOf(points).slice(3, -3);
    const place = cheapest(samples.map((point, index) => {
      const box = { ...label, ...point };
      return { box, cost: costOf(box, COST.labelOnBox) + Math.abs(index / samples.length - 0.5) };
    }));
    let cost = rank * COST.rank + place.cost;
    for (const point of samples) cost += costOf({ ...point, width: 2, height: 2 }, COST.curveOnBox);
    return { points, labelBox: place.box, cost };
  });
  return cheapest(routes);
}

const cheapest = (options) => options.reduce((best, next) => (next.cost < best.cost ? next : best));

function touch(first, second) {
  return 2 * Math.abs(first.x - second.x) < first.width + second.width
    && 2 * Math.abs(first.y - second.y) < first.height + second.height;
}

// Each end leaves its node at the side towards the other. Nodes above each other may be joined on
// either side.
function candidates(source, target) {
  const distance = Math.abs(target.x - source.x);
  const side = target.x >= source.x ? 1 : -1;
  const sides = distance < 40 ? [[side, side], [-side, -side], [side, -side]] : [[side, -side]];
  const reach = Math.max(distance / 4, 26);
  const found = [];
  for (const [startSide, endSide] of sides) {
    for (const [startRank, startRise] of RISES.entries()) {
      for (const [endRank, endRise] of RISES.entries()) {
        const start = leaving(source, startSide, startRise, reach);
        const end = leaving(target, endSide, endRise, reach);
        found.push({ points: [...start, ...end.reverse()], rank: startRank + endRank });
      }
    }
  }
  return found;
}

// Where a curve meets a node's outline, and its control point.
function leaving({ x, y, width, height }, side, rise, reach) {
  const port = { x: x + side * width * 0.38, y: y - Math.sign(rise) * height * 0.36 };
  return [port, { x: port.x + side * reach, y: port.y - rise }];
}

function samplesOf(points) {
  return Array.from({ length: SAMPLES + 1 }, (_, step) => {
    const t = step / SAMPLES;
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    const along = (axis) => weights.reduce((sum, weight, at) => sum + weight * points[at][axis], 0);
    return { x: along("x"), y: along("y") };
  });
}
