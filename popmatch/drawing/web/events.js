// Streamlit merges quick updates, so single events get lost. This queue resends every event
// until Python acknowledges it, even to a server that has restarted since.
class EventQueue {
  sender = Math.random().toString(36).slice(2);
  serial = 0;
  events = [];

  attach(component) {
    const { seen, session, restored } = component.data;
    this.setStateValue = component.setStateValue;
    const [sender, serial] = seen ?? [];
    if (sender === this.sender) this.events = this.events.filter((x) => x.serial > serial);
    // A new session shows the first sample until it has the visitor's work back. Events wait.
    if (session === this.session || (this.session && !restored)) return;
    this.session = session;
    if (this.events.length) this.flush();
  }

  send(event) {
    this.events = [...this.events, { ...event, serial: ++this.serial }];
    this.flush();
  }

  flush() {
    this.setStateValue("queue", {
      sender: this.sender,
      session: this.session,
      events: this.events,
      hasLibrary: hasLibrary(),
    });
  }
}

const hasLibrary = () => Boolean(globalThis.popmatchDraw);

// Each click sends a component's script again, so long scripts come once, with library.js.
// That may arrive after the component that needs it.
function withLibrary(act) {
  if (hasLibrary()) act();
  else addEventListener("popmatch-library", act, { once: true });
}
