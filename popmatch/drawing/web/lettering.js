// Which names, ranks and tags are written, and where. In the picture of a reduction, those in
// focus keep a readable size however far out the view is, and the others give way.
const MOST_GROWTH = 5;
const FAR_OUT_GROWTH = 1.6;

// On a large stage, as when presenting, the letters are larger too.
function stageGrowth({ chrome }) {
  return Math.max(1, chrome.stage.clientWidth / 850);
}

// Gives the names, ranks and tags with their places. `grown` says how much they are enlarged.
function letteringOf(view, scale) {
  const { data, look } = view;
  const wanted = (SIZES.least_name * stageGrowth(view)) / (scale * look.name_size);
  // In tenths, so that a glide does not place everything anew in each frame.
  const grown = data.gadgets ? Math.min(MOST_GROWTH, Math.max(1, Math.ceil(10 * wanted) / 10)) : 1;
  if (view.lettering?.grown !== grown)
    view.lettering = grown > 1 ? enlargedLettering(view, grown) : usualLettering(view);
  return view.lettering;
}

function usualLettering(view) {
  const { nodes, data, at, look } = view;
  const edges = data.gadgets ? data.edges.filter((edge) => edge.stage === "now") : data.edges;
  // Only a reduction's ranks change from one scene to the next.
  if (data.gadgets) view.placedRanks = null;
  const { spots, crowd } = (view.placedRanks ??= placeRanks(nodes, edges, at, look));
  const tags = placeTags(tagsOn(view, 1), edges, at, crowd);
  return { grown: 1, look, spots, tags, named: nodes.filter((node) => node.stage !== "future") };
}

function enlargedLettering(view, grown) {
  const { at, data } = view;
  const look = { ...view.look, rank_aside: view.look.rank_aside.map((x) => x * grown) };
  for (const size of ["name_size", "rank_size", "rank_radius"]) look[size] *= grown;
  const farOut = grown >= FAR_OUT_GROWTH;
  const wanted = [...new Set([...data.gadgets.landmarks, ...(farOut ? [] : data.gadgets.focus)])]
    .map((id) => view.nodeById.get(id))
    .filter((node) => node.stage !== "future")
    .map((node) => ({ ...node, width: node.width * grown }));
  const labels = data.gadgets.areas
    .filter((area) => area.label_size)
    .map(({ built }) => bounds(built.map((id) => at[id])).middle);
  const named = namesThatFit(wanted, at, look, labels);
  // Far out there is room only for the ranks of what is lit.
  const inFocus = view.visible.filter((edge) => data.gadgets.focus.length && edge.stage === "now");
  const edges = [...inFocus.filter((x) => x.band), ...inFocus.filter((x) => !x.band && !farOut)];
  const { spots, crowd } = placeRanks(named, edges, at, look);
  const tags = placeTags(tagsOn(view, grown), edges, at, crowd, grown);
  return { grown, look, spots, tags, named };
}

// Each name turns round its vertex until it is clear of the others, and of the cycles' `labels`.
// One that cannot is left out.
function namesThatFit(nodes, at, look, labels = []) {
  const boxes = nodes.map(({ id }) => ({ ...at[id], across: look.radius, up: look.radius }));
  boxes.push(...labels.map((x) => ({ ...x, across: look.name_size, up: look.name_size / 2 })));
  return nodes.flatMap((node) => {
    for (const turn of NAME_TURNS) {
      const turned = { ...node, name_angle: node.name_angle + turn };
      const { x, y } = nameCentre(turned, at[node.id], look);
      const box = { x, y, across: node.width / 2, up: 0.55 * look.name_size };
      const touches = (other) =>
        Math.abs(other.x - x) < other.across + box.across - 1 &&
        Math.abs(other.y - y) < other.up + box.up - 1;
      if (boxes.some(touches)) continue;
      boxes.push(box);
      return [turned];
    }
    return [];
  });
}

function tagsOn({ data, layers, lookName, visible, at }, grown) {
  const hasRoom = ({ u, v }) =>
    !data.gadgets || distanceBetween(at[u], at[v]) > SIZES.priceless_edge * grown;
  return visible.flatMap((edge) => {
    const name = data.gadgets?.edge_names[edge.id];
    const priced =
      edge.role === "blocking" && edge.stage !== "past" && layers.costs && hasRoom(edge);
    const parts = [
      name,
      edge.cut && layers.path && (lookName === "roomy" ? "✂ (−,−)" : "✂"),
      priced && `cost ${edge.cost}`,
      data.tags[edge.id] ??
        (layers.utilities && grown < FAR_OUT_GROWTH && `${data.weightSymbol} ${edge.utility}`),
    ].filter(Boolean);
    const colour = isStrong(edge.role) ? edge.role : "text";
    return parts.length ? [{ edge, colour, text: parts.join(" · ") }] : [];
  });
}
