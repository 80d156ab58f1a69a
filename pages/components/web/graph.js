// Every click sends a component's script again, so the canvas's own comes with library.js.
export default function (component) {
  const draw = () => globalThis.popmatchDraw(component);
  if (globalThis.popmatchDraw) draw();
  else addEventListener("popmatch-library", draw, { once: true });
}
