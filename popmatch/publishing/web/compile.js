// Turns sources.zip into compiled.zip, by the Python that will run it. Node runs this beside Pyodide.
import { loadPyodide } from "./pyodide.mjs";

const python = await loadPyodide();
python.mountNodeFS("/folder", ".");
python.runPython(`
import importlib.util, marshal, zipfile

# A .pyc starts with its Python's mark, and with twelve bytes that nothing reads without a source.
HEADER = importlib.util.MAGIC_NUMBER + bytes(12)
with zipfile.ZipFile("/folder/sources.zip") as sources:
    with zipfile.ZipFile("/folder/compiled.zip", "w") as compiled:
        for name in sources.namelist():
            content = sources.read(name)
            if name.endswith(".py"):
                code = compile(content, name, "exec", optimize=2)
                name, content = name + "c", HEADER + marshal.dumps(code)
            compiled.writestr(zipfile.ZipInfo(name), content)
`);
