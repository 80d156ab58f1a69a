// The visitor's work in IndexedDB. Two mounts feed it: the instances, and the rest.
// The keys are "current" for the work changed last, "tab:…" for each tab's own, and "tabs".
// All tabs share "progress", "courses", and "lessons", which is only read: it has the ticks of release 2.
const shelf = (globalThis.popmatchShelf ??= {});
const MOST_TABS = 20;
// Streamlit closes the socket on a message of 25 MB, and repeats the last message with every click.
const [LONGEST_PIECE, LONGEST_LAST_PIECE] = [4_000_000, 50_000];

function openDatabase() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("popmatch", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("state");
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

// Runs `act` as one transaction. It gets the store, and a way to read from it.
async function inStore(mode, act, triesLeft = 2) {
  try {
    const transaction = (await (shelf.database ??= openDatabase())).transaction("state", mode);
    const store = transaction.objectStore("state");
    const read = (key) =>
      new Promise((resolve) => (store.get(key).onsuccess = (x) => resolve(x.target.result)));
    return await new Promise((resolve, reject) => {
      const outcome = act(store, read);
      outcome.catch(reject);
      transaction.oncomplete = () => resolve(outcome);
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    // Safari drops the connection of a tab in the background.
    shelf.database = null;
    if (!triesLeft) throw error;
    return inStore(mode, act, triesLeft - 1);
  }
}

// Chooses the key of this tab's record, which a refresh keeps. A duplicated tab inherits a key that
// is in use, so it starts from that record but gets a key of its own.
function nameThisTab() {
  shelf.key = `tab:${Math.random().toString(36).slice(2)}`;
  try {
    const earlier = JSON.parse(sessionStorage.getItem("popmatch-tab"));
    shelf.startsFrom = earlier?.key;
    if (earlier && !earlier.inUse) shelf.key = earlier.key;
    const mark = (inUse) =>
      sessionStorage.setItem("popmatch-tab", JSON.stringify({ key: shelf.key, inUse }));
    mark(true);
    addEventListener("pageshow", () => mark(true));
    addEventListener("pagehide", () => mark(false));
  } catch {
    // Without session storage, a refresh is like a new tab.
  }
}

function tell(message) {
  shelf.queue.send({ session: shelf.rest.session, ...message });
}

// Gives the stored records with this tab's changes, from `before` to `now`. Writing all of `now`
// would take back what another tab has done since.
function withChanges(stored, before, now) {
  const merged = { ...stored };
  for (const key of Object.keys({ ...before, ...now })) {
    if (!(key in now)) delete merged[key];
    else if (JSON.stringify(now[key]) !== JSON.stringify(before[key])) merged[key] = now[key];
  }
  return merged;
}

// The same for the texts of the courses, with the latest change first. Where two tabs have changed
// one course, both texts stay.
function withCourses(stored, before, now) {
  const isDropped = (text) => before.includes(text) && !now.includes(text);
  const changed = now.filter((text) => !before.includes(text));
  return [...new Set([...changed, ...stored.filter((text) => !isDropped(text))])];
}

// Writes what this tab holds now. `isLatest` makes it what a new tab starts from.
function writeRecord(isLatest) {
  const { version } = shelf;
  const [progress, courses] = [shelf.latestProgress, shelf.latestCourses].map((x) => JSON.parse(x));
  shelf.writing = inStore("readwrite", async (store, read) => {
    store.put(shelf.record, shelf.key);
    if (isLatest) store.put(shelf.record, "current");
    const tabs = [...new Set([shelf.key, ...((await read("tabs")) ?? [])])];
    for (const oldest of tabs.splice(MOST_TABS)) store.delete(oldest);
    store.put(tabs, "tabs");
    store.put(withChanges((await read("progress")) ?? {}, shelf.progress, progress), "progress");
    store.put(withCourses((await read("courses")) ?? [], shelf.courses, courses), "courses");
    Object.assign(shelf, { progress, courses });
  }).then(
    () => Object.assign(shelf, { saved: version, failing: false }),
    (error) => {
      if (!shelf.failing) tell({ failure: String(error) });
      shelf.failing = true;
    },
  );
}

function save() {
  const { rest, instance } = shelf;
  if (rest?.phase !== "save" || !instance?.instance || instance.of !== rest.of) return;
  const version = rest.of + rest.rest + rest.progress;
  const isSame = instance.earlier === shelf.earlier && instance.courses === shelf.latestCourses;
  if (version === shelf.version && isSame) return;
  const members = [instance.earlier, rest.rest].map((object) => object.slice(1, -1));
  const record = `{"instance":${instance.instance},${members.join(",")}}`;
  const changed = record !== shelf.record;
  Object.assign(shelf, {
    version,
    earlier: instance.earlier,
    record,
    latestProgress: rest.progress,
    latestCourses: instance.courses,
  });
  writeRecord(changed);
}

// Takes a share link's state, after "#s=", out of the address, so that a refresh keeps later work.
function takeLink() {
  if (!location.hash.startsWith("#s=")) return {};
  const link = location.hash.slice(3);
  history.replaceState(history.state, "", location.pathname + location.search);
  return { link };
}

// Lists the messages that give a new session this tab's work. After a restart it is in memory.
async function messagesToRestore() {
  const [stored, lessons, progress, courses] = shelf.record
    ? [shelf.record, shelf.lessons, shelf.progress, shelf.courses]
    : await inStore("readonly", async (_, read) => [
        (await read(shelf.startsFrom ?? "current")) ?? (await read("current")),
        (await read("lessons")) ?? [],
        (await read("progress")) ?? {},
        (await read("courses")) ?? [],
      ]);
  Object.assign(shelf, { record: stored, lessons, progress, courses });
  const messages = [];
  let left = stored ?? "";
  for (; left.length > LONGEST_LAST_PIECE; left = left.slice(LONGEST_PIECE))
    messages.push({ piece: left.slice(0, LONGEST_PIECE) });
  return [...messages, { stored: left, lessons, progress, courses }];
}

// Sends one message at a time, since the queue repeats all that are not yet acknowledged.
function sendNext() {
  if (shelf.queue.events.length || !shelf.outbox.length) return;
  const message = shelf.outbox.shift();
  tell(shelf.outbox.length ? message : { ...message, ...takeLink() });
}

async function restore(session) {
  // Explore's sidebar waits for a word from here, and a database can stall without failing.
  const nudge = setTimeout(() => tell(takeLink()), 1500);
  const messages = await messagesToRestore().catch((error) => [{ failure: String(error) }]);
  clearTimeout(nudge);
  if (session !== shelf.rest.session) return;
  shelf.outbox = messages;
  sendNext();
}

if (!shelf.key) {
  nameThisTab();
  // Pasting a link into a tab that shows the same page loads nothing anew.
  addEventListener(
    "hashchange",
    () => shelf.rest?.phase !== "load" && location.hash.startsWith("#s=") && tell(takeLink()),
  );
  // While this tab was hidden, newer ones may have pushed its record out.
  addEventListener(
    "visibilitychange",
    () => !document.hidden && shelf.version && writeRecord(false),
  );
}

globalThis.popmatchKeep ??= (component) => {
  const { data } = component;
  if (!data.phase) shelf.instance = data;
  else {
    const isNew = data.session !== shelf.rest?.session;
    shelf.rest = data;
    // A server that has restarted asks again, under a new session. Other queues wait for the answer.
    if (isNew) Object.assign(shelf, { queue: new EventQueue(), outbox: [] });
    shelf.queue.attach(component);
    if (isNew && data.phase === "load") restore(data.session);
    else sendNext();
    if (data.phase !== "load" && shelf.restoredIn !== data.session) {
      shelf.restoredIn = data.session;
      dispatchEvent(new Event("popmatch-page"));
    }
  }
  save();
};
