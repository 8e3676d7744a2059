// Undo and redo. A page undoes the latest change to any of its own forms, uploads or pins,
// wherever that was made. The steps are in this tab's memory alone.
(() => {
  const { planner } = window;
  const MOST_STEPS = 200;
  const TOGETHER_MS = 250; // a file may change several forms at once
  const DONE = { undo: "Undid", redo: "Redid" };
  const steps = { undo: [], redo: [] };
  let queue = Promise.resolve();

  const pageName = () => document.querySelector("nav a.current")?.textContent;
  const latest = (way) => steps[way].findLast((step) => step.onPage());

  function paint() {
    for (const button of document.querySelectorAll("[data-history]")) {
      button.ariaDisabled = !latest(button.dataset.history);
    }
  }

  // `subject` names what was changed, which `onPage` looks for. Only its `most` last steps are kept.
  function record(subject, { undo, redo, onPage, most = MOST_STEPS }) {
    const [last, now] = [steps.undo.at(-1), performance.now()];
    const together = last && last.subject !== subject && now - last.at < TOGETHER_MS;
    steps.undo.push({ subject, undo, redo, onPage, at: together ? last.at : now, page: pageName() });
    const dropped = steps.undo.filter((step) => step.subject === subject).slice(0, -most);
    steps.undo = steps.undo.filter((step) => !dropped.includes(step));
    steps.redo = steps.redo.filter((step) => step.subject !== subject);
    paint();
  }

  // An edit that is still being checked is the latest change, so it is waited for.
  async function move(way) {
    const forms = planner.formsOfPage();
    while (forms.some((form) => planner.formState(form) !== "checked")) await planner.pause(30);
    const { at, page } = latest(way) ?? {};
    // Such a change may not show here.
    if (page && page !== pageName()) planner.toast(`${DONE[way]} a change that was made on “${page}”.`);
    while (at && latest(way)?.at === at) {
      const step = latest(way);
      steps[way] = steps[way].filter((other) => other !== step);
      steps[way === "undo" ? "redo" : "undo"].push(step);
      step[way]();
    }
    paint();
  }

  const go = (way) => (queue = queue.then(() => move(way)));

  document.addEventListener("click", ({ target }) => target.dataset?.history && go(target.dataset.history));

  // A box that takes text keeps these keys for its own undo.
  document.addEventListener("keydown", (event) => {
    const way = { z: event.shiftKey ? "redo" : "undo", y: event.ctrlKey && "redo" }[event.key?.toLowerCase()];
    if (!way || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    const covered = [...document.querySelectorAll("dialog, [role=dialog]")].some((it) => it.checkVisibility());
    if (covered || event.target.matches(":read-write")) return;
    event.preventDefault();
    go(way);
  });

  planner.history = { paint, record };
})();
