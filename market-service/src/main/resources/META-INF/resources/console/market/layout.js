// Places nets so that distance on the page follows distance through the network (stress majorisation).
// Nothing is random, so a market always looks the same.

/** @typedef {{x: number, y: number}} Point */

/**
 * Hops between every two nets. Islands count as a little further than the furthest.
 * @param {number} count @param {number[][]} edges
 */
function hops(count, edges) {
  const neighbours = Array.from({ length: count }, () => /** @type {number[]} */ ([]));
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  let furthest = 0;
  const table = neighbours.map((_, source) => {
    const row = new Array(count).fill(-1);
    row[source] = 0;
    const queue = [source];
    for (const net of queue) {
      for (const next of neighbours[net].filter((other) => row[other] < 0)) {
        if (row[next] < 0) queue.push(next);
        row[next] = row[net] + 1;
        furthest = Math.max(furthest, row[next]);
      }
    }
    return row;
  });
  return table.map((row) => row.map((distance) => (distance < 0 ? furthest / 2 + 1 : distance)));
}

/**
 * A start that is not tangled: each axis is the difference of the distances to two nets far apart.
 * @param {number[][]} distance
 */
function start(distance) {
  /** @param {(net: number) => number} score */
  const best = (score) => distance.reduce((chosen, _, net) => (score(net) > score(chosen) ? net : chosen), 0);
  const a = best((net) => distance[0][net]);
  const b = best((net) => distance[a][net]);
  const c = best((net) => Math.min(distance[a][net], distance[b][net]) + (distance[a][net] + distance[b][net]) / 100);
  const d = best((net) => distance[c][net] + Math.min(distance[a][net], distance[b][net]));
  return distance.map((row, net) => ({
    x: (row[a] - row[b]) / 2 + 0.1 * Math.cos(2.4 * net),
    y: (row[c] - row[d]) / 2 + 0.1 * Math.sin(2.4 * net),
  }));
}

/**
 * Moves each point in turn to where its distances fit best. Plain loops, as the page waits for their million steps.
 * @param {Point[]} points @param {number[][]} distance
 */
function relax(points, distance) {
  const count = points.length;
  const xs = Float64Array.from(points, (point) => point.x);
  const ys = Float64Array.from(points, (point) => point.y);
  const inverse = distance.map((row) => Float64Array.from(row, (hop) => (hop > 0 ? 1 / hop : 0)));
  /** @param {number} i */
  function move(i) {
    let x = 0;
    let y = 0;
    let total = 0;
    for (let j = 0; j < count; j++) {
      const across = xs[i] - xs[j];
      const down = ys[i] - ys[j];
      const weight = inverse[i][j] * inverse[i][j];
      const pull = inverse[i][j] / (Math.sqrt(across * across + down * down) || 1e-6);
      x += weight * xs[j] + pull * across;
      y += weight * ys[j] + pull * down;
      total += weight;
    }
    xs[i] = x / total;
    ys[i] = y / total;
  }
  const rounds = Math.max(30, Math.min(300, 2e7 / count ** 2));
  for (let round = 0; round < rounds && count > 1; round++) {
    for (let i = 0; i < count; i++) move(i);
  }
  return points.map((_, i) => ({ x: xs[i], y: ys[i] }));
}

/**
 * Points in units of one hop, with the longest direction along x.
 * @param {number} count @param {number[][]} edges
 */
export function arrange(count, edges) {
  const distance = hops(count, edges);
  const points = relax(start(distance), distance);
  /** @param {(point: Point) => number} term */
  const mean = (term) => points.reduce((total, point) => total + term(point), 0) / count;
  const centre = { x: mean((p) => p.x), y: mean((p) => p.y) };
  const slant = mean((p) => (p.x - centre.x) * (p.y - centre.y));
  const angle =
    Math.atan2(
      2 * slant,
      mean((p) => (p.x - centre.x) ** 2 - (p.y - centre.y) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
  const side = turned[0].x > turned[count - 1].x ? -1 : 1;
  return turned.map(({ x, y }) => ({ x: side * x, y }));
}

/**
 * Stretches points over a canvas, and parts the boxes on them that would overlap.
 * @param {Point[]} points @param {Point} canvas its size @param {Point} box its size, with a margin
 */
export function fit(points, canvas, box) {
  const placed = points.map(() => ({ x: 0, y: 0 }));
  const axes = /** @type {const} */ (["x", "y"]);
  for (const axis of axes) {
    const low = Math.min(...points.map((point) => point[axis]));
    const spread = Math.max(...points.map((point) => point[axis])) - low;
    // A chain of nets is nearly straight, and its small bends must not be stretched.
    const share = (/** @type {number} */ i) => (spread < 0.5 ? 0.5 : (points[i][axis] - low) / spread);
    placed.forEach((point, i) => (point[axis] = box[axis] / 2 + share(i) * (canvas[axis] - box[axis])));
  }
  for (let round = 0, moved = true; moved && round < 60; round++) {
    moved = false;
    placed.forEach((point, i) => {
      for (let j = 0; j < i; j++) {
        const other = placed[j];
        const across = box.x - Math.abs(point.x - other.x);
        const down = box.y - Math.abs(point.y - other.y);
        if (across < 1 || down < 1) continue;
        const axis = across < down ? "x" : "y";
        const push = (Math.min(across, down) / 2) * (Math.sign(point[axis] - other[axis]) || 1);
        const within = (/** @type {number} */ value) =>
          Math.min(canvas[axis] - box[axis] / 2, Math.max(box[axis] / 2, value));
        point[axis] = within(point[axis] + push);
        other[axis] = within(other[axis] - push);
        moved = true;
      }
    });
  }
  return placed;
}
