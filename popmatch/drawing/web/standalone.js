// The exported page has no Python behind it, so it answers clicks on vertices by itself.
const scene = JSON.parse(document.getElementById("scene").textContent);
const standalone = new GraphView(document.body);
standalone.send = (kind, value) => {
  if (kind !== "vertex") return;
  const { data } = standalone;
  data.selected = data.selected?.id === value ? null : data.lists[value];
  standalone.chrome.update(data, standalone.layers);
  standalone.show();
};
standalone.receive({ data: scene });
