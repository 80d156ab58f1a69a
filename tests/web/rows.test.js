const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./scripts.js");

const { rowsThatFit, headcount } = load(["events.js", "rows.js"], ["rowsThatFit", "headcount"]);
const NAMES = ["Chloé Park", "Ben (.*)", ["a", "1"]];
const ROWS = ["A", "Bu", "Au"].map((groups, vertex) => [vertex, groups]);
const found = (group, search) => rowsThatFit(ROWS, NAMES, group, search).map(([vertex]) => vertex);

test("a search ignores case, accents and the order of words", () => {
  assert.deepEqual(found("", "park CHLOE "), [0]);
  assert.deepEqual(found("", "a1"), [2]);
});

test("a search is text, and no pattern", () => {
  assert.deepEqual(found("", ".*"), [1]);
});

test("a filter and a search both apply", () => {
  assert.deepEqual(found("u", ""), [1, 2]);
  assert.deepEqual(found("u", "chloe"), []);
});

test("someone with a row for each seat counts once", () => {
  const seats = [...ROWS, ROWS[1], ROWS[1]];
  assert.equal(headcount(seats, seats), "3 people");
  assert.equal(headcount(seats.slice(3), seats), "1 of 3 people");
});
