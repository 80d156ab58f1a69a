// The parts around the drawing: toolbar, legend, tooltip and footer. Names go in as text only.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function button(className, title, onClick, ...children) {
  const made = element("button", className, ...children);
  made.title = title;
  made.addEventListener("click", onClick);
  return made;
}

class Chrome {
  constructor(view) {
    this.view = view;
    this.switches = [];
    const layerSwitch = (className, layer, title, pressedWhen, ...children) => {
      const made = button(className, title, () => view.switchLayer(layer), ...children);
      this.switches.push({ made, layer, pressedWhen });
      return made;
    };
    this.entries = Object.entries(MEANINGS).map(([layer, meaning]) => {
      const [label, count] = [element("span", ""), element("b", "")];
      const parts = [element("span", `pm-link pm-${layer}`), label, count];
      const title = `${meaning} Click to hide or show.`;
      const entry = layerSwitch("pm-entry", layer, title, true, ...parts);
      entry.dataset.layer = layer;
      return { layer, entry, label, count };
    });
    this.key = element("span", "pm-key");
    this.layouts = element("select", "pm-tool");
    this.layouts.ariaLabel = "Layout";
    this.layouts.addEventListener("change", () => view.send("layout", this.layouts.value));
    this.ways = element("span", "pm-ways");
    const gm = element("span", "", "Hide (−,−) to see G", element("sub", "", "M"));
    this.gm = layerSwitch("pm-tool", "minus", "Remove the (−,−) edges", false, gm);
    const ranks = "The rank that each end gives the other";
    this.utilities = layerSwitch("pm-tool", "utilities", "Each edge’s utility", true, "Utilities");
    const tools = element(
      "div",
      "",
      layerSwitch("pm-tool", "ranks", ranks, true, "Ranks"),
      this.utilities,
      this.gm,
      this.layouts,
      button("pm-tool", "Zoom out", () => view.zoomBy(1 / 1.3), "−"),
      button("pm-tool", "Zoom in", () => view.zoomBy(1.3), "+"),
      button("pm-tool", "Fit the graph to the view", () => view.fit(), "Fit"),
    );
    const menu = element("details", "pm-menu", element("summary", "pm-tool", "View"), tools);
    const toolbar = element("div", "pm-toolbar", this.ways, this.key, menu);
    this.surface = element("div", "pm-surface");
    this.surface.addEventListener("pointerdown", () => (menu.open = false));
    this.tooltip = element("div", "pm-tooltip");
    Object.assign(this.tooltip, { hidden: true, role: "status" });
    this.notice = element("div", "pm-notice");
    this.footer = element("div", "pm-footer");
    this.stage = element("div", "pm-stage", this.surface, this.tooltip);
    this.legend = element("div", "pm-legend", ...this.entries.map(({ entry }) => entry));
    const rows = [toolbar, this.notice, this.stage, this.legend, this.footer];
    this.root = element("div", "pm-canvas", ...rows);
  }

  get stageSize() {
    return { width: this.stage.clientWidth, height: this.stage.clientHeight };
  }

  update(data, layers) {
    for (const { made, layer, pressedWhen } of this.switches)
      made.ariaPressed = layers[layer] === pressedWhen;
    for (const { layer, entry, label, count } of this.entries) {
      entry.hidden = !(layer in data.counts);
      label.textContent = data.legend[layer];
      count.textContent = data.counts[layer]?.toLocaleString("en");
      entry.classList.toggle("pm-unused", !data.counts[layer]);
    }
    this.gm.hidden = !data.counts.minus;
    this.utilities.hidden = !layers.utilities && data.edges.every((edge) => edge.utility === 1);
    const total = Object.values(data.counts).reduce((a, b) => a + b);
    this.legend.classList.toggle("pm-many", total > 150);
    const [first, second] = data.sideNames;
    const shapes = data.bipartite ? [`● ${first}`, `■ ${second}`] : ["● matched"];
    if (data.nodes.some(isPort)) shapes.push("⊂ port");
    if (layers.ranks && !data.gadgets) shapes.push("1 = first choice");
    const unused = data.nodes.every((node) => node.matched) ? "pm-unused" : "";
    const hollow = element("span", unused, "○ unmatched");
    this.key.replaceChildren(...shapes.map((shape) => element("span", "", shape)), hollow);
    const ways = Object.entries(data.ways ?? {});
    if (String(ways) !== this.shownWays) {
      const made = ([way, label]) =>
        button("pm-tool", "", () => this.view.send("zoom", way), label);
      this.ways.replaceChildren(...ways.map(made));
      this.shownWays = String(ways);
    }
    const layouts = Object.entries(data.layouts ?? {});
    this.layouts.replaceChildren(...layouts.map(([kind, label]) => new Option(label, kind)));
    this.layouts.value = data.layout;
    this.layouts.hidden = layouts.length < 2;
    this.notice.textContent = data.nodes.length
      ? data.notice
      : (data.whenEmpty ?? "There are no vertices.");
    this.footer.replaceChildren(...(data.selected ? preferenceList(data.selected) : [data.hint]));
  }

