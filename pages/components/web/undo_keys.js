// Ctrl+Z and Ctrl+Shift+Z (or Ctrl+Y) press Undo and Redo. On a Mac, so does the Command key.
// A button's own `shortcut` would take Ctrl+Z away from the text fields.
function travelMeant({ key, ctrlKey, metaKey, shiftKey, altKey }) {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  return { z: shiftKey ? "redo" : "undo", y: ctrlKey ? "redo" : undefined }[key?.toLowerCase()];
}

function listenForUndoKeys() {
  // A field keeps the keys while it holds typing that Python has not been sent.
  let typing = null;
  const inField = (event) =>
    event.target.matches?.(
      "input:not([type=range], [type=radio], [type=checkbox], [type=file]), textarea",
    );
  addEventListener("input", (event) => (typing = inField(event) ? event.target : null), true);
  addEventListener("focusout", () => (typing = null), true);
  addEventListener(
    "keydown",
    (event) => {
      const sends =
        event.key === "Enter" &&
        (event.target.tagName === "INPUT" || event.ctrlKey || event.metaKey);
      if (sends) typing = null;
      const travel = travelMeant(event);
      if (!travel || event.target === typing) return;
      event.preventDefault();
      document.querySelector(`.st-key-${travel} button`)?.click();
    },
    true,
  );
  return true;
}

if (globalThis.document) globalThis.popmatchUndoKeys ??= listenForUndoKeys();
