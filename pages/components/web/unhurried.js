// Shows HTML that Python has escaped. A change waits one frame, so that the graph is painted first.
export default function ({ parentElement: parent, data }) {
  const earlier = parent.querySelector(":scope > .pm-unhurried");
  const host = earlier ?? parent.appendChild(document.createElement("div"));
  host.className = "pm-unhurried";
  host.wanted = data.html;
  const fill = () => {
    if (host.shown !== host.wanted) host.innerHTML = host.shown = host.wanted;
  };
  if (earlier) requestAnimationFrame(() => setTimeout(fill));
  else fill();
}
