// A button in a row of an answer puts its value in the store NAME-chosen, for the page to act on.
document.addEventListener("click", ({ target }) => {
  if (!target.matches?.(".drawn button[data-value]")) return;
  const store = target.closest(".drawn").id.replace(/report$/, "chosen");
  window.planner.setProps(store, { data: target.dataset.value });
});
