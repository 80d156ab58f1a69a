// The budget as a field and, where Python gives `stops`, as a slider under the utility's steps.
class BudgetControl {
  queue = new EventQueue();

  constructor(parent) {
    this.field = Object.assign(element("input", ""), { type: "number", min: 0, step: 1 });
    Object.assign(this.field, { placeholder: "no limit", ariaLabel: "Budget" });
    this.field.addEventListener("input", () => (this.typing = true));
    for (const kind of ["change", "blur"]) this.field.addEventListener(kind, () => this.enter());
    this.field.addEventListener("keydown", (event) => event.key === "Enter" && this.enter());
    this.slider = Object.assign(element("input", ""), { type: "range", ariaLabel: "Budget" });
    this.slider.addEventListener("input", () => this.send(this.stops[this.slider.value][0]));
    this.slider.addEventListener("pointerdown", () => (this.dragging = true));
    for (const kind of ["pointerup", "pointercancel", "change"])
      this.slider.addEventListener(kind, () => {
        this.dragging = false;
        this.update();
      });
    this.meaning = element("small", "");
    this.worth = element("small", "");
    [this.steps, this.ticks] = [element("div", "pm-stairs"), element("div", "pm-ticks")];
    for (const row of [this.steps, this.ticks])
      row.addEventListener("click", ({ target }) => {
        const stop = this.stops[[...row.children].indexOf(target)];
        if (stop) this.send(stop[0]);
      });
    this.scale = element("div", "pm-scale", this.worth, this.steps, this.slider, this.ticks);
    const label = element("label", "", element("b", "", "Budget"), this.field, this.meaning);
    parent.appendChild(element("div", "pm-budget", label, this.scale)).control = this;
  }

  receive(component) {
    this.queue.attach(component);
    this.data = component.data;
    this.update();
  }

  enter() {
    if (!this.typing || !this.field.checkValidity()) return;
    this.send(this.field.value === "" ? null : this.field.valueAsNumber);
  }

  send(budget) {
    this.typing = false;
    this.field.value = budget ?? "";
    this.queue.send({ budget });
  }

  update() {
    // While a change is on its way, this side knows the budget better than Python does.
    if (this.queue.events.length) return;
    const { budget, most, meaning, worth, stops } = this.data;
    if (!this.typing) this.field.value = budget ?? "";
    this.field.max = most;
    this.meaning.textContent = meaning;
    this.worth.textContent = worth;
    // A budget that was typed has a stop of its own, which must not go from under the pointer.
    if (!this.dragging) this.stops = stops;
    this.scale.hidden = !this.stops.length;
    const at = this.stops.findIndex((stop) => stop[0] === budget);
    const names = this.stops.map((stop) => stop[0]?.toLocaleString("en") ?? "no limit");
    Object.assign(this.slider, { max: names.length - 1, value: at, ariaValueText: names[at] });
    this.scale.style.setProperty("--stops", names.length);
    this.ticks.replaceChildren(...names.map((name) => element("span", "", name)));
    this.steps.replaceChildren(...stairs(this.stops.map((stop) => stop[1])));
    for (const row of [this.ticks, this.steps]) row.children[at]?.classList.add("pm-current");
  }
}

// Gives a bar for each utility, with its number wherever it differs from the one before.
function stairs(utilities) {
  const [lowest, highest] = [utilities.find((x) => x !== null), utilities.at(-1)];
  return utilities.map((utility, at) => {
    const text = utility === utilities[at - 1] ? "" : (utility?.toLocaleString("en") ?? "none");
    const bar = element("span", utility === null ? "pm-nothing" : "", text);
    bar.style.setProperty("--share", utility ? (utility - lowest) / (highest - lowest || 1) : 0);
    return bar;
  });
}
