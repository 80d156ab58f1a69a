// Puts stepper.js on a Streamlit page.
export default function (component) {
  const parent = component.parentElement;
  (parent.querySelector(":scope > .pm-stepper")?.stepper ?? new Stepper(parent)).receive(component);
}
