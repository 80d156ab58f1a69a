// Loads scripts as the app does: joined, so that they share one scope.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

const FOLDERS = ["popmatch/drawing/web", "popmatch/views/web", "pages/components/web"];

function source(file) {
  const path = FOLDERS.map((folder) => join(__dirname, "../..", folder, file)).find(existsSync);
  return readFileSync(path, "utf8").replace("export default function", "function mount");
}

// test_javascript.py passes on the constants that the canvas gets from Python.
const constants = process.env.POPMATCH_CANVAS_CONSTANTS ?? "";

exports.load = (files, names) =>
  new Function(`${constants}${files.map(source).join("\n")}; return { ${names} };`)();
