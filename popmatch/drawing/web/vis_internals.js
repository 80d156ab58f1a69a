// Every use of what vis-network does not document. If a name here changes, the picture is only
// slower, or has one more stop for the Tab key.

// Otherwise vis-network paints everything after each change to its vertices or edges.
function pausePainting(network) {
  network.body?.emitter?.emit("_blockRedraw");
}

function resumePainting(network) {
  network.body?.emitter?.emit("_allowRedraw");
}

// Its own frame takes the focus too, though it handles no keys.
function skipInnerTabStop(surface) {
  surface.querySelector(".vis-network")?.setAttribute("tabindex", "-1");
}
