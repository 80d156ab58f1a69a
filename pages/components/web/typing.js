// Text in a field reaches Python only once the field is left. Until the page shows its effect, this
// keeps the text across a refresh, a restart or Back, and holds back a press that would overtake it.
const FIELDS = "input[type=text], input[type=number], textarea";
// No run follows a field that ends as it began, so the wait for one has to end by itself.
const RUN_STARTS_WITHIN = 500;
const FIELD_RETURNS_WITHIN = 20_000;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// Each page has at most one draft: a field's label, its text, and what it held before.
function draftOf(path) {
  try {
    return JSON.parse(sessionStorage.getItem(`popmatch-draft:${path}`));
  } catch {
    return null;
  }
}

function keepDraft(draft) {
  try {
    sessionStorage.setItem(`popmatch-draft:${location.pathname}`, JSON.stringify(draft));
  } catch {
    // A browser that stores nothing is reported by storage.js.
  }
}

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
    listen("popstate", () => {
      // Back takes the field away without sending its text, so its draft has to stay.
      this.field = null;
      this.putBack();
    });
    listen("popmatch-page", this.putBack);
  }

  // Menus, forms and the search of a table send nothing when they are left. A course's fields
  // send theirs in turn with its presses.
  static isSentOnLeaving(field) {
    return !(
      field.matches("[role=combobox], .pm-rows *, .pm-course *") || streamlit.isInForm(field)
    );
  }

  note({ target }) {
    if (!target.matches?.(`${FIELDS}, input:not([type]), input[type=search]`)) return;
    this.field = target;
    const { restored, session } = shelf.rest ?? {};
    if (!(restored && target.ariaLabel && Typing.isSentOnLeaving(target))) return;
    keepDraft({ label: target.ariaLabel, session, before: this.before, text: target.value });
  }

  // Streamlit would cut 2.5 down to 2, and let a button act beside a number that it has refused.
  // Instead the field takes the focus back, and the browser says what is wrong.
  refusesNumber() {
    const field = this.field;
    if (!field?.isConnected || field.step !== "1" || field.validity.valid) return false;
    setTimeout(() => {
      field.focus();
      field.reportValidity();
    });
    return true;
  }

  leave(event) {
    if (event.target !== this.field) return;
    if (this.refusesNumber()) event.stopImmediatePropagation();
    else this.sent();
  }

  sent() {
    const [field, path] = [this.field, location.pathname];
    const draft = draftOf(path);
    this.field = null;
    if (!field || !Typing.isSentOnLeaving(field)) return;
    const arriving = pageDrawn(RUN_STARTS_WITHIN).then(async () => {
      // A stalled database must not hold up a press for long.
      await Promise.race([shelf.writing, pause(RUN_STARTS_WITHIN)]);
      if (this.arriving === arriving) this.arriving = null;
      const arrived = !streamlit.isAway() && draft?.session === shelf.rest.session;
      if (arrived && path === location.pathname && draftOf(path)?.text === draft.text)
        keepDraft(null);
    });
    this.arriving = arriving;
  }

  // Holds back a press while typed text is on its way, and then repeats it.
  async holdBack(event) {
    const pressed = event.target.closest?.("button, a[href]");
    // The browser lets only a press of the visitor's own open files or the full screen.
    if (!pressed || this.repeating || streamlit.opensFiles(pressed)) return;
    if (pressed.closest(".pm-stepper") || event.ctrlKey || event.metaKey) return;
    const field = this.field;
    if (field && streamlit.belongTogether(field, pressed)) return;
    if (this.refusesNumber()) return swallow(event);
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

  // Puts a draft back into its field, unapplied, if that holds what it held before the typing.
  async putBack() {
    const draft = draftOf(location.pathname);
    if (!draft) return;
    await pageDrawn(0);
    for (let waited = 0; waited < FIELD_RETURNS_WITHIN; waited += 100) {
      const field = [...document.querySelectorAll(FIELDS)].find((x) => x.ariaLabel === draft.label);
      if (draftOf(location.pathname)?.text !== draft.text) return;
      // With nothing typed since the page loaded, only Python can have put the text there.
      if (this.before === undefined && field?.value === draft.text) return keepDraft(null);
      if (field?.value === draft.before) {
        field.focus();
        this.before = draft.before;
        typeInto(field, draft.text);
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

// Finds the button, or the one that reads the same if a run has replaced it.
function successorOf(button) {
  if (button.isConnected) return button;
  const face = (x) => String([x.textContent, x.ariaLabel, x.dataset.choice]);
  return [...document.querySelectorAll(button.tagName)].find((x) => face(x) === face(button));
}

globalThis.popmatchTyping ??= new Typing();
