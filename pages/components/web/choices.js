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
  if (host.shown === component.data.html) return;
  const focused = host.contains(document.activeElement) && document.activeElement.dataset.choice;
  host.innerHTML = host.shown = component.data.html;
  if (focused) host.querySelector(`[data-choice="${CSS.escape(focused)}"]`)?.focus();
}
