const MOST_ROOMY_ROWS = 16;
const MOST_ROOMY_ROWS_OF_A_PART = 9;

// One graph on the page. It lives on its DOM element and applies each new scene as a difference.
class GraphView {
  queue = new EventQueue();
  dragged = new Map();
  sent = { nodes: new Map(), edges: new Map() };

  constructor(parent, data) {
    this.chrome = new Chrome(this, data);
    parent.append(this.chrome.root);
    this.chrome.root.view = this;
  }

  receive(component) {
    this.queue.attach(component);
    this.data = unpacked(component.data);
    // While clicks are on their way, this side knows the switches better than Python does.
    if (!this.queue.events.length) {
      const all = [...Object.keys(this.data.legend), "ranks", "costs", "utilities"];
      const isOn = (layer) => this.data.switched.includes(layer) === (layer === "utilities");
      this.layers = Object.fromEntries(all.map((layer) => [layer, isOn(layer)]));
    }
    this.chrome.update(this.data, this.layers);
    this.show();
  }

  send(kind, value) {
    this.queue.send({ kind, value, subject: this.data.subject });
  }

  start() {
    const { surface, stage, root } = this.chrome;
    this.sets = { nodes: new vis.DataSet(), edges: new vis.DataSet() };
    this.network = new vis.Network(surface, this.sets, this.data.network.options);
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
    const { nodes, edges, subject, layout } = this.data;
    // The edge under the pointer belonged to the last scene.
    this.hovered = undefined;
    this.theme = readTheme(this.chrome.root, this.data.colours);
    const [top, bottom] = extent(nodes.map((node) => node.y));
    const most = this.data.notice ? MOST_ROOMY_ROWS_OF_A_PART : MOST_ROOMY_ROWS;
    const long = (this.data.bipartite || this.data.notice) && bottom - top > most;
    this.lookName = !this.data.stretch ? "compact" : long ? "crowded" : "roomy";
    this.look = this.data.looks[this.lookName];
    const ruler = (this.ruler ??= document.createElement("canvas").getContext("2d"));
    this.nodes = nodes.map((node) => ({
      ...node,
      width: nameWidth(ruler, node, this.look, this.theme),
    }));
    this.nodeById = new Map(this.nodes.map((node) => [node.id, node]));
    this.edgeById = new Map(edges.map((edge) => [edge.id, edge]));
    this.visible = edges.filter((edge) => this.layers[edge.role] && edge.stage !== "future");
    const drawing = JSON.stringify([
      subject,
      layout,
      this.data.epoch,
      nodes.map(({ id, x, y }) => [id, x, y]),
    ]);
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
    let { centre: position, zoom: scale } = this.transform;
    if (focus.length) {
      const { clientWidth, clientHeight } = this.chrome.stage;
      ({ position, scale } = closeUp(
        focus.map((id) => this.at[id]),
        clientWidth,
        clientHeight,
      ));
    }
    this.network.moveTo({ position, scale, animation: { duration: 350 } });
  }

  resize() {
    const { clientWidth, clientHeight } = this.chrome.stage;
    if (clientWidth && `${clientWidth}x${clientHeight}` !== this.size) {
      this.fit();
      this.aim();
    }
  }

  fit() {
    const { clientWidth: width, clientHeight: height } = this.chrome.stage;
    if (!width || !this.network) return;
    this.size = `${width}x${height}`;
    this.aimedAt = "";
    const nodes = this.nodes.map((node) => ({ ...node, ...this.dragged.get(node.id) }));
    const scale = (this.transform = fitTransform(
      nodes,
      this.data.stretch,
      width,
      height,
      this.look,
    ));
    this.at = Object.fromEntries(
      nodes.map(({ id, x, y }) => [id, { x: x * scale.x, y: y * scale.y }]),
    );
    this.placedRanks = null;
    this.restyle();
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.moveTo({ position: scale.centre, scale: scale.zoom });
    this.network.redraw();
  }

  follow(id) {
    const point = (this.at[id] = this.network.getPosition(id));
    this.dragged.set(id, { x: point.x / this.transform.x, y: point.y / this.transform.y });
    this.placedRanks = this.lettering = null;
  }

  restyle() {
    if (!this.at) return;
    const { theme, data, look } = this;
    this.lettering = null;
    const border = data.sizes.border * look.line;
    pausePainting(this.network);
    this.sync(
      "nodes",
      this.nodes.map((node) => {
        const colour = node.stage === "past" ? theme.past : this.vertexColour(node);
        const size = look.radius - (node.square ? border : border / 2);
        const color = { border: colour, background: node.matched ? colour : theme.background };
        const style = { size, color, borderWidth: border, hidden: node.stage === "future" };
        return { id: node.id, shape: node.shape, ...style, ...this.at[node.id] };
      }),
    );
    // In a dense graph the plain edges step back, or they would hide the rest.
    const faint = Math.max(0.22, Math.min(1, (3 * this.nodes.length) / data.edges.length));
    const building = data.gadgets && data.edges.some((edge) => edge.stage === "past");
    this.sync(
      "edges",
      data.edges.map(({ id, from, to, role, cut, stage }) => {
        const plain = role === "other" || role === "minus";
        const [width, ...dashes] = [data.strokes[role].width, ...data.strokes[role].dashes].map(
          (length) => length * (plain ? 1 : look.line),
        );
        const stressed = plain && ((cut && this.layers.path) || (building && stage === "now"));
        const colour = stressed
          ? theme.text
          : theme[this.lookName === "compact" && plain ? "other" : role];
        const opacity = (plain ? faint : 1) * (stage === "past" ? data.pastOpacity : 1);
        const hidden = !this.layers[role] || stage === "future";
        const color = { color: colour, opacity, inherit: false };
        return {
          id,
          from,
          to,
          color,
          width: width + 0.7 * stressed,
          dashes: dashes.length ? dashes : false,
          hidden,
        };
      }),
    );
    resumePainting(this.network);
    this.network.redraw();
  }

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

  // The vertex under the pointer, or else the nearest edge within reach.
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

  highlight({ point, edge }, otherwise) {
    this.chrome.showTooltip(
      point,
      edge && !this.data.quiet
        ? edgeTooltip(edge, this.nodeById, this.data.asks && this.pointer)
        : otherwise,
    );
    if (edge === this.hovered) return;
    this.hovered = edge;
    this.network.redraw();
  }
}

function unpacked(data) {
  const items = (kind) =>
    data[kind].rows.map((row, at) => {
      const item = { ...data.network[kind][at] };
      for (const [column, field] of data[kind].fields.entries()) item[field] = row[column];
      return item;
    });
  return { ...data, nodes: items("nodes"), edges: items("edges") };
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
