// Shows HTML that Python has escaped. A change waits one frame, so that the graph is painted first.
export default function ({ parentElement: parent, data }) {
  let host = parent.querySelector(":scope > .pm-unhurried");
  const fill = () => {
    if (host.shown !== host.wanted) host.innerHTML = host.shown = host.wanted;
  };
  if (host) {
    host.wanted = data.html;
    requestAnimationFrame(() => setTimeout(fill));
    return;
  }
  host = parent.appendChild(document.createElement("div"));
  host.className = "pm-unhurried";
  host.wanted = data.html;
  fill();
}
