// Puts budget.js on a Streamlit page.
export default function (component) {
  const parent = component.parentElement;
  const control = parent.querySelector(":scope > .pm-budget")?.control;
  (control ?? new BudgetControl(parent)).receive(component);
}
