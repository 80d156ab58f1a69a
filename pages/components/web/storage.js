// One IndexedDB record holds the visitor's state. Two mounts feed it: the instance, and the rest.
const shelf = (globalThis.popmatchShelf ??= {});

function inStore(mode, act) {
  shelf.database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("popmatch", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("state");
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  return shelf.database.then((database) => new Promise((resolve, reject) => {
    const transaction = database.transaction("state", mode);
    const request = act(transaction.objectStore("state"));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }));
}

function tell(message) {
  shelf.queue.send({ session: shelf.rest.session, ...message });
}

function save() {
  const { rest, instance } = shelf;
  if (rest?.phase !== "save" || !instance?.instance || instance.of !== rest.of) return;
  const version = rest.of + rest.rest;
  if (version === shelf.saving) return;
  shelf.saving = version;
  const record = `{"instance":${instance.instance},${rest.rest.slice(1)}`;
  inStore("readwrite", (store) => store.put(record, "current")).then(
    () => (shelf.saved = version),
    (error) => tell({ failure: String(error) }),
  );
}

export default function (component) {
  const { data } = component;
  if (!data.session) shelf.instance = data;
  else {
    shelf.rest = data;
    (shelf.queue ??= new EventQueue()).attach(component);
    // A server that has restarted asks again, under a new session.
    if (data.phase === "load" && shelf.answered !== data.session) {
      shelf.answered = data.session;
      // Explore's sidebar waits for a word from here, and a database can stall without failing.
      const nudge = setTimeout(() => tell({}), 1500);
      inStore("readonly", (store) => store.get("current")).then(
        (stored) => tell({ stored: stored ?? null }),
        (error) => tell({ failure: String(error) }),
      ).finally(() => clearTimeout(nudge));
    }
  }
  save();
}
