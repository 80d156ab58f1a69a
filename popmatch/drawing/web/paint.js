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

// `shape` is the box's left, top, width, height and rounding. It gets an outline if one is given.
function roundedBox(ctx, shape, fillStyle, strokeStyle, lineWidth) {
  ctx.beginPath();
  ctx.roundRect(...shape);
  ctx.fillStyle = fillStyle;
  ctx.fill();
  if (strokeStyle) Object.assign(ctx, { strokeStyle, lineWidth }).stroke();
}

const isStrong = (role) => role === "matching" || role === "blocking";
const isPort = (node) => Number.isInteger(node.port_of);

function paintUnder(ctx, view) {
  const { theme, at, layers, look } = view;
  const ends = (edge) => (edge.band < 0 ? [at[edge.v], at[edge.u]] : [at[edge.u], at[edge.v]]);
  const paintRails = (edges, { colour, width, aside }) => {
    const rail = ([from, to], x) => [along(from, to, 0, x), along(to, from, 0, -x)];
    const offsets = [aside * look.line, -aside * look.line];
    const lines = edges.flatMap((edge) => offsets.map((x) => rail(ends(edge), x)));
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
    paintBand(lit, BANDS.path);
    for (const node of view.nodes)
      if (node.lit) disc(ctx, at[node.id], look.radius + SIZES.halo * look.line, theme.path);
    for (const edge of view.data.directed ? lit : [])
      paintArrows(ctx, ...ends(edge), theme.arrow, look.line);
  }
  const marked = (kind) =>
    layers[kind] ? view.data.edges.filter((edge) => edge.mark === kind) : [];
  paintRails(marked("rival"), RAILS.rival);
  paintBand(marked("broken"), BANDS.broken, [9, 4], "butt");
  paintBand(marked("made"), BANDS.made);
  const asked = view.edgeById.get(view.data.asked);
  if (asked) stroke(ctx, [ends(asked)], theme.asked, 26 * look.line);
  const picked = view.visible.filter((edge) => edge.picked);
  paintRails(picked, RAILS.picked);
  const selected = at[view.data.selected?.id];
  if (selected) {
    disc(ctx, selected, look.radius + 7.5, theme.matching);
    disc(ctx, selected, look.radius + 5, theme.background);
  }
}

function paintArrows(ctx, from, to, colour, scale, places) {
  const [length, half] = [distanceBetween(from, to), SIZES.arrow_length * scale];
  for (const share of places ?? ARROW_PLACES[length > SIZES.long_edge ? "long" : "short"]) {
    const tip = along(from, to, length * share + half);
    const wing = (side) => along(from, to, length * share - half, side * SIZES.arrow_wing * scale);
    const barbs = [1, -1].map((side) => [wing(side), tip]);
    stroke(ctx, barbs, colour, 2 * scale);
  }
}

function paintOver(ctx, view) {
  const { theme, at, layers, look } = view;
  const scale = view.network.getScale();
  for (const node of view.nodes.filter(isPort)) paintOpenEnd(ctx, view, node);
  if (!view.data.gadgets && scale * look.name_size < 5) return;
  const lettering = letteringOf(view, scale);
  if (view.data.gadgets) paintCycleLabels(ctx, view, scale);
  for (const ends of view.data.offers.map((offer) => offer.map((id) => at[id]))) {
    const inside = [along(...ends, look.radius), along(...ends.toReversed(), look.radius)];
    stroke(ctx, [inside], theme.matching, SIZES.offer * look.line, [], "butt");
    paintArrows(ctx, ...ends, theme.matching, 1.5 * look.line, ARROW_PLACES.offer);
  }
  if (layers.ranks && scale * lettering.look.rank_size > 7.5) paintRanks(ctx, view, lettering);
  if (view.data.gadgets) paintTitles(ctx, view, scale, lettering);
  if (scale * lettering.grown > 0.5)
    for (const tag of lettering.tags) paintTag(ctx, tag, theme, lettering.grown);
  for (const node of lettering.named) {
    ctx.globalAlpha = node.stage === "past" ? SHARES.faint : 1;
    paintName(ctx, node, at[node.id], lettering.look, theme);
  }
  ctx.globalAlpha = 1;
  for (const node of view.nodes) paintInside(ctx, view, node);
  if (view.data.gadgets) paintOverview(ctx, view, scale);
}

