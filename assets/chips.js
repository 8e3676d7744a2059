// The plan as a row of buttons, each of which takes its measure out. forms.js acts on them.
(() => {
  const { planner } = window;
  const MOST_IN_SIGHT = 5; // with more, a short window shows three, so that the sliders fit
  const FEW = 3;
  const SAME = "The same as today. Add a measure below to see what it does.";
  let unfolded = false;

  function chip(form, [key, label]) {
    const properties = { className: "remove", ariaLabel: `Remove from the plan: ${label}` };
    const made = planner.element("button", properties, label);
    Object.assign(made.dataset, { form, key });
    return made;
  }

  function unfold({ target }) {
    const row = target.parentElement;
    unfolded = true;
    target.remove();
    row.children[FEW].focus();
  }

  planner.showChips = (form, chips) => {
    const row = document.querySelector(`.chips[data-form="${form}"]`);
    if (!row || row.drawn === `${chips}`) return;
    const focused = row.parentElement.contains(document.activeElement);
    const place = Math.max(0, [...row.children].indexOf(document.activeElement));
    row.drawn = `${chips}`;
    row.dataset.count = chips.length;
    row.replaceChildren(...(chips.length ? chips.map((each) => chip(form, each)) : [SAME]));
    if (chips.length > MOST_IN_SIGHT && !unfolded) {
      row.append(planner.button(`${chips.length - FEW} more`, unfold, "more"));
    }
    row.tabIndex = -1;
    if (focused) (row.children[place] ?? row.lastElementChild ?? row).focus();
  };
})();
