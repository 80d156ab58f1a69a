const MOST_ROOMY_ROWS = 16;
const MOST_ROOMY_ROWS_OF_A_PART = 9;
const NETWORK_OPTIONS = {
  physics: { enabled: false },
  layout: { improvedLayout: false },
  autoResize: false,
  edges: { smooth: false, chosen: false },
  nodes: { chosen: false },
  interaction: { selectConnectedEdges: false, zoomSpeed: 0.7 },
};

// One graph on the page. It lives on its DOM element and applies each new scene as a difference.
class GraphView {
  queue = new EventQueue();
  dragged = new Map();
  sent = { nodes: new Map(), edges: new Map() };

  constructor(parent) {
    this.chrome = new Chrome(this);
    parent.append(this.chrome.root);
    this.chrome.root.view = this;
  }

  // Takes a new scene from Python.
  receive(component) {
    this.queue.attach(component);
    this.data = unpacked(component.data);
    // While clicks are on their way, this side knows the switches better than Python does.
    if (!this.queue.events.length) this.layers = { ...this.data.layers };
    this.chrome.update(this.data, this.layers);
    this.show();
  }

  send(kind, value) {
    this.queue.send({ kind, value, subject: this.data.subject });
  }

  start() {
    const { surface, stage, root } = this.chrome;
    this.sets = { nodes: new vis.DataSet(), edges: new vis.DataSet() };
    this.network = new vis.Network(surface, this.sets, NETWORK_OPTIONS);
    this.cursor = new KeyboardCursor(this);
    const painting = (paint) => (ctx) => {
      if (!this.at) return;
      ctx.save();
      paint(ctx, this);
      ctx.restore();
    };
    this.network.on("beforeDrawing", painting(paintUnder));
    this.network.on("afterDrawing", painting(paintOver));
    this.network.on("dragging", ({ nodes }) => {
      for (const id of nodes) this.follow(id);
    });
    this.network.on("dragEnd", ({ nodes }) => {
      for (const id of nodes.filter((moved) => this.dragged.has(moved)))
        this.send("drag", [id, this.dragged.get(id).x, this.dragged.get(id).y]);
    });
    surface.addEventListener("pointerdown", (event) => (this.pressedAt = event), true);
    surface.addEventListener("click", (event) => this.click(event));
    surface.addEventListener("contextmenu", (event) => {
      const { edge } = this.pick(event);
      if (!edge) return;
      event.preventDefault();
      this.send("ask", edge.id);
    });
    surface.addEventListener("mousemove", (event) => this.hover(event.buttons ? null : event));
    surface.addEventListener("mouseleave", () => this.hover(null));
    new ResizeObserver(() => this.resize()).observe(stage);
    // A change of theme changes the text colour, whose transition says so.
    root.addEventListener("transitionend", (event) => event.target === root && this.show());
    document.fonts.load(`600 16px ${getComputedStyle(root).fontFamily}`).then(() => this.show());
  }

  show() {
    if (!this.network) this.start();
    const { nodes, edges, subject, layout, epoch } = this.data;
    // The edge under the pointer belonged to the last scene.
    this.hovered = undefined;
    this.theme = readTheme(this.chrome.root, this.data.colours);
    const { top, bottom } = bounds(nodes);
    const most = this.data.notice ? MOST_ROOMY_ROWS_OF_A_PART : MOST_ROOMY_ROWS;
    const long = (this.data.bipartite || this.data.notice) && bottom - top > most;
    this.lookName = !this.data.stretch ? "compact" : long ? "crowded" : "roomy";
    this.look = LOOKS[this.lookName];
    const ruler = (this.ruler ??= document.createElement("canvas").getContext("2d"));
    this.nodes = nodes.map((node) => ({
      ...node,
      width: nameWidth(ruler, node, this.look, this.theme),
    }));
    this.nodeById = new Map(this.nodes.map((node) => [node.id, node]));
    this.edgeById = new Map(edges.map((edge) => [edge.id, edge]));
    this.visible = edges.filter((edge) => this.layers[edge.role] && edge.stage !== "future");
    // A name needs more room once its seats, or "withdrawn", stand beside it.
    const places = nodes.map(({ id, x, y, seats }) => [id, x, y, seats.replace(/[\d,]/g, "")]);
    const drawing = JSON.stringify([subject, layout, epoch, places]);
    if (drawing === this.drawing) this.restyle();
    else {
      this.drawing = drawing;
      this.at = null;
      this.dragged = new Map(this.data.dragged.map(([id, x, y]) => [id, { x, y }]));
      this.fit();
    }
    this.aim();
    if (this.cursor.active) this.cursor.show();
    else this.hover(this.pointer);
  }

