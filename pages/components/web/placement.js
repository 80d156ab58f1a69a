// Geometry: fitting a layout to the stage, and finding free spots for ranks and tags.
const VERTEX_RADIUS = 13;
const RANK_RADIUS = 8.5;
const NAME_SIZE = 17;
const LONGEST_NAME = 24;

function shortName(name) {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? letters.slice(0, LONGEST_NAME - 1).join("") + "…" : name;
}

function extent(values) {
  return values.reduce(([low, high], x) => [Math.min(low, x), Math.max(high, x)], [1 / 0, -1 / 0]);
}

// Positions are stretched to fill the stage while marks keep a readable size, so `zoom` falls
// below 1 only when the vertices would otherwise touch.
function fitTransform(nodes, stretch, width, height, nameWidth) {
  if (!nodes.length) return { x: 1, y: 1, zoom: 1, centre: { x: 0, y: 0 } };
  const [left, right] = extent(nodes.map((node) => node.x));
  const [top, bottom] = extent(nodes.map((node) => node.y));
  const margin = (side) =>
    VERTEX_RADIUS + 24 +
    extent(nodes.map((node) => (side * Math.cos(node.name_angle) > -0.4 ? nameWidth(node) : 0)))[1];
  const namesAbove = nodes.some((node) => Math.abs(Math.sin(node.name_angle)) > 0.3);
  const [before, after, above] = [margin(-1), margin(1), namesAbove ? 48 : 30];
  let [x, y, zoom] = [1, 1, Math.min(1, (0.5 * width) / (before + after))];
  const largest = Math.min(Math.max(1.35, height / 460), (0.5 * width) / (before + after));
  for (let round = 0; round < 4; round++) {
    x = (width - zoom * (before + after)) / Math.max(right - left, 0.01);
    y = Math.min((height - 2 * zoom * above) / Math.max(bottom - top, 0.01), height / 2.2);
    if (stretch) x = Math.min(x, (1.35 * height) / Math.max(right - left, 0.01));
    else x = y = Math.min(x, y);
    const tight = namesAbove ? 62 : 48;
    zoom = Math.max(0.002, Math.min(largest, y < tight ? y / tight : Math.max(1, y / 92)));
  }
  [x, y] = [x / zoom, y / zoom];
  const centre = { x: ((left + right) * x + after - before) / 2, y: ((top + bottom) * y) / 2 };
  return { x, y, zoom, centre };
}

// Discs already in use, in a grid for quick look-up.
class Crowd {
  cells = new Map();

  add(x, y, radius) {
    const key = `${Math.floor(x / 64)},${Math.floor(y / 64)}`;
    if (!this.cells.has(key)) this.cells.set(key, []);
    this.cells.get(key).push({ x, y, radius });
  }

  touches(x, y, radius) {
    const [column, row] = [Math.floor(x / 64), Math.floor(y / 64)];
    for (let i = column - 1; i <= column + 1; i++)
      for (let j = row - 1; j <= row + 1; j++)
        for (const disc of this.cells.get(`${i},${j}`) ?? [])
          if (Math.hypot(disc.x - x, disc.y - y) < disc.radius + radius) return true;
    return false;
  }
}

function along(from, to, distance) {
  const share = distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

function distanceToSegment(point, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const raw = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.max(0, Math.min(1, raw));
  return Math.hypot(point.x - from.x - share * dx, point.y - from.y - share * dy);
}

// How far a point on `edge` is from the nearest other edge. Dense graphs have no room anyway.
function clearance(point, edge, edges, at) {
  if (edges.length > 150) return Infinity;
  const others = edges.filter((other) => other !== edge);
  return Math.min(...others.map((other) => distanceToSegment(point, at[other.u], at[other.v])));
}

// Each rank slides outward from its vertex until it is clear of the others. One that finds no
// room on its own half of the edge is left out; the edge's tooltip still has it.
function placeRanks(edges, at) {
  const crowd = new Crowd();
  for (const point of Object.values(at)) crowd.add(point.x, point.y, VERTEX_RADIUS + 1);
  const spots = [];
  for (const edge of edges) {
    [[edge.u, edge.v], [edge.v, edge.u]].forEach(([near, far], end) => {
      const length = Math.hypot(at[far].x - at[near].x, at[far].y - at[near].y);
      const farthest = Math.min(length / 2 - RANK_RADIUS, 220);
      let best = { score: -Infinity };
      for (let distance = Math.min(34, farthest); distance <= farthest; distance += 5) {
        const point = along(at[near], at[far], distance);
        if (crowd.touches(point.x, point.y, RANK_RADIUS)) continue;
        const room = Math.min(clearance(point, edge, edges, at), 18);
        const score = room - 0.09 * distance;
        if (score > best.score) best = { ...point, score };
        if (room === 18) break;
      }
      if (best.score === -Infinity) return;
      crowd.add(best.x, best.y, RANK_RADIUS);
      spots.push({ x: best.x, y: best.y, id: edge.id, end });
    });
  }
  return { spots, crowd };
}

// Each tag takes the spot on its edge that is clearest of other edges, ranks and tags.
function placeTags(tags, edges, at, ranks) {
  const crowd = new Crowd();
  return tags.map((tag) => {
    const [from, to] = [at[tag.edge.u], at[tag.edge.v]];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const radius = 7 + 2.7 * tag.text.length;
    let best = { score: -Infinity };
    for (let step = -7; step <= 7; step++) {
      const point = along(from, to, length * (0.5 + step * 0.04));
      const room = Math.min(clearance(point, tag.edge, edges, at), radius + 4);
      const taken = [ranks, crowd].filter((x) => x.touches(point.x, point.y, radius)).length;
      const score = room - 100 * taken - 0.4 * Math.abs(step);
      if (score > best.score) best = { ...point, score };
    }
    crowd.add(best.x, best.y, radius);
    return { ...tag, x: best.x, y: best.y };
  });
}
