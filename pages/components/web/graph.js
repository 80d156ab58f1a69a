// Hands a scene to the canvas.
export default function (component) {
  const { picture, ...receipt } = component.data;
  withLibrary(() => globalThis.popmatchDraw({ ...component, data: { ...picture, ...receipt } }));
}