  // Glides to the vertices in `focus`, or back to the whole graph once there are none.
  aim() {
    const focus = this.data.gadgets?.focus ?? [];
    const aim = String(focus.toSorted());
    if (!this.at || aim === this.aimedAt) return;
    this.aimedAt = aim;
    const points = focus.map((id) => this.at[id]);
    const { width, height } = this.chrome.stageSize;
    const whole = { position: this.transform.centre, scale: this.transform.zoom };
    const isPart = focus.length > 0 && focus.length < this.nodes.length;
    const { position, scale } = isPart ? closeUp(points, width, height) : whole;
    this.network.moveTo({ position, scale, animation: { duration: 350 } });
  }

  resize() {
    const { width, height } = this.chrome.stageSize;
    if (width && `${width}x${height}` !== this.size) {
      this.fit();
      this.aim();
    }
  }

  // Scales the layout to the stage, and shows all of it.
  fit() {
    const { width, height } = this.chrome.stageSize;
    if (!width || !this.network) return;
    this.size = `${width}x${height}`;
    this.aimedAt = "";
    const nodes = this.nodes.map((node) => ({ ...node, ...this.dragged.get(node.id) }));
    const scale = fitTransform(nodes, this.data.stretch, width, height, this.look);
    this.transform = scale;
    this.at = Object.fromEntries(
      nodes.map(({ id, x, y }) => [id, { x: x * scale.x, y: y * scale.y }]),
    );
    this.placedRanks = null;
    this.restyle();
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.moveTo({ position: scale.centre, scale: scale.zoom });
    this.network.redraw();
  }

  // Takes note of where a vertex has been dragged to.
  follow(id) {
    const point = (this.at[id] = this.network.getPosition(id));
    this.dragged.set(id, { x: point.x / this.transform.x, y: point.y / this.transform.y });
    this.placedRanks = this.lettering = null;
  }

  restyle() {
    if (!this.at) return;
    this.lettering = null;
    pausePainting(this.network);
    this.sync("nodes", this.styledNodes());
    this.sync("edges", this.styledEdges());
    resumePainting(this.network);
    this.network.redraw();
  }

  styledNodes() {
    const { theme, look } = this;
    const border = SIZES.border * look.line;
    return this.nodes.map((node) => {
      const colour = node.stage === "past" ? theme.past : this.vertexColour(node);
      const size = look.radius - (node.square ? border : border / 2);
      // A port is left blank for `paintOpenEnd`.
      const ink = isPort(node) ? theme.background : colour;
      const color = { border: ink, background: node.matched ? ink : theme.background };
      const style = { size, color, borderWidth: border, hidden: node.stage === "future" };
      const shape = node.square && !isPort(node) ? "square" : "dot";
      return { id: node.id, shape, ...style, ...this.at[node.id] };
    });
  }

  styledEdges() {
    const { theme, data, look } = this;
    // In a dense graph the plain edges step back, or they would hide the rest.
    const faint = Math.max(0.22, Math.min(1, (3 * this.nodes.length) / data.edges.length));
    const building = data.gadgets && data.edges.some((edge) => edge.stage === "past");
    return data.edges.map(({ id, u, v, role, cut, stage }) => {
      const plain = !isStrong(role);
      const scaled = (length) => (plain ? length : length * look.line);
      const stressed = plain && ((cut && this.layers.path) || (building && stage === "now"));
      const usual = theme[this.lookName === "compact" && plain ? "other" : role];
      const opacity = (plain ? faint : 1) * (stage === "past" ? PAST_OPACITY : 1);
      const color = { color: stressed ? theme.text : usual, opacity, inherit: false };
      const width = scaled(STROKES[role].width) + (stressed ? 0.7 : 0);
      const dashes = STROKES[role].dashes.length > 0 && STROKES[role].dashes.map(scaled);
      const hidden = !this.layers[role] || stage === "future";
      return { id, from: u, to: v, color, width, dashes, hidden };
    });
  }

