// Text in a field reaches Python only once the field is left. Until the page shows its effect, this
// keeps the text across a refresh or a restart, and holds back any press that would overtake it.
const DRAFT_KEY = "popmatch-draft";
const FIELDS = "input[type=text], input[type=number], textarea";
// No run follows a field that ends as it began, so the wait for one has to end by itself.
const RUN_STARTS_WITHIN = 500;
const FIELD_RETURNS_WITHIN = 20_000;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

class Typing {
  // The field that holds text which has not been sent.
  field = null;
  // A promise that lasts from sending text until the page is drawn again.
  arriving = null;

  constructor() {
    const listen = (kind, act) => addEventListener(kind, act.bind(this), true);
    listen("beforeinput", ({ target }) => {
      if (target !== this.field) this.before = target.value;
    });
    listen("input", this.note);
    listen("focusout", this.leave);
    listen("keydown", (event) => {
      const sends = event.target.tagName === "INPUT" || event.ctrlKey || event.metaKey;
      if (event.key === "Enter" && sends) this.leave(event);
    });
    // The canvas takes no focus from a finger.
    listen("pointerdown", ({ target }) => target.closest?.(".pm-canvas") && this.field?.blur());
    listen("click", this.holdBack);
    listen("popmatch-restored", this.putBack);
  }

  // Menus, forms and the search of a table send nothing when they are left.
  static isSentOnLeaving(field) {
    return !(field.matches("[role=combobox], .pm-rows *") || streamlit.isInForm(field));
  }

  static get draft() {
    try {
      return JSON.parse(sessionStorage.getItem(DRAFT_KEY));
    } catch {
      return null;
    }
  }

  static set draft(draft) {
    try {
      sessionStorage.setItem(DRAFT_KEY, JSON.stringify(draft));
    } catch {
      // A browser that stores nothing is reported by storage.js.
    }
  }

  note({ target }) {
    if (!target.matches?.(`${FIELDS}, input:not([type]), input[type=search]`)) return;
    this.field = target;
    const { restored, session } = shelf.rest ?? {};
    if (!(restored && target.ariaLabel && Typing.isSentOnLeaving(target))) return;
    const place = { path: location.pathname, label: target.ariaLabel, session };
    Typing.draft = { ...place, before: this.before, text: target.value };
  }

  // Streamlit would cut 2.5 down to 2, and let a button act beside a number that it has refused.
  get isWrongNumber() {
    return this.field?.isConnected && this.field.step === "1" && !this.field.reportValidity();
  }

  leave(event) {
    if (this.isWrongNumber) event.stopImmediatePropagation();
    else this.sent();
  }

  sent() {
    const [field, draft] = [this.field, Typing.draft];
    this.field = null;
    if (!field || !Typing.isSentOnLeaving(field)) return;
    const arriving = pageDrawn(RUN_STARTS_WITHIN).then(async () => {
      if (this.arriving === arriving) this.arriving = null;
      await shelf.writing;
      const arrived = !streamlit.isAway() && draft?.session === shelf.rest.session;
      if (arrived && Typing.draft?.text === draft.text) Typing.draft = null;
    });
    this.arriving = arriving;
  }

  async holdBack(event) {
    const pressed = event.target.closest?.("button, a[href]");
    // The browser lets only a press of the visitor's own open files or the full screen.
    if (!pressed || this.repeating || streamlit.opensFiles(pressed)) return;
    if (pressed.closest(".pm-stepper") || event.ctrlKey || event.metaKey) return;
    const field = this.field;
    if (field && streamlit.belongTogether(field, pressed)) return;
    if (this.isWrongNumber) return swallow(event);
    this.sent();
    // A download holds the data of the last run, whichever widget has changed since.
    const outdated = streamlit.isDownload(pressed) && streamlit.isRunning();
    const waiting = this.arriving ?? (outdated && pageDrawn(0));
    if (!waiting) return;
    swallow(event);
    field?.blur();
    await waiting;
    this.repeating = true;
    successorOf(pressed)?.click();
    this.repeating = false;
  }

  // The text returns to its field unapplied, if that field holds what it held before the typing.
  async putBack() {
    const draft = Typing.draft;
    if (draft?.path !== location.pathname) return;
    await pageDrawn(0);
    for (let waited = 0; waited < FIELD_RETURNS_WITHIN; waited += 100) {
      const field = [...document.querySelectorAll(FIELDS)].find((x) => x.ariaLabel === draft.label);
      if (Typing.draft?.text !== draft.text) return;
      if (field?.value === draft.before) {
        field.focus();
        this.before = draft.before;
        // React overlooks a value that is set in the usual way.
        Reflect.set(Object.getPrototypeOf(field), "value", draft.text, field);
        field.dispatchEvent(new Event("input", { bubbles: true }));
        return;
      }
      await pause(100);
    }
  }
}

// Waits this long at most for a run to start, and then until none is going on.
async function pageDrawn(patience) {
  const [began, step] = [performance.now(), 20];
  while (!streamlit.isRunning() && performance.now() - began < patience) await pause(step);
  // One run may ask for another, so a moment of quiet is not enough.
  for (let quiet = 0; quiet < 3; quiet = streamlit.isRunning() ? 0 : quiet + 1) await pause(step);
}

function swallow(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

// A run may have replaced a button by one that reads the same.
function successorOf(button) {
  if (button.isConnected) return button;
  const face = (x) => String([x.textContent, x.ariaLabel, x.dataset.choice]);
  return [...document.querySelectorAll(button.tagName)].find((x) => face(x) === face(button));
}

globalThis.popmatchTyping ??= new Typing();
