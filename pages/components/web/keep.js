// Hands the visitor's work to storage.js.
export default function (component) {
  withLibrary(() => globalThis.popmatchKeep(component));
}
