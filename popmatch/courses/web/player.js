// Shows a page of a course from the plain data of player.py, and sends back what the reader does.
// Its `host` has `send(event)`, and lists in `events` those that Python has not yet answered.
//
// A row has `text`, and for a block its `key`, the HTML `beside` and `below` its picture, and the
// data of its `canvas`, `stepper` and `budget`, if it has those.
class CoursePlayer {
  rows = [];

  constructor(parent, host) {
    this.host = host;
    [this.top, this.body, this.bottom] = ["top", "body", "bottom"].map((part) =>
      element("div", `pm-course-${part}`),
    );
    this.doing = element("span", "");
    const stop = button("pm-option", "", () => host.send({ kind: "stop" }), "Stop");
    this.busy = element("div", "pm-busy", this.doing, element("progress", ""), stop);
    this.root = element("div", "pm-course", this.top, this.body, this.bottom, this.busy);
    this.root.player = this;
    this.root.addEventListener("click", (event) => this.click(event));
    this.root.addEventListener("change", ({ target }) => {
      if (target.dataset.field) this.send(target, { kind: "type", value: target.value });
    });
    parent.append(this.root);
  }

  show(view) {
    const turned = this.page !== undefined && view.page !== this.page;
    this.page = view.page;
    fill(this.top, view.top);
    fill(this.bottom, view.bottom);
    // A row is used again for the next page, since a canvas takes a moment to make.
    for (const row of this.rows.splice(view.rows.length)) row.root.remove();
    for (const [at, data] of view.rows.entries())
      (this.rows[at] ??= new CourseRow(this.body, this.host)).show(data);
    this.busy.hidden = !view.busy;
    this.doing.textContent = `${view.busy}…`;
    if (view.handIn && view.handIn.token === this.awaitedHandIn) this.download(view.handIn);
    // On a phone, a verdict or a hint would come below the screen's edge.
    if (!this.host.events.length && this.asked) {
      [...this.asked.querySelectorAll(".pm-note")].at(-1).scrollIntoView({ block: "nearest" });
      this.asked = null;
    }
    if (turned && this.root.getBoundingClientRect().top < 0) this.root.scrollIntoView();
  }

  send(source, event) {
    const row = source.closest(".pm-course-row")?.dataset.key;
    this.host.send(row ? { ...event, row } : event);
  }

  click(event) {
    const { target } = event;
    const contents = this.top.querySelector("details");
    if (contents && !target.closest("summary")) contents.open = false;
    const page = target.closest("[data-page]")?.dataset.page;
    const choice = target.closest("[data-choice]")?.dataset.choice;
    this.asked = ["check", "hint"].includes(choice) ? target.closest(".pm-course-panel") : null;
    if (page !== undefined) {
      event.preventDefault();
      this.host.send({ kind: "page", value: page });
    } else if (choice === "hand-in")
      this.host.send({ kind: "hand-in", value: (this.awaitedHandIn = `${Math.random()}`) });
    else if (choice !== undefined) this.send(target, { kind: "press", value: choice });
  }

  download({ name, content }) {
    this.awaitedHandIn = null;
    const text = JSON.stringify({ ...content, saved: new Date().toISOString() });
    const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
    Object.assign(element("a", ""), { href, download: name }).click();
    // A learning platform's frame may forbid downloads, and does not say so.
    const copy = Object.assign(element("textarea", ""), { value: text, readOnly: true });
    copy.ariaLabel = "Your hand-in";
    const summary = element("summary", "", "No file came? Copy this text into one.");
    this.root.querySelector(".pm-copy").replaceChildren(element("details", "", summary, copy));
  }
}

// A block's picture, with its text and its panel beside it; or text alone.
class CourseRow {
  constructor(parent, host) {
    for (const part of ["picture", "below", "text", "controls"])
      this[part] = element("div", `pm-course-${part}`);
    this.beside = element("div", "pm-course-panel");
    this.picture.append(this.below);
    const column = element("div", "", this.text, this.controls, this.beside);
    this.root = parent.appendChild(element("div", "pm-course-row", this.picture, column));
    this.beside.ariaLive = "polite";
    this.host = host;
  }

  // Makes a stand-in for the queue of the canvas or of a control, which passes its events on.
  relay(kind) {
    const { host, root } = this;
    return {
      get events() {
        return host.events.filter((event) => event.row === root.dataset.key);
      },
      attach() {},
      send: (event) =>
        host.send({ ...(kind ? { kind, value: event[kind] } : event), row: root.dataset.key }),
    };
  }

  show({ key, text, canvas, stepper, budget, beside = [], below = [] }) {
    if ((key ?? "") !== this.root.dataset.key) {
      this.root.dataset.key = key ?? "";
      this.controls.replaceChildren();
      this.stepper = this.budget = null;
    }
    fill(this.text, [text]);
    fill(this.beside, beside);
    fill(this.below, below);
    this.picture.hidden = !canvas;
    if (canvas) {
      this.canvas ??= Object.assign(new GraphView(this.picture), { queue: this.relay() });
      // With another key, the canvas forgets the zoom and the dragging of the block before.
      this.canvas.receive({ data: { ...canvas, epoch: key } });
    }
    if (stepper) {
      this.stepper ??= Object.assign(new Stepper(this.controls), { queue: this.relay("step") });
      this.stepper.receive({ data: stepper });
    }
    if (budget) {
      const queue = this.relay("budget");
      this.budget ??= Object.assign(new BudgetControl(this.controls), { queue });
      this.budget.receive({ data: budget });
    }
  }
}

// Shows pieces of HTML that Python has escaped. Those that are unchanged keep their typed text.
function fill(parent, pieces) {
  while (parent.children.length > pieces.length) parent.lastChild.remove();
  for (const [at, html] of pieces.entries()) {
    const slot = parent.children[at] ?? parent.appendChild(element("div", ""));
    if (slot.shown === html) continue;
    const focused = slot.contains(document.activeElement) && document.activeElement;
    slot.innerHTML = slot.shown = html;
    const isSame = (x) =>
      x.tagName === focused.tagName &&
      x.ariaLabel === focused.ariaLabel &&
      x.dataset.choice === focused.dataset.choice;
    if (focused) [...slot.querySelectorAll("button, input")].find(isSame)?.focus();
  }
}
