// A contact log lives only in this tab's memory, so reloading the page forgets it.
(() => {
  const IDLE_MS = 60 * 60 * 1000; // the hour that components/pages/contacts promises
  const PERSONAL = '[data-upload="log"], [data-upload="roster"]';
  let lastUsed = null; // null until a file is chosen

  function used(event) {
    const chosen = ["change", "drop"].includes(event.type) && event.target.closest?.(PERSONAL);
    if (chosen || lastUsed !== null) lastUsed = Date.now();
  }

  for (const type of ["change", "drop", "pointerdown", "keydown"]) {
    document.addEventListener(type, used, true);
  }
  document.addEventListener("click", (event) => {
    if (event.target.closest?.("#forget-log")) location.reload();
  });
  // By the clock and not by one timer, which would stand still while the computer sleeps.
  setInterval(() => lastUsed !== null && Date.now() - lastUsed >= IDLE_MS && location.reload(), 5000);
})();
