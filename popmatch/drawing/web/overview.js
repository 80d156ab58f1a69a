// A small map of all the gadgets, with a frame round the part that is in view.
const OVERVIEW = { width: 132, height: 76, padding: 7, gap: 6 };

// Finds the corner of the stage whose box hides the fewest of these points.
function emptiestCorner(points, stage, box) {
  const [right, bottom] = [stage.width - box.width, stage.height - box.height];
  const corners = [
    { x: right - OVERVIEW.gap, y: bottom - OVERVIEW.gap },
    { x: OVERVIEW.gap, y: bottom - OVERVIEW.gap },
    { x: right - OVERVIEW.gap, y: OVERVIEW.gap },
    { x: OVERVIEW.gap, y: OVERVIEW.gap },
  ];
  const near = (at, start, length) => at > start - 35 && at < start + length + 35;
  const hidden = ({ x, y }) =>
    points.filter((p) => near(p.x, x, box.width) && near(p.y, y, box.height)).length;
  return corners.reduce((best, corner) => (hidden(corner) < hidden(best) ? corner : best));
}

function paintOverview(ctx, view, scale) {
  const { at, network, theme, data } = view;
  const stage = view.chrome.stageSize;
  // On a phone the map would hide much of the picture.
  if (scale < 1.3 * view.transform.zoom || stage.width < 3.5 * OVERVIEW.width) return;
  const { left, right, top, bottom } = bounds(Object.values(at));
  const { padding } = OVERVIEW;
  const shrink = Math.min(OVERVIEW.width / (right - left), OVERVIEW.height / (bottom - top));
  const box = {
    width: shrink * (right - left) + 2 * padding,
    height: shrink * (bottom - top) + 2 * padding,
  };
  const focus = data.gadgets.focus.map((id) => network.canvasToDOM(at[id]));
  const corner = network.DOMtoCanvas(emptiestCorner(focus, stage, box));
  const small = ({ x, y }) => ({
    x: padding + shrink * (x - left),
    y: padding + shrink * (y - top),
  });
  ctx.translate(corner.x, corner.y);
  ctx.scale(1 / scale, 1 / scale);
  roundedBox(ctx, [0, 0, box.width, box.height, 6], theme.background, theme.past, 1);
  ctx.clip();
  for (const { vertices, tint } of data.gadgets.patches.filter((patch) => !patch.inner)) {
    const points = vertices.map((id) => small(at[id]));
    paintArea(ctx, points, mixed(tint, theme.background, 0.35), 2.5);
  }
  for (const id of data.gadgets.focus) disc(ctx, small(at[id]), 1.2, theme.text);
  const [from, to] = cornersInView(view).map(small);
  Object.assign(ctx, { strokeStyle: theme.matching, lineWidth: 1.5 });
  ctx.strokeRect(from.x, from.y, to.x - from.x, to.y - from.y);
}
