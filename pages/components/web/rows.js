// A list of any length. Only the rows in view are in the page. Names go in as text only.
const ROW_HEIGHTS = { usual: 30, tall: 42 };
const SPARE_ROWS = 12;

// So that "chloe" finds "Chloé".
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

function rowsThatFit(rows, names, group, search) {
  const words = folded(search).split(/\s+/).filter(Boolean);
  return rows.filter(([vertex, groups]) => {
    const name = words.length ? folded([names[vertex]].flat().join("")) : "";
    return groups.includes(group) && words.every((word) => name.includes(word));
  });
}

// Someone with several seats has a row for each, and counts once.
function headcount(shown, rows) {
  const [some, all] = [shown, rows].map((list) => new Set(list.map(([vertex]) => vertex)).size);
  const people = `${all.toLocaleString("en")} ${all === 1 ? "person" : "people"}`;
  return some === all ? people : `${some.toLocaleString("en")} of ${people}`;
}

class RowList {
  queue = new EventQueue();
  group = "";

  constructor(parent) {
    this.search = element("input", "");
    Object.assign(this.search, {
      type: "search",
      placeholder: "Search",
      ariaLabel: "Search names",
    });
    this.search.addEventListener("input", () => this.narrow(this.group));
    this.filters = element("span", "pm-tabs");
    this.head = element("div", "pm-row pm-row-head");
    this.body = element("div", "pm-row-body");
    this.scroller = element("div", "pm-scroller", this.head, this.body);
    this.scroller.addEventListener("scroll", () => this.paint());
    this.body.addEventListener("click", (event) => {
      const vertex = event.target.closest(".pm-row")?.vertex;
      if (vertex !== undefined) this.queue.send({ vertex, subject: this.data.subject });
    });
    this.footer = element("div", "pm-footer");
    const toolbar = element("div", "pm-toolbar", this.search, this.filters);
    this.root = parent.appendChild(element("div", "pm-rows", toolbar, this.scroller, this.footer));
    this.root.list = this;
    new ResizeObserver(() => this.paint()).observe(this.scroller);
  }

  receive(component) {
    this.queue.attach(component);
    const [old, data] = [this.data, (this.data = component.data)];
    this.height = ROW_HEIGHTS[data.tall ? "tall" : "usual"];
    this.root.classList.toggle("pm-short", Boolean(data.short));
    this.root.style.setProperty("--columns", data.columns.map(([, width]) => width).join(" "));
    this.root.style.setProperty("--row", `${this.height}px`);
    this.head.replaceChildren(...data.columns.map(([title]) => element("span", "", title)));
    if ((data.filter && data.filter !== old?.filter) || data.subject !== old?.subject)
      [this.group, this.search.value] = [data.filter ?? "", ""];
    this.update();
    if (data.selected !== old?.selected) this.reveal(data.selected);
  }

  narrow(group) {
    // Once Python knows that the list has moved on, it can ask for its filter again.
    if (this.data.filter) this.queue.send({});
    this.group = group;
    this.scroller.scrollTop = 0;
    this.update();
  }

  update() {
    const { rows, names, filters, legend } = this.data;
    const hadFocus = this.filters.contains(document.activeElement);
    this.filters.replaceChildren(
      ...filters.map(([group, label]) => {
        const made = button("pm-option", label, () => this.narrow(group), label);
        return Object.assign(made, { ariaPressed: group === this.group });
      }),
    );
    if (hadFocus) this.filters.querySelector("[aria-pressed=true]")?.focus();
    this.shown = rowsThatFit(rows, names, this.group, this.search.value);
    this.body.style.height = `${this.shown.length * this.height}px`;
    const key = (legend ?? []).flatMap(([label, style]) => ["  ", element("span", style, label)]);
    this.footer.replaceChildren(`${headcount(this.shown, rows)}. Click a row for more.`, ...key);
    this.painted = new Map();
    this.paint(true);
  }

  reveal(vertex) {
    const top = this.shown.findIndex((row) => row[0] === vertex) * this.height;
    const { scrollTop, clientHeight } = this.scroller;
    if (top >= 0 && (top < scrollTop || top > scrollTop + clientHeight - 2 * this.height))
      this.scroller.scrollTop = top - clientHeight / 3;
  }

  // Rows that stay in view are kept, and so is the focus in them.
  paint(anew = false) {
    if (!this.shown) return;
    const focused =
      this.body.contains(document.activeElement) && document.activeElement.parentNode.vertex;
    const { scrollTop, clientHeight } = this.scroller;
    const first = Math.max(0, Math.floor(scrollTop / this.height) - SPARE_ROWS);
    const end = Math.min(this.shown.length, (scrollTop + clientHeight) / this.height + SPARE_ROWS);
    if (anew) this.body.replaceChildren();
    for (const [at, row] of this.painted)
      if (at < first || at >= end) {
        row.remove();
        this.painted.delete(at);
      }
    for (let at = first; at < end; at++) {
      if (this.painted.has(at)) continue;
      const row = this.rowAt(at);
      this.painted.set(at, row);
      if (at === first) this.body.prepend(row);
      else this.painted.get(at - 1).after(row);
      if (row.vertex === focused) row.firstChild.focus({ preventScroll: true });
    }
  }

  rowAt(at) {
    const [vertex, , cells] = this.shown[at];
    const named = (number, style) => nameElement([this.data.names[number]].flat(), style);
    const piece = (x) => (typeof x === "string" ? x : named(...x));
    const cell = (content) =>
      typeof content === "string"
        ? Object.assign(element("span", "pm-words", content), { title: content })
        : element("span", "", ...content.map(piece));
    const style = vertex === this.data.selected ? "pm-row pm-current" : "pm-row";
    const row = element("div", style, element("button", "", named(vertex)), ...cells.map(cell));
    row.style.top = `${at * this.height}px`;
    return Object.assign(row, { vertex });
  }
}

export default function (component) {
  const parent = component.parentElement;
  (parent.querySelector(":scope > .pm-rows")?.list ?? new RowList(parent)).receive(component);
}
