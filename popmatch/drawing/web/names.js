// The sizes of marks, and vertices' names. Drawings of a fixed shape have short edges, so they
// get small vertices and ranks beside the edges; popmatch/drawing/name_places.py assumes those sizes.
const ROOMY = {
  radius: 13, nameSize: 17, nameGap: 11, line: 1, roomy: 92,
  rankSize: 13.5, rankRadius: 8.5, rankStart: 34, rankAside: [0],
};
const COMPACT = {
  radius: 9, nameSize: 15, nameGap: 3.7, line: 0.76, roomy: 68,
  rankSize: 11, rankRadius: 5, rankStart: 19, rankAside: [-8.5, 8.5],
};
// For long columns: small vertices let the rows close up while the names stay readable.
const CROWDED = {
  ...ROOMY, radius: 6.5, nameSize: 16, nameGap: 6, line: 0.6, roomy: 28, tight: 17,
  rankSize: 7.4, rankRadius: 5, rankStart: 40,
};
const MOST_ROOMY_ROWS = 16;
const LONGEST_NAME = 24;

function shortName(name) {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? letters.slice(0, LONGEST_NAME - 1).join("") + "…" : name;
}

// The base, subscript and superscript as [text, font, x, y] from the name's left end.
function nameRuns(ctx, node, look, theme) {
  const [base, sub, sup] = node.notation.map(shortName);
  const [large, small] = [1, 0.7].map((x) => `600 ${x * look.nameSize}px ${theme.font}`);
  ctx.font = large;
  const x = ctx.measureText(base).width + 0.5;
  const runs = [[base, large, 0, 0], [sub, small, x, 0.36 * look.nameSize], [sup, small, x, -0.3 * look.nameSize]];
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
  const push = look.radius + look.nameGap;
  return {
    x: point.x + cos * push + (clamp(cos) * node.width) / 2,
    y: point.y + sin * push + clamp(sin) * 0.62 * look.nameSize,
  };
}

function paintName(ctx, node, point, look, theme) {
  const centre = nameCentre(node, point, look);
  for (const [text, font, x, y] of nameRuns(ctx, node, look, theme))
    write(ctx, text, centre.x - node.width / 2 + x, centre.y + y + 0.5, font, theme.text, "left");
}
