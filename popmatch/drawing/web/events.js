// Streamlit merges quick updates, so single events get lost. This queue resends every event
// until Python acknowledges it.
class EventQueue {
  sender = Math.random().toString(36).slice(2);
  serial = 0;
  events = [];

  attach(component) {
    this.setStateValue = component.setStateValue;
    const [sender, serial] = component.data.seen ?? [];
    if (sender === this.sender) this.events = this.events.filter((x) => x.serial > serial);
  }

  send(event) {
    this.events = [...this.events, { ...event, serial: ++this.serial }];
    this.setStateValue("queue", { sender: this.sender, events: this.events });
  }
}
