// Back, next, play, the steps by name, and the keys. Python holds the step; this only asks for one.
const PLAY_MILLISECONDS = 2200;
// A clicker sends Page Up and Page Down.
const MOVES = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };

class Stepper {
  queue = new EventQueue();

  constructor(parent) {
    this.root = parent.appendChild(document.createElement("div"));
    this.root.className = "pm-stepper";
    this.root.stepper = this;
    const button = (label, onClick) => {
      const made = this.root.appendChild(document.createElement("button"));
      made.textContent = label;
      made.addEventListener("click", onClick);
      return made;
    };
    this.back = button("Back", () => this.ask(this.step - 1));
    this.play = button("Play", () => this.setPlaying(!this.timer));
    this.next = button("Next", () => this.ask(this.step + 1));
    this.count = this.root.appendChild(document.createElement("span"));
    this.names = this.root.appendChild(document.createElement("select"));
    this.names.ariaLabel = "Go to a step";
    this.names.addEventListener("change", () => this.ask(Number(this.names.value)));
    button("Present", (event) => {
      event.target.blur();
      for (const x of document.querySelectorAll(".pm-stepper"))
        x.classList.toggle("pm-presented", x === this.root);
      setPresenting(true);
    }).title = "Show the steps on the full screen, in large type. Esc ends it.";
    this.root.lastChild.className = "pm-present";
    this.back.className = this.next.className = "pm-move";
    button("×", () => setPresenting(false)).className = "pm-leave";
    this.root.lastChild.ariaLabel = "End the presentation";
    const onKey = (event) => {
      if (!this.root.isConnected) return document.removeEventListener("keydown", onKey, true);
      const move = MOVES[event.key];
      const busy = event.target.closest(
        event.key?.startsWith("Page")
          ? "textarea, [role=listbox], [aria-expanded=true]"
          : "input:not([type=radio], [type=checkbox], [aria-expanded=false]), textarea, select, [role=slider], [role=listbox], [data-keyboard]",
      );
      if (!move || busy || event.altKey || event.ctrlKey || event.metaKey) return;
      if (this.root !== stepperInView()) return;
      // Captured, so that the tab that was just clicked does not take the key.
      event.preventDefault();
      event.stopPropagation();
      this.ask(this.step + move);
    };
    document.addEventListener("keydown", onKey, true);
  }

  receive(component) {
    this.queue.attach(component);
    const { step, titles, subject } = component.data;
    if (subject !== this.subject) this.setPlaying(false);
    if (String(titles) !== this.titles) this.list(titles);
    Object.assign(this, { last: titles.length - 1, subject, titles: String(titles) });
    // While requests are on their way, the latest one is nearer the truth.
    if (!this.queue.events.length) this.step = step;
    this.render();
  }

  // Fills the menu of steps. Each title comes with the part that it is listed under, or with "".
  list(titles) {
    this.names.replaceChildren();
    let group = this.names;
    for (const [at, [part, title]] of titles.entries()) {
      if (part && part !== group.label) {
        group = this.names.appendChild(document.createElement("optgroup"));
        group.label = part;
      }
      group.append(new Option(`${at + 1}. ${title}`, at));
    }
  }

  ask(step) {
    this.setPlaying(false);
    this.go(step);
  }

  go(step) {
    if (step < 0 || step > this.last) return;
    this.step = step;
    this.queue.send({ step });
    this.render();
  }

  setPlaying(playing) {
    clearInterval(this.timer);
    const advance = () => {
      if (this.root.isConnected) this.go(this.step < this.last ? this.step + 1 : 0);
      if (this.step === this.last || !this.root.isConnected) this.setPlaying(false);
    };
    this.timer = playing ? setInterval(advance, PLAY_MILLISECONDS) : null;
    this.play.textContent = playing ? "Pause" : "Play";
    if (playing) advance();
  }

  render() {
    this.names.value = this.step;
    this.count.textContent = `${this.step + 1}/${this.last + 1}`;
    this.back.disabled = this.step === 0;
    this.next.disabled = this.step === this.last;
  }
}

// A page of a course may have several steppers. The keys move the one nearest the window's middle.
function stepperInView() {
  const distance = (x) => Math.abs(x.getBoundingClientRect().top - innerHeight / 2);
  const shown = [...document.querySelectorAll(".pm-stepper")].filter((x) => x.offsetWidth);
  return shown.toSorted((a, b) => distance(a) - distance(b))[0];
}
