// Geometry: fitting a layout to the stage, and finding free spots for ranks and tags.
function bounds(points) {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return { ...box, middle: { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 } };
}

function distanceBetween(from, to) {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

// Finds the scales in x and y, the zoom and the centre with which a layout fills the stage. Marks
// keep a readable size, so `zoom` falls below 1 only when the vertices would otherwise touch.
function fitTransform(nodes, stretch, width, height, look) {
  if (!nodes.length) return { x: 1, y: 1, zoom: 1, centre: { x: 0, y: 0 } };
  const { left, right, top, bottom } = bounds(nodes);
  const reach = (node, side) => side * nameCentre(node, { x: 0, y: 0 }, look).x + node.width / 2;
  const outer = (side) => nodes.filter((node) => Math.abs(node.x - (side < 0 ? left : right)) < 2);
  const margin = (side) => 16 + Math.max(look.radius, ...outer(side).map((x) => reach(x, side)));
  const namesAbove = nodes.some((node) => Math.abs(Math.sin(node.name_angle)) > 0.3);
  const [before, after, above] = [margin(-1), margin(1), look.radius + (namesAbove ? 31 : 17)];
  // Names get half the width, or more of it where the ranks would otherwise be too small to write.
  const zoomFor = (share) => (share * width) / (before + after);
  const byNames = Math.max(zoomFor(0.5), Math.min(0.62, zoomFor(0.68)));
  const largest = Math.min(Math.max(1.35, height / 460), byNames);
  let [x, y, zoom] = [1, 1, Math.min(1, largest)];
  for (let round = 0; round < 4; round++) {
    x = (width - zoom * (before + after)) / Math.max(right - left, 0.01);
    y = Math.min((height - 2 * zoom * above) / Math.max(bottom - top, 0.01), height / 2.2);
    if (stretch) x = Math.min(x, (1.35 * height) / Math.max(right - left, 0.01));
    else x = y = Math.min(x, y);
    const tight = look.tight_row ?? (namesAbove ? SIZES.tight_unit : SIZES.tight_columns);
    const wanted = y < tight ? y / tight : Math.max(1, y / look.roomy_row);
    zoom = Math.max(0.002, Math.min(largest, wanted));
  }
  [x, y] = [x / zoom, y / zoom];
  const centre = { x: ((left + right) * x + after - before) / 2, y: ((top + bottom) * y) / 2 };
  return { x, y, zoom, centre };
}

// Finds the view that shows these points as large as is useful, with room for their names.
function closeUp(points, width, height) {
  const { left, right, top, bottom, middle } = bounds(points);
  const fitting = (room, size, margin) => Math.min(room / (size + margin), (room - margin) / size);
  const fits = Math.min(fitting(width, right - left, 110), fitting(height, bottom - top, 120));
  return { position: middle, scale: Math.min(Math.max(1.4, width / 640), fits) };
}

const cellKey = (column, row) => column * 4096 + row;

// Discs already in use, in a grid for quick look-up.
class Crowd {
  cells = new Map();

  add(x, y, radius) {
    const key = cellKey(Math.floor(x / 64), Math.floor(y / 64));
    if (!this.cells.has(key)) this.cells.set(key, []);
    this.cells.get(key).push({ x, y, radius });
  }

  touches(x, y, radius) {
    const [column, row] = [Math.floor(x / 64), Math.floor(y / 64)];
    for (let i = column - 1; i <= column + 1; i++)
      for (let j = row - 1; j <= row + 1; j++)
        for (const disc of this.cells.get(cellKey(i, j)) ?? [])
          if ((disc.x - x) ** 2 + (disc.y - y) ** 2 < (disc.radius + radius) ** 2) return true;
    return false;
  }
}

// Finds the point `distance` along a line, and `aside` to its right.
function along(from, to, distance, aside = 0) {
  const length = distanceBetween(from, to) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  return { x: from.x + dx * distance - dy * aside, y: from.y + dy * distance + dx * aside };
}

function distanceToSegment(point, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const raw = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.max(0, Math.min(1, raw));
  return Math.hypot(point.x - from.x - share * dx, point.y - from.y - share * dy);
}

// Measures from a point on `edge` to the nearest other edge. Dense graphs have no room anyway.
function clearance(point, edge, edges, at) {
  if (edges.length > 200) return Infinity;
  const others = edges.filter((other) => other !== edge);
  return Math.min(...others.map((other) => distanceToSegment(point, at[other.u], at[other.v])));
}

// Each rank slides outward from its vertex until it is clear of the others. One that finds no
// room on its own half of the edge is left out; the edge's tooltip still has it.
function placeRanks(nodes, edges, at, look) {
  const crowd = new Crowd();
  for (const node of nodes) {
    crowd.add(at[node.id].x, at[node.id].y, look.radius + 1);
    const centre = nameCentre(node, at[node.id], look);
    const half = Math.max(0, node.width / 2 - 7);
    const radius = look.name_size / 2;
    for (const share of [-1, 0, 1]) crowd.add(centre.x + share * half, centre.y, radius);
  }
  const { rank_radius: rankRadius, rank_start: rankStart, rank_aside: rankAside } = look;
  const [spots, enough] = [[], SIZES.rank_clearance * rankRadius];
  for (const edge of edges)
    for (const end of [0, 1]) {
      const [near, far] = end ? [at[edge.v], at[edge.u]] : [at[edge.u], at[edge.v]];
      const last = Math.min(distanceBetween(near, far) / 2 - rankRadius, SIZES.rank_farthest);
      let best = { score: -Infinity };
      for (let out = Math.min(rankStart, last); out <= last && !best.ideal; out += SIZES.rank_step)
        for (const aside of rankAside) {
          const point = along(near, far, out, end ? -aside : aside);
          if (crowd.touches(point.x, point.y, rankRadius)) continue;
          const room = Math.min(clearance(point, edge, edges, at), enough);
          const score = room - SIZES.rank_pull * out;
          if (score > best.score) best = { ...point, score, ideal: room === enough };
        }
      if (best.score === -Infinity) continue;
      crowd.add(best.x, best.y, rankRadius);
      spots.push({ x: best.x, y: best.y, id: edge.id, end });
    }
  return { spots, crowd };
}

// Each tag takes the spot that is clearest of other edges, ranks and tags: on its edge, or
// beside an edge so short that the tag would hide it.
function placeTags(tags, edges, at, ranks, grown = 1) {
  const crowd = new Crowd();
  return tags.map((tag) => {
    const [from, to] = [at[tag.edge.u], at[tag.edge.v]];
    const length = distanceBetween(from, to);
    const radius = (7 + 2.7 * tag.text.length) * grown;
    const half = radius - 9 * grown;
    const away = SIZES.tag_aside * grown + (half * Math.abs(to.y - from.y)) / (length || 1);
    let best = { score: -Infinity };
    for (const aside of length > 4 * radius + 20 ? [0] : [-away, away, -1.8 * away, 1.8 * away])
      for (const [share, penalty] of TAG_PLACES) {
        const point = along(from, to, length * share, aside);
        const room = Math.min(clearance(point, tag.edge, edges, at), radius + 4);
        const hits = (others) =>
          [-half, 0, half].some((dx) => others.touches(point.x + dx, point.y, 9 * grown));
        const taken = [ranks, crowd].filter(hits).length;
        const score = room - 100 * taken - penalty - 0.3 * Math.abs(aside);
        if (score > best.score) best = { ...point, score };
      }
    crowd.add(best.x, best.y, radius);
    return { ...tag, x: best.x, y: best.y };
  });
}
