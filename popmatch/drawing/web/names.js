// Vertices' names. A `look` is one of the sets of sizes in popmatch/drawing/style.py.
function shortName(name) {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

// Lists the base, subscript, superscript and seats as [text, font, x, y] from the name's left end.
function nameRuns(ctx, node, look, theme) {
  const [base, sub, sup] = node.notation.map(shortName);
  const [large, small] = [1, SHARES.script].map((x) => `600 ${x * look.name_size}px ${theme.font}`);
  ctx.font = large;
  const x = ctx.measureText(base).width + 0.5;
  const runs = [
    [base, large, 0, 0],
    [sub, small, x, 0.36 * look.name_size],
    [sup, small, x, -0.3 * look.name_size],
  ];
  if (node.seats) {
    ctx.font = small;
    const after = x + Math.max(...[sub, sup].map((text) => ctx.measureText(text).width));
    runs.push([` (${node.seats})`, `400 ${0.85 * look.name_size}px ${theme.font}`, after, 0]);
  }
  return runs.filter(([text]) => text);
}

function nameWidth(ctx, node, look, theme) {
  const ends = nameRuns(ctx, node, look, theme).map(([text, font, x]) => {
    ctx.font = font;
    return x + ctx.measureText(text).width;
  });
  return Math.max(0, ...ends);
}

function nameCentre(node, point, look) {
  const [cos, sin] = [Math.cos(node.name_angle), Math.sin(node.name_angle)];
  const clamp = (x) => Math.max(-1, Math.min(1, 1.5 * x));
  const push = look.radius + look.name_gap;
  return {
    x: point.x + cos * push + (clamp(cos) * node.width) / 2,
    y: point.y + sin * push + clamp(sin) * SHARES.name_half_height * look.name_size,
  };
}

function paintName(ctx, node, point, look, theme) {
  const centre = nameCentre(node, point, look);
  for (const [text, font, x, y] of nameRuns(ctx, node, look, theme))
    write(ctx, text, centre.x - node.width / 2 + x, centre.y + y + 0.5, font, theme.text, "left");
}
