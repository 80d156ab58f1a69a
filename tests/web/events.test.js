const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./scripts.js");

const { EventQueue } = load(["events.js"], ["EventQueue"]);
const { neighbourIn } = load(["keyboard.js"], ["neighbourIn"]);
const { travelMeant } = load(["undo_keys.js"], ["travelMeant"]);

function connected() {
  const [queue, sent] = [new EventQueue(), []];
  const setStateValue = (_, { session, events }) => sent.push([session, events.map((x) => x.kind)]);
  const hear = (data) => queue.attach({ data, setStateValue });
  hear({ session: "old" });
  return { queue, sent, hear };
}

test("events are sent again until they are acknowledged", () => {
  const { queue, sent, hear } = connected();
  queue.send({ kind: "a" });
  hear({ session: "old", seen: ["another tab", 1] });
  queue.send({ kind: "b" });
  hear({ session: "old", seen: [queue.sender, 1] });
  queue.send({ kind: "c" });
  assert.deepEqual(
    sent.map(([, kinds]) => kinds),
    [["a"], ["a", "b"], ["b", "c"]],
  );
});

test("a restarted server gets what was left, once it has the work back", () => {
  const { queue, sent, hear } = connected();
  queue.send({ kind: "handled" });
  hear({ session: "old", seen: [queue.sender, 1] });
  queue.send({ kind: "left" });
  hear({ session: "new", restored: false });
  assert.ok(sent.every(([session]) => session === "old"));
  hear({ session: "new", restored: true });
  assert.deepEqual(sent.at(-1), ["new", ["left"]]);
});

test("the keyboard's cursor goes round", () => {
  assert.deepEqual([neighbourIn([4, 7, 9], 9, 1), neighbourIn([4, 7, 9], 4, -1)], [4, 9]);
});

test("the keys for Undo and Redo", () => {
  assert.equal(travelMeant({ key: "z", ctrlKey: true }), "undo");
  assert.equal(travelMeant({ key: "Z", metaKey: true, shiftKey: true }), "redo");
  assert.equal(travelMeant({ key: "y", ctrlKey: true }), "redo");
  // Some layouts type a letter with Ctrl+Alt+Z.
  assert.equal(travelMeant({ key: "z", ctrlKey: true, altKey: true }), undefined);
  assert.equal(travelMeant({ key: "z" }), undefined);
});
