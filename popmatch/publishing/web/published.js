// The published file's own script. It shows the pages at once, and answers the player in a worker.
const first = JSON.parse(document.getElementById("first").textContent);
const firstViews = new Map(first.views.pages);
const pageNamed = new Map([...first.views.named, ...[...firstViews.keys()].map((x) => [x, x])]);

// The files stand at the end of the page, so a worker can start only once all of it has come.
const wholePage = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

// One Python in a worker, which takes one call at a time.
class Python {
  constructor(onShare = () => {}) {
    this.ready = wholePage.then(() => {
      if (!document.getElementById("whole")) throw new Error("This file is cut short.");
      // From a file on disk, a worker starts from a data address but not from a blob.
      const address = `data:text/javascript,${encodeURIComponent(first.worker)}`;
      this.worker = new Worker(address, { type: "module" });
      this.worker.onerror = () => this.reject?.(new Error("The browser would not run it."));
      this.worker.onmessage = ({ data }) => {
        if ("share" in data) onShare(data.share);
        else if ("latest" in data) this.onLatest(data.latest);
        else if ("result" in data) this.resolve(data.result);
        else this.reject(new Error(data.failure));
      };
      const files = [...document.querySelectorAll("[data-file]")];
      this.worker.postMessage({
        files: Object.fromEntries(files.map((x) => [x.dataset.file, x.textContent])),
      });
    });
  }

  async call(call, argument, onLatest) {
    await this.ready;
    this.worker.postMessage({ call, argument });
    return new Promise((resolve, reject) => Object.assign(this, { resolve, reject, onLatest }));
  }
}

// What the browser keeps for all published courses. Where it keeps nothing, this tab does.
class Shelf {
  inMemory = {};

  read(key) {
    try {
      return this.inMemory[key] ?? JSON.parse(localStorage.getItem(`popmatch-${key}`));
    } catch {
      return null;
    }
  }

  write(key, value) {
    try {
      localStorage.setItem(`popmatch-${key}`, JSON.stringify(value));
    } catch {
      this.inMemory[key] = value;
      const advice = "It lasts until you leave the page, so download any hand-in before that.";
      say("storage", `This browser cannot keep your work here. ${advice}`);
    }
  }
}

// Shows a line above the course, or with no text takes it away.
function say(name, ...content) {
  const status = document.getElementById("status");
  status.querySelector(`[data-says="${name}"]`)?.remove();
  if (content.length) status.appendChild(element("p", "", ...content)).dataset.says = name;
}

class PublishedCourse {
  events = [];
  shelf = new Shelf();

  constructor() {
    this.player = new CoursePlayer(document.querySelector("main"), this);
    const bar = Object.assign(element("progress", ""), { value: 0.1 });
    const isOurs = (key) => JSON.parse(key)[0] === first.title;
    // A click on a picture without the kept answers would mean something else with them.
    this.returning = Object.keys(this.shelf.read("progress") ?? {}).some(isOurs);
    const note = this.returning ? "Your answers come back in a moment." : "You can read meanwhile.";
    say("start", bar, ` Starting. ${note}`);
    this.python = new Python((share) => (bar.value = share));
    // Unlike decodeURIComponent, this does not fail on a damaged address.
    const inAddress = () =>
      pageNamed.get(new URLSearchParams(location.hash).keys().next().value?.slice(1));
    const kept = pageNamed.get(this.shelf.read(`page ${first.title}`));
    const opening = inAddress() ?? kept ?? first.views.pages[0][0];
    addEventListener("hashchange", () => this.turnTo(inAddress() ?? opening));
    this.turnTo(opening);
  }

  send(event) {
    if (event.kind === "page") location.hash = encodeURIComponent(event.value);
    else if (this.started || !this.returning || !event.row) this.enqueue(event);
  }

  turnTo(page) {
    if (!this.started) this.player.show(firstViews.get(page));
    this.shelf.write(`page ${first.title}`, page);
    this.enqueue({ kind: "page", value: page });
  }

  // The records are read anew for each event, so that two tabs do not undo each other's work.
  async enqueue(event) {
    if (this.events.push(event) > 1) return;
    while (this.events.length) {
      try {
        const records = this.shelf.read("progress") ?? {};
        const asked = this.python.call("answer", JSON.stringify([this.events[0], records]));
        this.take(JSON.parse(await asked.finally(() => this.events.shift())), records);
      } catch (error) {
        const cure = "Get the file again, or try an up-to-date browser.";
        say(
          "start",
          this.started ? `That went wrong. ${error}` : `Python did not start. ${error} ${cure}`,
        );
      }
    }
  }

  take({ view, records, errand }, before) {
    this.started = true;
    say("start");
    if (JSON.stringify(records) !== JSON.stringify(before)) this.shelf.write("progress", records);
    if (!this.events.some((event) => event.kind === "page")) this.player.show(view);
    if (errand?.number !== this.running) this.run(errand);
  }

  // Runs a long search in a second worker, after ending the one that is no longer wanted.
  async run(errand) {
    if (this.searching) {
      this.helper.worker.terminate();
      this.helper = null;
    }
    [this.running, this.searching] = [errand?.number, Boolean(errand)];
    if (!errand) return;
    const report = (news) => this.enqueue({ kind: "report", errand: errand.number, ...news });
    const onLatest = (latest) => report({ latest, ended: false });
    const outcome = await (this.helper ??= new Python()).call("errand", errand.work, onLatest).then(
      (latest) => ({ latest }),
      (error) => ({ failure: `It went wrong. ${error}` }),
    );
    this.searching = false;
    report({ ...outcome, ended: true });
  }
}

globalThis.popmatchCourse = new PublishedCourse();
