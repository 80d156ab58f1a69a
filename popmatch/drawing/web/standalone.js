// The exported page has no Python behind it, so it answers clicks on vertices by itself.
const scene = JSON.parse(document.getElementById("scene").textContent);
const standalone = new GraphView(document.body, scene);
standalone.send = (kind, value) => {
  if (kind !== "vertex") return;
  scene.selected = scene.selected?.id === value ? null : scene.lists[value];
  standalone.chrome.update(scene, standalone.layers);
  standalone.show();
};
standalone.receive({ data: scene });
