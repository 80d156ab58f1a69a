// The arrow keys, the space bar and a clicker's Page Up and Page Down move by one slide.
const MOVES = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  " ": 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
};

addEventListener("keydown", (event) => {
  if (!MOVES[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const slides = document.querySelectorAll("header, section");
  slides[Math.round(scrollY / innerHeight) + MOVES[event.key]]?.scrollIntoView();
});
