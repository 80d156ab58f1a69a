// A plainly named button for the download that Plotly hides in its toolbar.
export default function ({ parentElement }) {
  if (parentElement.querySelector("button")) return;
  const button = parentElement.appendChild(document.createElement("button"));
  Object.assign(button, { className: "pm-button", textContent: "Chart as PNG" });
  button.addEventListener("click", () =>
    document.querySelector(".js-plotly-plot .modebar-btn")?.click(),
  );
}
