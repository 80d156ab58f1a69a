// What is painted under and over vis-network's own vertices and edges.
function stroke(ctx, segments, colour, width, dashes = [], lineCap = "round") {
  Object.assign(ctx, { strokeStyle: colour, lineWidth: width, lineCap });
  ctx.setLineDash(dashes);
  ctx.beginPath();
  for (const [from, to] of segments) {
    ctx.moveTo(from.x, from.y);
    ctx.lineTo(to.x, to.y);
  }
  ctx.stroke();
  ctx.setLineDash([]);
}

function disc(ctx, point, radius, colour) {
  ctx.fillStyle = colour;
  ctx.beginPath();
  ctx.arc(point.x, point.y, radius, 0, 2 * Math.PI);
  ctx.fill();
}

function write(ctx, text, x, y, font, colour, align = "center") {
  Object.assign(ctx, { font, fillStyle: colour, textAlign: align, textBaseline: "middle" });
  ctx.fillText(text, x, y);
}

function shifted([from, to], aside) {
  return [along(from, to, 0, aside), along(to, from, 0, -aside)];
}

function paintUnder(ctx, view) {
  const { theme, at, layers, look } = view;
  const ends = (edge) => (edge.band < 0 ? [at[edge.v], at[edge.u]] : [at[edge.u], at[edge.v]]);
  const { bands, rails, sizes } = view.data;
  const paintRails = (edges, { colour, width, aside }) => {
    const lines = edges.flatMap((edge) =>
      [aside, -aside].map((x) => shifted(ends(edge), x * look.line)),
    );
    stroke(ctx, lines, theme[colour], width * look.line);
  };
  const paintBand = (edges, { colour, width, share }, ...dashing) => {
    const ink = share < 1 ? mixed(theme[colour], theme.background, share) : theme[colour];
    stroke(ctx, edges.map(ends), ink, width * look.line, ...dashing);
  };
  if (view.data.gadgets) paintPatches(ctx, view);
  const coming = (items) => items.filter((item) => item.stage === "future");
  stroke(ctx, coming(view.data.edges).map(ends), theme.ghost, 1);
  for (const node of coming(view.nodes)) disc(ctx, at[node.id], 4, theme.ghost);
  const own = view.visible.filter(({ u, v }) => [u, v].includes(view.data.selected?.id));
  stroke(ctx, own.map(ends), theme.asked, 15 * look.line);
  if (view.hovered) stroke(ctx, [ends(view.hovered)], theme.hover, 28 * look.line);
  if (layers.path) {
    const lit = view.visible.filter((edge) => edge.band);
    paintBand(lit, bands.path);
    for (const node of view.nodes)
      if (node.lit) disc(ctx, at[node.id], look.radius + sizes.halo * look.line, theme.path);
    for (const edge of view.data.directed ? lit : [])
      paintArrows(ctx, ...ends(edge), theme.arrow, look.line, sizes);
  }
  const marked = (kind) =>
    layers[kind] ? view.data.edges.filter((edge) => edge.mark === kind) : [];
  paintRails(marked("rival"), rails.rival);
  paintBand(marked("broken"), bands.broken, [9, 4], "butt");
  paintBand(marked("made"), bands.made);
  const asked = view.edgeById.get(view.data.asked);
  if (asked) stroke(ctx, [ends(asked)], theme.asked, 26 * look.line);
  paintRails(
    view.visible.filter((x) => x.picked),
    rails.picked,
  );
  const selected = at[view.data.selected?.id];
  if (selected) {
    disc(ctx, selected, look.radius + 7.5, theme.matching);
    disc(ctx, selected, look.radius + 5, theme.background);
  }
}

