// Starts Python, with popmatch and HiGHS. The files of runtime.py lie at the address `folder`.
// `bytesOf` gives one, `moduleOf` imports one, and `tell` is given the share that is done.
async function startPython(folder, bytesOf, moduleOf, tell) {
  const locateFile = (name) => folder + name;
  const loadingHighs = moduleOf("highs.mjs").then((module) => module.default({ locateFile }));
  const archives = ["libraries.zip", "popmatch.zip", "networkx.zip"].map(bytesOf);
  const { loadPyodide } = await moduleOf("pyodide.mjs");
  tell(0.3);
  const python = await loadPyodide({
    lockFileContents: new TextDecoder().decode(await bytesOf("pyodide-lock.json")),
    createPyodideModule: (await moduleOf("pyodide.asm.mjs")).default,
    indexURL: folder,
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