  showTooltip(point, lines) {
    this.tooltip.hidden = !lines;
    if (!lines) return;
    this.tooltip.replaceChildren(...lines.map((line) => element("div", "", ...line)));
    const place = (at, size, room) => Math.max(0, at + size + 20 > room ? at - size - 14 : at + 14);
    const { offsetWidth, offsetHeight, style } = this.tooltip;
    style.left = `${place(point.x, offsetWidth, this.stage.clientWidth)}px`;
    style.top = `${place(point.y, offsetHeight, this.stage.clientHeight)}px`;
  }
}

function nameElement([base, sub, sup], className = "") {
  const made = element("bdi", `pm-name ${className}`, base);
  const scripts = [sup, sub].map((text) => element("span", "", text));
  if (sub || sup) made.append(element("span", "pm-scripts", ...scripts));
  return made;
}

function preferenceList({ name, partner, seats, list, more }) {
  const parts = [nameElement(name), list.length ? ": " : " lists nobody"];
  list.forEach(([other, rank, isPartner], at) => {
    if (at) parts.push(rank === list[at - 1][1] ? " = " : " > ");
    parts.push(nameElement(other, isPartner ? "pm-partner" : ""));
  });
  if (more) parts.push(` and ${more} more`);
  if (seats) return [...parts, ` · ${seats} seats taken`];
  return [...parts, ...(partner ? [" · matched to ", nameElement(partner)] : [" · unmatched"])];
}

// Gives the tooltip's lines, each as a list of texts and elements.
function edgeTooltip(edge, nodes, asks, { allVote = true, inequalities = {} } = {}) {
  const sign = (vote) => ["−", "0", "+"][vote + 1];
  const name = (node) => nameElement(node.notation);
  const [u, v] = [nodes.get(edge.u), nodes.get(edge.v)];
  const hasMouse = globalThis.matchMedia?.("(hover: hover)").matches;
  const kinds = { matching: "in the matching", blocking: "blocks", minus: "removed in G_M" };
  const kind = edge.role in kinds ? `  ${kinds[edge.role]}` : "";
  const vote = (voter, other, end) => {
    if (!edge.ranks[end]) return [name(voter), " has no preferences"];
    const compared = ["worse than", "as good as", "better than"][edge.votes[end] + 1];
    let reason = `${compared} their ${voter.seats ? "worst " : ""}partner`;
    if (edge.role === "matching") reason = "their partner";
    else if (voter.has_room) reason = voter.seats ? "and a seat is free" : "better than no partner";
    else if (!voter.matched && isPort(voter)) reason = "but an idle port votes −";
    else if (!voter.matched) reason = "but they have no seats";
    return [name(voter), ": ", name(other), ` has rank ${edge.ranks[end]}, ${reason}`];
  };
  // The signs in the vertices are votes in an election. A matching edge has no label.
  const label = edge.role === "matching" || !allVote ? "" : `  (${edge.votes.map(sign)})`;
  return [
    [name(u), " – ", name(v), label + kind],
    vote(u, v, 0),
    vote(v, u, 1),
    ...(edge.id in inequalities ? [[inequalities[edge.id]]] : []),
    [`Utility ${edge.utility} · cost ${edge.cost} if it blocks`],
    ...(asks && hasMouse && edge.role !== "matching" ? [["Right-click to ask why not."]] : []),
  ];
}