function paintArrows(ctx, from, to, colour, scale, sizes) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  for (const share of length > sizes.long_edge ? [0.33, 0.69] : [0.52]) {
    const tip = along(from, to, length * share + sizes.arrow_length * scale);
    const wing = (side) =>
      along(from, to, length * share - sizes.arrow_length * scale, side * sizes.arrow_wing * scale);
    stroke(
      ctx,
      [
        [wing(1), tip],
        [wing(-1), tip],
      ],
      colour,
      2 * scale,
    );
  }
}

function paintOver(ctx, view) {
  const { theme, at, layers, look } = view;
  const scale = view.network.getScale();
  if (!view.data.gadgets && scale * look.name_size < 5) return;
  const lettering = letteringOf(view, scale);
  if (layers.ranks && scale * lettering.look.rank_size > 7.5) paintRanks(ctx, view, lettering);
  if (view.data.gadgets) paintTitles(ctx, view, scale, lettering);
  if (scale * lettering.grown > 0.5)
    for (const tag of lettering.tags) paintTag(ctx, tag, theme, view.data.sizes, lettering.grown);
  for (const node of lettering.named) {
    ctx.globalAlpha = node.stage === "past" ? 0.5 : 1;
    paintName(ctx, node, at[node.id], lettering.look, theme);
  }
  ctx.globalAlpha = 1;
  for (const node of view.nodes) {
    const { x, y } = at[node.id];
    const [colour, arm] = [
      node.matched ? theme.background : view.vertexColour(node),
      5 * look.line,
    ];
    if (node.vote && layers.rival) {
      const bars = [
        [
          { x: x - arm, y },
          { x: x + arm, y },
        ],
        [
          { x, y: y - arm },
          { x, y: y + arm },
        ],
      ];
      stroke(ctx, node.vote > 0 ? bars : bars.slice(0, 1), colour, 2.6 * look.line);
    } else if (node.letter)
      write(ctx, node.letter, x, y, `italic 600 ${look.radius + 4}px ${theme.font}`, colour);
  }
  if (view.data.gadgets) paintOverview(ctx, view, scale);
}

function paintRanks(ctx, view, { look, spots }) {
  const { theme } = view;
  const tied = new Set(view.data.gadgets?.tied.map(String));
  const onTheEdge = look.rank_aside.includes(0);
  for (const spot of spots) {
    const edge = view.edgeById.get(spot.id);
    if (!view.layers[edge.role] || edge.stage === "future") continue;
    const strong = edge.role === "matching" || edge.role === "blocking";
    const lit = edge.band && view.layers.path;
    if (onTheEdge) disc(ctx, spot, look.rank_radius, lit ? theme.path : theme.background);
    const colour = strong && !lit ? theme[edge.role] : theme.text;
    const size = look.rank_size * (edge.ranks[spot.end] > 99 ? 0.75 : 1);
    ctx.globalAlpha = edge.stage === "past" ? view.data.pastOpacity : 1;
    write(
      ctx,
      edge.ranks[spot.end] + (tied.has(`${spot.id},${spot.end}`) ? "=" : ""),
      spot.x,
      spot.y + 0.8,
      `${strong ? 700 : 400} ${size}px ${theme.font}`,
      colour,
    );
    ctx.globalAlpha = 1;
  }
}

function paintTag(ctx, tag, theme, sizes, grown) {
  const [size, height, border] = [sizes.tag_text, sizes.tag_height, sizes.tag_border].map(
    (length) => length * grown,
  );
  const colour = theme[tag.colour];
  const font = (ctx.font = `600 ${size}px ${theme.font}`);
  const padding = tag.text.length > 1 ? 12 * grown : 0;
  const width = Math.max(height, ctx.measureText(tag.text).width + padding);
  ctx.beginPath();
  ctx.roundRect(tag.x - width / 2, tag.y - height / 2, width, height, height / 2);
  Object.assign(ctx, { fillStyle: theme.background, strokeStyle: colour, lineWidth: border });
  ctx.fill();
  ctx.stroke();
  write(ctx, tag.text, tag.x, tag.y + 0.8, font, colour);
}
