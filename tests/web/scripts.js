// Loads scripts as the app does: joined, so that they share one scope.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

const FOLDERS = ["popmatch/drawing/web", "pages/components/web"];

function source(file) {
  const path = FOLDERS.map((folder) => join(__dirname, "../..", folder, file)).find(existsSync);
  return readFileSync(path, "utf8").replace("export default function", "function mount");
}

exports.load = (files, names) =>
  new Function(`${files.map(source).join("\n")}; return { ${names} };`)();