  // Gives vis-network only the items that have changed since the last time.
  sync(kind, items) {
    const [before, now] = [this.sent[kind], new Map(items.map((x) => [x.id, JSON.stringify(x)]))];
    this.sets[kind].remove([...before.keys()].filter((id) => !now.has(id)));
    this.sets[kind].update(items.filter(({ id }) => before.get(id) !== now.get(id)));
    this.sent[kind] = now;
  }

  vertexColour(node) {
    const voting = node.vote && this.layers.rival;
    return this.theme[voting ? (node.vote > 0 ? "rival" : "against") : "vertex"];
  }

  switchLayer(layer) {
    this.layers[layer] = !this.layers[layer];
    this.chrome.update(this.data, this.layers);
    this.show();
    this.send("layer", layer);
  }

  zoomBy(factor) {
    this.network.moveTo({ scale: this.network.getScale() * factor });
  }

  // Finds the vertex under the pointer, or else the nearest edge within reach.
  pick(event) {
    if (!this.at) return {};
    const box = this.chrome.surface.getBoundingClientRect();
    const point = { x: event.clientX - box.left, y: event.clientY - box.top };
    const world = this.network.DOMtoCanvas(point);
    const node = this.nodeById.get(this.network.getNodeAt(point));
    let [edge, reach] = [undefined, 11 / this.network.getScale()];
    for (const other of node ? [] : this.visible) {
      const distance = distanceToSegment(world, this.at[other.u], this.at[other.v]);
      if (distance < reach) [edge, reach] = [other, distance];
    }
    return { point, node, edge };
  }

  click(event) {
    const start = this.pressedAt ?? event;
    if (Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > 5) return;
    const { node, edge } = this.pick(event);
    if (node) this.send("vertex", node.id);
    else if (edge) this.send("edge", edge.id);
    else if (this.data.selected) this.send("vertex", this.data.selected.id);
  }

  hover(event) {
    this.pointer = event;
    const { point, node, edge } = event && this.at ? this.pick(event) : {};
    this.chrome.surface.style.cursor = node || edge ? "pointer" : "grab";
    const cutShort = node && shortName(node.notation[0]) !== node.notation[0];
    this.highlight({ point, edge }, cutShort && [[node.name]]);
  }

  // Shows the edge's tooltip at the point, or else the lines in `otherwise`, if there are any.
  highlight({ point, edge }, otherwise) {
    const { quiet, asks } = this.data;
    const lines =
      edge && !quiet && edgeTooltip(edge, this.nodeById, asks && this.pointer, this.data);
    this.chrome.showTooltip(point, lines || otherwise);
    if (edge === this.hovered) return;
    this.hovered = edge;
    this.network.redraw();
  }
}

// Turns the rows of vertices and edges into objects, whose `id` is their number.
function unpacked(data) {
  const items = ({ fields, rows }) =>
    rows.map((row) => {
      const item = { id: row[0] };
      for (const [column, field] of fields.entries()) item[field] = row[column];
      return item;
    });
  return { ...data, nodes: items(data.nodes), edges: items(data.edges) };
}

function readTheme(root, colours) {
  const style = getComputedStyle(root);
  const dark = Number(style.color.match(/[\d.]+/g)[1]) > 128;
  const roles = Object.entries(colours).map(([role, x]) => [role, dark ? x.dark : x.light]);
  return {
    ...Object.fromEntries(roles),
    text: style.color,
    background: style.backgroundColor,
    font: style.fontFamily,
    hover: dark ? "#ffffff22" : "#00000014",
    asked: dark ? "#5ab0f238" : "#0b69b726",
    ghost: dark ? "#ffffff14" : "#00000010",
    past: dark ? "#737b88" : "#9fa6b1",
  };
}
