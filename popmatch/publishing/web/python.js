// Starts Python, with popmatch and HiGHS. `bytesOf` gives a file of runtime.py, `moduleOf` imports
// one, and `tell` is given the share of the start that is done.
async function startPython(bytesOf, moduleOf, tell, options = {}) {
  const loadingHighs = (async () =>
    (await moduleOf("highs.mjs")).default({
      wasmBinary: await bytesOf("highs.wasm"),
      locateFile: (name) => name,
    }))();
  const archives = ["libraries.zip", "popmatch.zip", "networkx.zip"].map(bytesOf);
  const { loadPyodide } = await moduleOf("pyodide.mjs");
  tell(0.3);
  const python = await loadPyodide({
    lockFileContents: new TextDecoder().decode(await bytesOf("pyodide-lock.json")),
    createPyodideModule: (await moduleOf("pyodide.asm.mjs")).default,
    ...options,
  });
  tell(0.6);
  const [libraries, popmatch, networkx] = await Promise.all(archives);
  for (const zip of [libraries, popmatch])
    python.unpackArchive(zip, "zip", { extractDir: "/site" });
  python.FS.writeFile("/networkx.zip", networkx);
  python.runPython("import sys; sys.path += '/site', '/networkx.zip'");
  const highs = await loadingHighs;
  python.registerJsModule("highs_js", { solve: (text) => solveWithHighs(highs, text) });
  tell(0.8);
  return python;
}

// Takes a model and its options as JSON, from backends/browser/highs.py, and gives the outcome.
function solveWithHighs(highs, text) {
  const [data, options] = JSON.parse(text);
  return highs.withModel(data, (model) => {
    model.options.set(options);
    const { modelStatus } = model.run();
    const statuses = highs.constants.modelStatus;
    const status = Object.keys(statuses).find((name) => statuses[name] === modelStatus);
    const { colValue, rowDual } = model.getSolution();
    const ray = status === "infeasible" && !data.integrality ? model.getDualRay()?.values : null;
    const bound = data.integrality ? model.info.get("mip_dual_bound") : null;
    return JSON.stringify({
      status,
      values: [...colValue],
      prices: [...rowDual],
      ray: [...(ray ?? [])],
      bound,
    });
  });
}