function paintOpenEnd(ctx, view, port) {
  const [own, other] = [view.at[port.id], view.at[port.port_of]];
  const [towards, { radius, line }] = [Math.atan2(other.y - own.y, other.x - own.x), view.look];
  Object.assign(ctx, { strokeStyle: view.vertexColour(port), lineWidth: SIZES.border * line });
  ctx.beginPath();
  ctx.arc(own.x, own.y, radius, towards - Math.PI / 2, towards + Math.PI / 2);
  ctx.stroke();
}

// Paints a vertex's vote as + or −, or else its letter.
function paintInside(ctx, view, node) {
  const { theme, at, layers, look } = view;
  const { x, y } = at[node.id];
  const colour = node.matched && !isPort(node) ? theme.background : view.vertexColour(node);
  if (node.vote && layers.rival) {
    const arm = 5 * look.line;
    const bar = (dx, dy) => [-1, 1].map((way) => ({ x: x + way * dx, y: y + way * dy }));
    const bars = node.vote > 0 ? [bar(arm, 0), bar(0, arm)] : [bar(arm, 0)];
    stroke(ctx, bars, colour, 2.6 * look.line);
  } else if (node.alpha) {
    if (look.radius < SIZES.least_numbered)
      paintTag(ctx, { x, y, text: node.alpha, colour: "vertex" }, theme, 0.85);
    else write(ctx, node.alpha, x, y + 1, `700 ${look.radius + 2}px ${theme.font}`, colour);
  } else if (node.letter)
    write(ctx, node.letter, x, y, `italic 600 ${look.radius + 4}px ${theme.font}`, colour);
}

function paintRanks(ctx, view, { look, spots }) {
  const { theme } = view;
  const tied = new Set(view.data.gadgets?.tied.map(String));
  const onTheEdge = look.rank_aside.includes(0);
  for (const spot of spots) {
    const edge = view.edgeById.get(spot.id);
    if (!view.layers[edge.role] || edge.stage === "future" || !edge.ranks[spot.end]) continue;
    const strong = isStrong(edge.role);
    const lit = edge.band && view.layers.path;
    if (onTheEdge) disc(ctx, spot, look.rank_radius, lit ? theme.path : theme.background);
    const colour = strong && !lit ? theme[edge.role] : theme.text;
    const size = look.rank_size * (edge.ranks[spot.end] > 99 ? 0.75 : 1);
    const font = `${strong ? 700 : 400} ${size}px ${theme.font}`;
    const tie = tied.has(`${spot.id},${spot.end}`) ? "=" : "";
    ctx.globalAlpha = edge.stage === "past" ? PAST_OPACITY : 1;
    write(ctx, edge.ranks[spot.end] + tie, spot.x, spot.y + 0.8, font, colour);
    ctx.globalAlpha = 1;
  }
}

function paintTag(ctx, tag, theme, grown) {
  const [colour, height] = [theme[tag.colour], SIZES.tag_height * grown];
  const font = (ctx.font = `600 ${SIZES.tag_text * grown}px ${theme.font}`);
  const padding = tag.text.length > 1 ? 12 * grown : 0;
  const width = Math.max(height, ctx.measureText(tag.text).width + padding);
  const shape = [tag.x - width / 2, tag.y - height / 2, width, height, height / 2];
  roundedBox(ctx, shape, theme.background, colour, SIZES.tag_border * grown);
  write(ctx, tag.text, tag.x, tag.y + 0.8, font, colour);
}
