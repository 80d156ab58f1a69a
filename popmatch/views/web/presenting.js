// Full screen, with only the picture and its caption. stepping.css does the rest.
function setPresenting(on) {
  const page = document.documentElement;
  page.classList.toggle("pm-presenting", on);
  // Where the browser refuses, as on some phones, the presentation fills the window instead.
  if (on) page.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
}

if (!globalThis.popmatchPresenting) {
  globalThis.popmatchPresenting = true;
  addEventListener("fullscreenchange", () => document.fullscreenElement || setPresenting(false));
  addEventListener("keydown", (event) => event.key === "Escape" && setPresenting(false));
  // The browser's Back button may lead to a page that has no way to end it.
  addEventListener("popstate", () => setPresenting(false));
}
