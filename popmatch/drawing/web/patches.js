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

function paintPatches(ctx, view) {
  const { theme, at } = view;
  const area = (hull, colour, margin) => {
    Object.assign(ctx, { fillStyle: colour, strokeStyle: colour, lineWidth: 2 * margin });
    Object.assign(ctx, { lineJoin: "round", lineCap: "round" });
    ctx.beginPath();
    for (const point of hull) ctx.lineTo(point.x, point.y);
    ctx.fill();
    ctx.stroke();
  };
  for (const patch of view.data.patches) {
    const present = patch.vertices.filter((id) => view.nodeById.get(id).stage !== "future");
    if (!present.length || (patch.inner && !patch.label && !patch.lit)) continue;
    const hull = convexHull(present.map((id) => at[id]));
    const tinting = view.data.tintings[patch.inner ? "inner" : "outer"];
    const margin = patch.inner && patch.label ? 0.1 : tinting.margin;
    const share = patch.lit ? tinting.lit_share : tinting.share;
    if (patch.lit && !patch.label) area(hull, patch.tint, margin + 1.8);
    area(hull, mixed(patch.tint, theme.background, share), margin);
    if (!patch.label) continue;
    const [x, y] = ["x", "y"].map(
      (axis) => extent(hull.map((p) => p[axis])).reduce((a, b) => a + b) / 2,
    );
    const size = view.data.sizes[present.length > 4 ? "large_label" : "small_label"];
    write(ctx, patch.label, x, y, `italic 600 ${size}px ${theme.font}`, theme.text);
  }
}
