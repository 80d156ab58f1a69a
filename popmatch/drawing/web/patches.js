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

// Mixes a colour into the background. It stays opaque, so an area's rim and inside do not add up.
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

function cornersInView({ network, chrome }) {
  const { width: x, height: y } = chrome.stageSize;
  return [network.DOMtoCanvas({ x: 0, y: 0 }), network.DOMtoCanvas({ x, y })];
}

// Paints each area that Python has worked out (`Scene.areas`).
function paintPatches(ctx, { theme, data, at }) {
  for (const { patch, built, share, label_size } of data.gadgets.areas) {
    const { tint, label, inner, lit, switched } = patch;
    if (inner && !label && !lit && !switched) continue;
    const [points, isCycle] = [built.map((id) => at[id]), label_size > 0];
    const margin = isCycle ? 0.1 : TINTINGS[inner ? "inner" : "outer"].margin;
    if (lit) paintArea(ctx, points, tint, isCycle ? 9 : margin + 1.8);
    paintArea(ctx, points, mixed(tint, theme.background, share), margin);
  }
}

// Paints the label inside each cycle. It comes after the edges, and its tint covers those that cross.
function paintCycleLabels(ctx, { theme, data, at }, scale) {
  for (const { patch, built, strength, share, label_size: usual } of data.gadgets.areas) {
    if (!usual) continue;
    const size = Math.min(Math.max(usual, 12 / scale), 1.9 * usual);
    const { middle, left, right } = bounds(built.map((id) => at[id]));
    const font = (ctx.font = `italic 600 ${size}px ${theme.font}`);
    const lines = patch.switched ? ["✓", patch.label] : [patch.label];
    for (const [row, text] of lines.entries()) {
      const y = middle.y + (row - (lines.length - 1) / 2) * size;
      // The cycle's own edges stay clear.
      const width = Math.min(ctx.measureText(text).width + 0.4 * size, 0.85 * (right - left));
      const shape = [middle.x - width / 2, y - size / 2, width, size, size / 3];
      roundedBox(ctx, shape, mixed(patch.tint, theme.background, share));
      ctx.globalAlpha = strength;
      write(ctx, text, middle.x, y, font, theme.text);
      ctx.globalAlpha = 1;
    }
  }
}

// Paints each gadget's title on its upper rim, in one size whatever the zoom.
function paintTitles(ctx, view, scale, { look, named }) {
  const { theme, data, at } = view;
  const size = Math.max(SIZES.title, (SIZES.title * stageGrowth(view)) / scale);
  const [font, height] = [`600 ${size}px ${theme.font}`, SHARES.title_height * size];
  const [from, to] = cornersInView(view);
  const { margin } = TINTINGS.outer;
  for (const { patch, built, strength } of data.gadgets.areas.filter((x) => !x.patch.inner)) {
    ctx.font = font;
    const [width, faint] = [ctx.measureText(patch.label).width + size, strength < 1];
    const { left, right, top, bottom, middle } = bounds(built.map((id) => at[id]));
    // Titles that are far wider than their gadgets would run into each other.
    if (width > 1.25 * (right - left) + 2 * margin) continue;
    const aboveNames = named
      .filter((node) => built.includes(node.id))
      .map((node) => nameCentre(node, at[node.id], look).y - 0.7 * (look.name_size + size));
    let [x, y] = [middle.x, Math.min(top - margin - 6, ...aboveNames)];
    // The title of a gadget that is partly in view moves in with it.
    if (!faint && right > from.x && left < to.x)
      x = Math.max(from.x + 0.55 * width, Math.min(to.x - 0.55 * width, x));
    if (!faint && bottom > from.y + 4 * size) y = Math.max(from.y + size, y);
    const tint = mixed(patch.tint, theme.background, faint ? 0.1 : SHARES.title_tint);
    roundedBox(ctx, [x - width / 2, y - height / 2, width, height, size / 2], tint);
    ctx.globalAlpha = faint ? 0.55 : 1;
    write(ctx, patch.label, x, y + 0.05 * size, font, theme.text);
    ctx.globalAlpha = 1;
  }
}
