// A cursor that does by key what the pointer does: it stands on a vertex, or on one of its edges.
const KEYBOARD_HELP =
  "↑ ↓ choose a vertex, ← → one of its edges. Enter clicks, ? asks why not, Esc leaves.";

class KeyboardCursor {
  constructor(view) {
    this.view = view;
    const { surface } = view.chrome;
    Object.assign(surface, {
      tabIndex: 0,
      role: "application",
      ariaLabel: `The graph. ${KEYBOARD_HELP}`,
    });
    skipInnerTabStop(surface);
    surface.addEventListener("keydown", (event) => this.press(event));
    surface.addEventListener("focus", () => {
      if (surface.matches(":focus-visible")) this.moveVertex(0);
    });
    for (const kind of ["focusout", "pointerdown"])
      surface.addEventListener(kind, () => this.leave());
  }

  get active() {
    return this.vertex !== undefined;
  }

  press(event) {
    const always = { ArrowDown: () => this.moveVertex(1), ArrowUp: () => this.moveVertex(-1) };
    const whileActive = {
      ArrowRight: () => this.moveEdge(1),
      ArrowLeft: () => this.moveEdge(-1),
      Enter: () => this.click(),
      " ": () => this.click(),
      "?": () => this.edge !== undefined && this.view.send("ask", this.edge),
      Escape: () => this.leave(),
    };
    const action = always[event.key] ?? (this.active && whileActive[event.key]);
    if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  }

  click() {
    if (this.edge === undefined) this.view.send("vertex", this.vertex);
    else this.view.send("edge", this.edge);
  }

  moveVertex(by) {
    const { nodes, at } = this.view;
    if (!at) return;
    const order = nodes
      .filter((node) => node.stage !== "future")
      .sort((a, b) => a.square - b.square || at[a.id].y - at[b.id].y || at[a.id].x - at[b.id].x)
      .map((node) => node.id);
    this.vertex = this.active ? neighbourIn(order, this.vertex, by) : order[0];
    this.edge = undefined;
    this.reveal();
    this.show();
  }

  // Moves through the vertex's edges, best first, and then back to the vertex.
  moveEdge(by) {
    const rank = (edge) => edge.ranks[edge.u === this.vertex ? 0 : 1];
    const own = this.view.visible.filter(({ u, v }) => u === this.vertex || v === this.vertex);
    const order = own.sort((a, b) => rank(a) - rank(b)).map((edge) => edge.id);
    this.edge = neighbourIn([undefined, ...order], this.edge, by);
    this.show();
  }

  // Moves the view to the cursor's vertex, if that is off the stage.
  reveal() {
    if (!this.active) return;
    const { network, at, chrome } = this.view;
    const { x, y } = network.canvasToDOM(at[this.vertex]);
    if (x < 0 || y < 0 || x > chrome.stage.clientWidth || y > chrome.stage.clientHeight)
      network.moveTo({ position: at[this.vertex] });
  }

  leave() {
    if (!this.active) return;
    this.vertex = this.edge = undefined;
    this.show();
  }

  show() {
    const { view } = this;
    const node = view.at && view.nodeById.get(this.vertex);
    const edge = node && view.edgeById.get(this.edge);
    [this.vertex, this.edge] = [node?.id, edge?.id];
    view.chrome.surface.toggleAttribute("data-keyboard", this.active);
    if (!node) return view.highlight({});
    const name = edge
      ? [edge.u, edge.v].map((id) => view.nodeById.get(id).name).join("–")
      : node.name;
    const point = view.network.canvasToDOM(view.at[node.id]);
    view.highlight({ point, edge }, edge ? [[name]] : [[name], [KEYBOARD_HELP]]);
  }
}

function neighbourIn(order, item, by) {
  return order[(order.indexOf(item) + by + order.length) % order.length];
}
