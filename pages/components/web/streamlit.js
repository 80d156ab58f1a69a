// The one script that uses what Streamlit does not document.

// If this name changes, the skip link lands on the start of the page, as it does without a graph.
function skipToTheGraph(event) {
  if (event.target.closest?.('[data-testid="stSkipToContent"]'))
    document.querySelector(".pm-surface, .pm-rows input")?.focus();
}

// Streamlit adds an entry to the history whenever the parameters change, and Back to such an entry
// does nothing. If it stops using `pushState`, those entries return.
function keepOneEntryForEachPage() {
  const push = history.pushState.bind(history);
  history.pushState = (state, unused, url) => {
    if (new URL(url, location.href).pathname === location.pathname)
      return history.replaceState(state, unused, url);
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
  keepOneEntryForEachPage();
}
