// Puts a course's player on a Streamlit page.
const LOOK_MILLISECONDS = 400;

function showCourse(component) {
  const { parentElement, data } = component;
  // A player outlives its place in the page, so that clicks still on their way are not lost.
  const player = (globalThis.popmatchPlayer ??= popmatchPlay(parentElement, new EventQueue()));
  if (player.root.parentNode !== parentElement) parentElement.append(player.root);
  player.host.attach(component);
  const view = JSON.parse(data.view);
  player.show(view);
  // A search runs beside the page, which has to ask how far it has got.
  clearTimeout(player.looking);
  const look = () => player.root.isConnected && player.host.send({ kind: "look" });
  if (view.busy) player.looking = setTimeout(look, LOOK_MILLISECONDS);
}

export default function (component) {
  withLibrary(() => showCourse(component));
}
