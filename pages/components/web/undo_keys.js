// Ctrl+Z and Ctrl+Shift+Z (or Ctrl+Y) press Undo and Redo. On a Mac, so does the Command key.
// A button's own `shortcut` would take Ctrl+Z away from the text fields.
function travelMeant({ key, ctrlKey, metaKey, shiftKey, altKey }) {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  return { z: shiftKey ? "redo" : "undo", y: ctrlKey ? "redo" : undefined }[key?.toLowerCase()];
}

function listenForUndoKeys() {
  addEventListener(
    "keydown",
    (event) => {
      const travel = travelMeant(event);
      // A field keeps the keys while it holds typing that Python has not been sent.
      if (!travel || event.target === globalThis.popmatchTyping.field) return;
      event.preventDefault();
      document.querySelector(`.st-key-${travel} button`)?.click();
    },
    true,
  );
  return true;
}

if (globalThis.document) globalThis.popmatchUndoKeys ??= listenForUndoKeys();
