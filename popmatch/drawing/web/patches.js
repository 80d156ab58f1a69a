// The tinted areas behind gadgets.
function convexHull(points) {
  const sorted = [...points].sort((p, q) => p.x - q.x || p.y - q.y);
  const turnsLeft = (o, p, q) => (p.x - o.x) * (q.y - o.y) > (p.y - o.y) * (q.x - o.x);
  const half = (list) =>
    list.reduce((hull, point) => {
      while (hull.length > 1 && !turnsLeft(hull.at(-2), hull.at(-1), point)) hull.pop();
      hull.push(point);
      return hull;
    }, []);
  return [...half(sorted), ...half(sorted.reverse())];
}

// Opaque, so that an area's rim and its inside do not add up.
function mixed(colour, background, share) {
  return `color-mix(in srgb, ${colour} ${100 * share}%, ${background})`;
}

function paintArea(ctx, points, colour, margin) {
  Object.assign(ctx, { fillStyle: colour, strokeStyle: colour, lineWidth: 2 * margin });
  Object.assign(ctx, { lineJoin: "round", lineCap: "round" });
  ctx.beginPath();
  for (const point of convexHull(points)) ctx.lineTo(point.x, point.y);
  ctx.fill();
  ctx.stroke();
}

// Each patch that has been built so far, with its points, and whether any of it is in focus.
function presentPatches({ data, nodeById, at }) {
  return data.gadgets.patches.flatMap((patch) => {
    const present = patch.vertices.filter((id) => nodeById.get(id).stage !== "future");
    const faint = present.every((id) => nodeById.get(id).stage === "past");
    return present.length ? [{ ...patch, faint, points: present.map((id) => at[id]) }] : [];
  });
}

function cornersInView({ network, chrome }) {
  const { clientWidth: x, clientHeight: y } = chrome.stage;
  return [network.DOMtoCanvas({ x: 0, y: 0 }), network.DOMtoCanvas({ x, y })];
}

function middleOf(points, axis) {
  const [low, high] = extent(points.map((point) => point[axis]));
  return (low + high) / 2;
}

function paintPatches(ctx, view) {
  const { theme, data } = view;
  const scale = view.network.getScale();
  for (const { points, tint, label, inner, lit, switched, faint } of presentPatches(view)) {
    const isCycle = inner && label;
    if (inner && !label && !lit && !switched) continue;
    const tinting = data.tintings[inner ? "inner" : "outer"];
    const margin = isCycle ? 0.1 : tinting.margin;
    const share = (inner ? switched : lit) ? tinting.strong_share : tinting.share;
    if (lit) paintArea(ctx, points, tint, isCycle ? 9 : margin + 1.8);
    paintArea(ctx, points, mixed(tint, theme.background, faint ? share / 2 : share), margin);
    if (!isCycle) continue;
    const usual = data.sizes[points.length > 4 ? "large_label" : "small_label"];
    const size = Math.min(Math.max(usual, 12 / scale), 1.9 * usual);
    const [x, y] = [middleOf(points, "x"), middleOf(points, "y")];
    const font = `italic 600 ${size}px ${theme.font}`;
    ctx.globalAlpha = faint ? 0.5 : 1;
    write(ctx, label, x, y + (switched ? 0.45 * size : 0), font, theme.text);
    if (switched) write(ctx, "✓", x, y - 0.5 * size, `700 ${size}px ${theme.font}`, theme.text);
    ctx.globalAlpha = 1;
  }
}

// On each gadget's upper rim, and of one size whatever the zoom.
function paintTitles(ctx, view, scale, { look, named }) {
  const { theme, data } = view;
  const size = Math.max(data.sizes.title, (data.sizes.title * stageGrowth(view)) / scale);
  const font = `600 ${size}px ${theme.font}`;
  const [from, to] = cornersInView(view);
  for (const { vertices, points, tint, label, inner, faint } of presentPatches(view)) {
    if (inner) continue;
    ctx.font = font;
    const width = ctx.measureText(label).width + size;
    const [left, right] = extent(points.map((point) => point.x));
    // Titles that are far wider than their gadgets would run into each other.
    if (width > 1.25 * (right - left) + 2 * data.tintings.outer.margin) continue;
    const names = named.filter((node) => vertices.includes(node.id));
    let x = (left + right) / 2;
    let y = Math.min(
      extent(points.map((point) => point.y))[0] - data.tintings.outer.margin - 6,
      ...names.map(
        (node) => nameCentre(node, view.at[node.id], look).y - 0.7 * (look.name_size + size),
      ),
    );
    // The title of a gadget that is partly in view moves in with it.
    if (!faint && right > from.x && left < to.x)
      x = Math.max(from.x + 0.55 * width, Math.min(to.x - 0.55 * width, x));
    if (!faint && points.some((point) => point.y > from.y + 4 * size))
      y = Math.max(from.y + size, y);
    ctx.beginPath();
    ctx.roundRect(x - width / 2, y - 0.68 * size, width, 1.36 * size, size / 2);
    ctx.fillStyle = mixed(tint, theme.background, faint ? 0.1 : 0.26);
    ctx.fill();
    ctx.globalAlpha = faint ? 0.55 : 1;
    write(ctx, label, x, y + 0.05 * size, font, theme.text);
    ctx.globalAlpha = 1;
  }
}
