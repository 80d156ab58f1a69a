// What is painted under and over vis-network's own vertices and edges.
function stroke(ctx, segments, colour, width, dashes = []) {
  Object.assign(ctx, { strokeStyle: colour, lineWidth: width, lineCap: "round" });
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

function shifted([from, to], offset) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [((from.y - to.y) * offset) / length, ((to.x - from.x) * offset) / length];
  return [from, to].map((point) => ({ x: point.x + dx, y: point.y + dy }));
}

function paintUnder(ctx, view) {
  const { theme, at, layers } = view;
  const ends = (edge) => (edge.band < 0 ? [at[edge.v], at[edge.u]] : [at[edge.u], at[edge.v]]);
  const rails = (edges, offset) =>
    edges.flatMap((edge) => [shifted(ends(edge), offset), shifted(ends(edge), -offset)]);
  if (view.hovered) stroke(ctx, [ends(view.hovered)], theme.hover, 28);
  if (layers.path) {
    const lit = view.visible.filter((edge) => edge.band);
    stroke(ctx, lit.map(ends), theme.path, 19);
    for (const node of view.nodes) if (node.lit) disc(ctx, at[node.id], VERTEX_RADIUS + 8, theme.path);
    for (const edge of lit) paintArrows(ctx, ...ends(edge), theme.arrow);
  }
  if (layers.rival) stroke(ctx, rails(view.visible.filter((x) => x.rival), 6.5), theme.rival, 2.2);
  stroke(ctx, rails(view.visible.filter((x) => x.picked), 9.5), theme.blocking, 1.2);
  const selected = at[view.data.selected?.id];
  if (selected) {
    disc(ctx, selected, VERTEX_RADIUS + 7.5, theme.matching);
    disc(ctx, selected, VERTEX_RADIUS + 5, theme.background);
  }
}

function paintArrows(ctx, from, to, colour) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  for (const share of length > 260 ? [0.33, 0.69] : [0.52]) {
    const tip = along(from, to, length * share + 4);
    const tail = [along(from, to, length * share - 4), tip];
    stroke(ctx, [7, -7].map((offset) => [shifted(tail, offset)[0], tip]), colour, 2);
  }
}

function paintOver(ctx, view) {
  const { theme, at, layers } = view;
  const scale = view.network.getScale();
  if (scale * NAME_SIZE < 5) return;
  if (scale > 0.62) {
    if (layers.ranks) paintRanks(ctx, view);
    for (const tag of view.tags()) paintTag(ctx, tag, theme);
  }
  for (const node of view.nodes) {
    paintName(ctx, node, at[node.id], theme);
    const { x, y } = at[node.id];
    const colour = node.matched ? theme.background : view.vertexColour(node);
    if (node.vote && layers.rival) {
      const bars = [[{ x: x - 5, y }, { x: x + 5, y }], [{ x, y: y - 5 }, { x, y: y + 5 }]];
      stroke(ctx, node.vote > 0 ? bars : bars.slice(0, 1), colour, 2.6);
    } else if (node.letter) write(ctx, node.letter, x, y, `italic 600 17px ${theme.font}`, colour);
  }
}

function paintRanks(ctx, view) {
  const { theme } = view;
  for (const spot of view.ranks().spots) {
    const edge = view.edgeById.get(spot.id);
    if (!view.layers[edge.role]) continue;
    const strong = edge.role === "matching" || edge.role === "blocking";
    const lit = edge.band && view.layers.path;
    disc(ctx, spot, RANK_RADIUS, lit ? theme.path : theme.background);
    const colour = strong && !lit ? theme[edge.role] : theme.text;
    const font = `${strong ? 700 : 400} ${edge.ranks[spot.end] > 99 ? 10 : 13.5}px ${theme.font}`;
    write(ctx, edge.ranks[spot.end], spot.x, spot.y + 0.8, font, colour);
  }
}

function paintTag(ctx, tag, theme) {
  const colour = theme[tag.colour];
  const font = (ctx.font = `600 12.5px ${theme.font}`);
  const width = ctx.measureText(tag.text).width + 12;
  ctx.beginPath();
  ctx.roundRect(tag.x - width / 2, tag.y - 9.5, width, 19, 9.5);
  Object.assign(ctx, { fillStyle: theme.background, strokeStyle: colour, lineWidth: 1.3 });
  ctx.fill();
  ctx.stroke();
  write(ctx, tag.text, tag.x, tag.y + 0.8, font, colour);
}

function paintName(ctx, node, point, theme) {
  const [cos, sin] = [Math.cos(node.name_angle), Math.sin(node.name_angle)];
  const align = cos > 0.4 ? "left" : cos < -0.4 ? "right" : "center";
  const x = point.x + cos * (VERTEX_RADIUS + 11);
  const y = point.y + sin * (VERTEX_RADIUS + 17) + 1;
  const font = `600 ${NAME_SIZE}px ${theme.font}`;
  Object.assign(ctx, { font, textAlign: align, textBaseline: "middle", lineJoin: "round" });
  Object.assign(ctx, { strokeStyle: theme.background, lineWidth: 5 });
  ctx.strokeText(shortName(node.name), x, y);
  write(ctx, shortName(node.name), x, y, font, theme.text, align);
}
