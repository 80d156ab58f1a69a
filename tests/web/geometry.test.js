const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./scripts.js");

const web = load(
  ["names.js", "placement.js", "patches.js", "lettering.js", "overview.js"],
  [
    "along",
    "closeUp",
    "emptiestCorner",
    "namesThatFit",
    "convexHull",
    "Crowd",
    "distanceToSegment",
    "fitTransform",
    "nameCentre",
    "placeRanks",
    "shortName",
  ],
);
const look = {
  radius: 13,
  name_size: 17,
  name_gap: 11,
  rank_radius: 8,
  rank_start: 34,
  rank_aside: [0],
  roomy_row: 92,
};
const point = (x, y) => ({ x, y });

function columns(rows) {
  return Array.from({ length: 2 * rows }, (_, id) => ({
    id,
    x: id % 2,
    y: id >> 1,
    width: 60,
    name_angle: id % 2 ? 0 : Math.PI,
  }));
}

test("a point along a line, and to its right", () => {
  assert.deepEqual(web.along(point(1, 1), point(11, 1), 4, 2), point(5, 3));
  assert.deepEqual(web.along(point(1, 1), point(1, 1), 4), point(1, 1));
});

test("the distance to a segment ends at its ends", () => {
  const distance = (x, y) => web.distanceToSegment(point(x, y), point(0, 0), point(10, 0));
  assert.deepEqual([distance(5, 2), distance(13, 4), distance(-3, 0)], [2, 5, 3]);
});

test("a hull keeps the corners only", () => {
  const corners = [point(0, 0), point(0, 4), point(4, 0), point(4, 4)];
  const hull = web.convexHull([point(2, 2), ...corners, point(2, 0)]);
  assert.deepEqual(new Set(hull), new Set(corners));
});

test("discs touch across the cells of the grid", () => {
  const crowd = new web.Crowd();
  crowd.add(63, -1, 5);
  assert.deepEqual([crowd.touches(68, 3, 5), crowd.touches(74, -1, 5)], [true, false]);
});

for (const rows of [1, 5, 60])
  test(`${rows} rows and their names fit the stage`, () => {
    const nodes = columns(rows);
    const fit = web.fitTransform(nodes, true, 700, 450, look);
    for (const node of nodes) {
      const name = web.nameCentre(node, point(node.x * fit.x, node.y * fit.y), look);
      assert.ok((Math.abs(name.x - fit.centre.x) + node.width / 2) * fit.zoom <= 350);
      assert.ok((Math.abs(name.y - fit.centre.y) + look.radius) * fit.zoom <= 225);
    }
  });

test("ranks keep apart, each on its own half of the edge", () => {
  const nodes = columns(4);
  const at = nodes.map((node) => point(500 * node.x, 90 * node.y));
  const edges = [0, 2, 4, 6].flatMap((u) => [1, 3, 5, 7].map((v) => ({ id: 8 * u + v, u, v })));
  const { spots } = web.placeRanks(nodes, edges, at, look);
  assert.equal(spots.length, 2 * edges.length);
  for (const spot of spots) {
    assert.equal(spot.x > 250, spot.end === 1);
    for (const other of spots.filter((x) => x !== spot))
      assert.ok(Math.hypot(spot.x - other.x, spot.y - other.y) >= 2 * look.rank_radius);
  }
});

test("a long name is cut between letters", () => {
  assert.equal(web.shortName("😀".repeat(24)), "😀".repeat(24));
  assert.equal(web.shortName("😀".repeat(25)), `${"😀".repeat(23)}…`);
});

test("a close-up holds all its points, and does not blow up a single one", () => {
  const { position, scale } = web.closeUp(
    [
      { x: -900, y: 0 },
      { x: 1100, y: 50 },
    ],
    700,
    500,
  );
  assert.deepEqual([position.x, position.y], [100, 25]);
  assert.ok(scale * 2000 < 700 && scale * 2000 > 500);
  assert.ok(web.closeUp([{ x: 0, y: 0 }], 700, 500).scale < 2);
});

test("names turn away from each other, and those without room are left out", () => {
  const look = { radius: 5, name_gap: 3, name_size: 20 };
  const nodes = Array.from({ length: 12 }, (_, id) => ({ id, width: 40, name_angle: 0 }));
  const named = web.namesThatFit(
    nodes,
    nodes.map(() => ({ x: 0, y: 0 })),
    look,
  );
  assert.equal(named[0].name_angle, 0);
  assert.ok(named.length > 1 && named.length < 9);
  assert.equal(new Set(named.map((x) => x.name_angle)).size, named.length);
});

test("the overview keeps clear of what is in focus", () => {
  const [stage, box] = [
    { width: 700, height: 500 },
    { width: 100, height: 60 },
  ];
  const { x, y } = web.emptiestCorner(
    [
      { x: 650, y: 470 },
      { x: 40, y: 470 },
    ],
    stage,
    box,
  );
  assert.ok(x > 500 && y < 50);
});
