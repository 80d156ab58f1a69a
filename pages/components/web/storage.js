// One IndexedDB record holds the visitor's state. Two mounts feed it: the instance, and the rest.
const shelf = (globalThis.popmatchShelf ??= {});

function inStore(mode, act) {
  shelf.database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("popmatch", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("state");
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  return shelf.database.then(
    (database) =>
      new Promise((resolve, reject) => {
        const transaction = database.transaction("state", mode);
        const request = act(transaction.objectStore("state"));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () => reject(transaction.error);
      }),
  );
}

function tell(message) {
  shelf.queue.send({ session: shelf.rest.session, ...message });
}

function save() {
  const { rest, instance } = shelf;
  if (rest?.phase !== "save" || !instance?.instance || instance.of !== rest.of) return;
  const version = rest.of + rest.rest;
  if (version === shelf.saving && instance.replaced === shelf.replaced) return;
  [shelf.saving, shelf.replaced] = [version, instance.replaced];
  const documents = `"instance":${instance.instance},"replaced":${instance.replaced}`;
  const record = `{${documents},${rest.rest.slice(1)}`;
  inStore("readwrite", (store) => store.put(record, "current")).then(
    () => (shelf.saved = version),
    (error) => tell({ failure: String(error) }),
  );
}

// A share link's state stands after "#s=". It leaves the address, so that a refresh keeps later work.
function takeLink() {
  if (!location.hash.startsWith("#s=")) return {};
  const link = location.hash.slice(3);
  history.replaceState(history.state, "", location.pathname + location.search);
  return { link };
}

// Pasting a link into a tab that shows the same page loads nothing anew.
if (!shelf.listening) {
  shelf.listening = true;
  addEventListener(
    "hashchange",
    () => shelf.rest?.phase !== "load" && location.hash.startsWith("#s=") && tell(takeLink()),
  );
}

export default function (component) {
  const { data } = component;
  if (!data.phase) shelf.instance = data;
  else {
    shelf.rest = data;
    // Other queues wait for this one's answer, so it starts afresh with each session.
    if (shelf.queue?.session !== data.session) shelf.queue = new EventQueue();
    shelf.queue.attach(component);
    // A server that has restarted asks again, under a new session.
    if (data.phase === "load" && shelf.answered !== data.session) {
      shelf.answered = data.session;
      // Explore's sidebar waits for a word from here, and a database can stall without failing.
      const nudge = setTimeout(() => tell(takeLink()), 1500);
      inStore("readonly", (store) => store.get("current"))
        .then(
          (stored) => tell({ stored: stored ?? null, ...takeLink() }),
          (error) => tell({ failure: String(error), ...takeLink() }),
        )
        .finally(() => clearTimeout(nudge));
    }
  }
  save();
}
