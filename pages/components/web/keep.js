// Every click sends a component's script again, so storage.js comes with library.js.
export default function (component) {
  const keep = () => globalThis.popmatchKeep(component);
  if (globalThis.popmatchKeep) keep();
  else addEventListener("popmatch-library", keep, { once: true });
}
