// A row's button opens its plan in the planner, as a click on its point does.
document.addEventListener("click", ({ target }) => {
  if (!target.matches?.("#best-plan-report button[data-value]")) return;
  window.planner.setProps("best-plan-chosen", { data: target.dataset.value });
});
