// Every click sends a component's script again, so the canvas's own comes with library.js.
export default function (component) {
  const { picture, ...receipt } = component.data;
  const draw = () => globalThis.popmatchDraw({ ...component, data: { ...picture, ...receipt } });
  if (globalThis.popmatchDraw) draw();
  else addEventListener("popmatch-library", draw, { once: true });
}
