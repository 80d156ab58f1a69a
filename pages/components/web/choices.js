// Shows HTML that Python has escaped, and reports presses on its data-choice buttons.
export default function (component) {
  const parent = component.parentElement;
  let host = parent.querySelector(":scope > .pm-choices");
  if (!host) {
    host = parent.appendChild(document.createElement("div"));
    host.className = "pm-choices";
    if (component.data.announced) host.ariaLive = "polite";
    host.queue = new EventQueue();
    host.addEventListener("click", (event) => {
      const choice = event.target.closest("[data-choice]")?.dataset.choice;
      // A slip that is settled makes way for the next, which a double click would then answer.
      if (event.detail > 1 && host.closest(".st-key-settling")) return;
      if (choice !== undefined) host.queue.send({ choice });
    });
  }
  host.queue.attach(component);
  host.wanted = component.data.html;
  // A change waits one frame, so that the graph is painted first.
  if (host.shown === undefined) fill(host);
  else if (host.shown !== host.wanted) requestAnimationFrame(() => setTimeout(fill, 0, host));
}

function fill(host) {
  if (host.shown === host.wanted) return;
  const focused = host.contains(document.activeElement) && document.activeElement.dataset.choice;
  host.innerHTML = host.shown = host.wanted;
  if (focused) host.querySelector(`[data-choice="${CSS.escape(focused)}"]`)?.focus();
}
