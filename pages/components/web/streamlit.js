// The one script that uses what Streamlit, and the React and Plotly in it, do not document.

// If this name changes, the skip link lands on the start of the page, as it does without a graph.
function skipToTheGraph(event) {
  if (event.target.closest?.('[data-testid="stSkipToContent"]'))
    document.querySelector(".pm-surface, .pm-rows input")?.focus();
}

// Plotly's download is the first button of its toolbar. If these names change, "Chart as PNG" does
// nothing, and that button is the way to the picture.
function downloadTheChart(event) {
  if (event.target.closest?.(".pm-chart-image"))
    document.querySelector(".js-plotly-plot .modebar-btn")?.click();
}

// React overlooks a value that is set in the usual way. If it comes to overlook this one too, text
// that was put back after a refresh is lost unless the visitor types on.
function typeInto(field, text) {
  Reflect.set(Object.getPrototypeOf(field), "value", text, field);
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

// Streamlit sends a text area's text at Ctrl+Enter. If that changes, a course's preview follows
// only once the field is left.
function sendCourseAfterAPause({ target }) {
  if (!target.closest?.('[class*="st-key-course-text"]')) return;
  const keys = { key: "Enter", ctrlKey: true, bubbles: true, cancelable: true };
  clearTimeout(target.sending);
  target.sending = setTimeout(() => target.dispatchEvent(new KeyboardEvent("keydown", keys)), 700);
}

// Streamlit adds an entry to the history whenever the parameters change. Only Learn follows Back to
// such an entry, so only its pages get one. If Streamlit stops using `pushState`, the others return.
function keepOneEntryForEachPage() {
  const push = history.pushState.bind(history);
  history.pushState = (state, unused, url) => {
    const { pathname, search } = new URL(url, location.href);
    const turned = pathname.endsWith("/learn") && location.search && search !== location.search;
    if (pathname === location.pathname && !turned) return history.replaceState(state, unused, url);
    push(state, unused, url);
    // typing.js may have text for the page that opens.
    dispatchEvent(new Event("popmatch-page"));
  };
}

// If these names change, a press waits for a fixed time after typing, which a slow run can outlast.
const streamlit = {
  state: (name) => document.querySelector('[data-testid="stApp"]')?.dataset[name],
  isRunning: () => ["running", "rerunRequested"].includes(streamlit.state("testScriptState")),
  isAway: () => (streamlit.state("testConnectionState") ?? "CONNECTED") !== "CONNECTED",
  isDownload: (button) => Boolean(button.closest('[data-testid="stDownloadButton"]')),
  isInForm: (field) => Boolean(field.closest('[data-testid="stForm"]')),
  belongTogether: (field, button) =>
    field.closest('[data-testid="stNumberInput"]')?.contains(button),
  opensFiles: (button) => Boolean(button.closest('[data-testid="stFileUploader"]')),
};

if (!globalThis.popmatchAdapted) {
  globalThis.popmatchAdapted = true;
  addEventListener("click", skipToTheGraph);
  addEventListener("click", downloadTheChart);
  addEventListener("input", sendCourseAfterAPause);
  keepOneEntryForEachPage();
}
