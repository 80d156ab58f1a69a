// Scrolls to where it stands, once for each new value of its data.
export default function ({ parentElement, data }) {
  if (globalThis.popmatchRevealed === data.what) return;
  globalThis.popmatchRevealed = data.what;
  parentElement.scrollIntoView({ block: "end" });
}
