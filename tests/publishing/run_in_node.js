// Starts the published file's Python in Node, and calls one function of on_the_engine.py.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");

const [folder, name] = process.argv.slice(2);
const argument = readFileSync(0, "utf8");
const script = readFileSync(join(__dirname, "../../popmatch/publishing/web/python.js"), "utf8");
const startPython = new Function(`${script}; return startPython;`)();
const bytesOf = async (file) => new Uint8Array(readFileSync(join(folder, file)));
const moduleOf = (file) => import(pathToFileURL(join(folder, file)));

startPython(`${folder}/`, bytesOf, moduleOf, () => {})
  .then((python) => {
    for (const part of ["tests", "benchmarks"])
      python.mountNodeFS(`/checkout/${part}`, join(__dirname, "../..", part));
    python.runPython("import sys; sys.dont_write_bytecode = True; sys.path.append('/checkout')");
    console.log(python.pyimport("tests.publishing.on_the_engine")[name](argument));
  })
  .catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
