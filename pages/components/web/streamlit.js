// The one script that uses a name which Streamlit does not document. If that changes, the skip link
// lands on the start of the page, as it does on a page without a graph.
if (!globalThis.popmatchSkipLink) {
  globalThis.popmatchSkipLink = true;
  addEventListener("click", (event) => {
    if (event.target.closest?.('[data-testid="stSkipToContent"]'))
      document.querySelector(".pm-surface, .pm-rows input")?.focus();
  });
}
