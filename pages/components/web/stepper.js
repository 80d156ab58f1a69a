// Back, next, play, a scrubber and the arrow keys. Python holds the step; this only asks for one.
const PLAY_MILLISECONDS = 2200;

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
    this.scrubber = this.root.appendChild(document.createElement("input"));
    Object.assign(this.scrubber, { type: "range", min: 0, ariaLabel: "Step" });
    this.scrubber.addEventListener("input", () => this.ask(Number(this.scrubber.value)));
    this.count = this.root.appendChild(document.createElement("span"));
    const onKey = (event) => {
      if (!this.root.isConnected) return document.removeEventListener("keydown", onKey, true);
      const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      const busy = event.target.closest(
        "input:not([type=radio], [type=checkbox]), textarea, select, [role=slider], [role=listbox], [data-keyboard]",
      );
      if (!move || busy || event.altKey || event.ctrlKey || event.metaKey) return;
      // Captured, so that the tab that was just clicked does not take the key.
      event.preventDefault();
      event.stopPropagation();
      this.ask(this.step + move);
    };
    document.addEventListener("keydown", onKey, true);
  }

  receive(component) {
    this.queue.attach(component);
    const { step, last, subject } = component.data;
    if (subject !== this.subject) this.setPlaying(false);
    Object.assign(this, { last, subject });
    // While requests are on their way, the latest one is nearer the truth.
    if (!this.queue.events.length) this.step = step;
    this.render();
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
    Object.assign(this.scrubber, { max: this.last, value: this.step });
    this.count.textContent = `${this.step + 1}/${this.last + 1}`;
    this.back.disabled = this.step === 0;
    this.next.disabled = this.step === this.last;
  }
}

export default function (component) {
  const parent = component.parentElement;
  (parent.querySelector(":scope > .pm-stepper")?.stepper ?? new Stepper(parent)).receive(component);
}
