// The end of what a tab is sent only once. PAGE_STYLE, GraphView and CoursePlayer stand before it.

// A view outlives its place in the page, so that clicks still on their way are not lost.
globalThis.popmatchDraw ??= (component) => {
  const { parentElement, data } = component;
  const view = ((globalThis.popmatchViews ??= {})[data.key] ??= new GraphView(parentElement));
  if (view.chrome.root.parentNode !== parentElement) parentElement.append(view.chrome.root);
  view.receive(component);
};

globalThis.popmatchPlay ??= (parent, host) => new CoursePlayer(parent, host);

// Last in the body, so that it wins over Streamlit's own rules.
globalThis.popmatchStyle ??= document.body.appendChild(document.createElement("style"));
globalThis.popmatchStyle.textContent = PAGE_STYLE;
dispatchEvent(new Event("popmatch-library"));

export default function () {}
