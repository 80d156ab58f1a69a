// A worker of the published file. Its first message brings the files. Each later one is a call of
// worker.py, and gets one answer with a `result` or a `failure`.
const NOWHERE = "https://popmatch.invalid/";

async function started(files) {
  const fetchData = fetch;
  const responseOf = async (name) => {
    const { body } = await fetchData(`data:application/gzip;base64,${files[name]}`);
    const headers = { "Content-Type": "application/wasm" };
    return new Response(body.pipeThrough(new DecompressionStream("gzip")), { headers });
  };
  const bytesOf = async (name) => new Uint8Array(await (await responseOf(name)).arrayBuffer());
  // This worker has no origin, so WebKit lets it import from a data address but not from a blob.
  const moduleOf = async (name) => {
    const script = new TextDecoder().decode(await bytesOf(name));
    return import(`data:text/javascript,${encodeURIComponent(script)}`);
  };
  // Pyodide and HiGHS ask for their binaries by address.
  globalThis.fetch = (url) => responseOf(String(url).split("/").pop());
  const tell = (share) => postMessage({ share });
  const python = await startPython(NOWHERE, bytesOf, moduleOf, tell);
  python.FS.writeFile("/course.pickle", await bytesOf("course.pickle"));
  const worker = python.pyimport("popmatch.publishing.worker");
  const host = worker.Host("/course.pickle");
  return {
    answer: (question) => host.answer(question),
    errand: (work) => worker.run_errand(work, (latest) => postMessage({ latest })),
  };
}

let calls;
self.onmessage = async ({ data }) => {
  if (data.files) calls = started(data.files);
  else
    try {
      postMessage({ result: (await calls)[data.call](data.argument) });
    } catch (error) {
      postMessage({ failure: String(error).trim().split("\n").pop() });
    }
};
