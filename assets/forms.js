// Keeps each form's controls, store and messages in step. The server does all the checking.
(() => {
  const { planner } = window;
  const LONGEST_WAIT_MS = 600;
  const DRAWING_MS = 80;
  const forms = {};
  const links = new WeakMap(); // by values that have been checked
  const controls = new Set(); // for each on the page, a function that has it look at its form

  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

  function formNamed(name) {
    // entries: edits that are not yet accepted. typed: whether each of them was made in a box.
    // shown: the accepted values, as controls hold them.
    forms[name] ??= { name, entries: {}, typed: {}, shown: {}, errors: {}, notes: {}, turn: 0 };
    return forms[name];
  }

  function fillControls() {
    for (const look of controls) look();
  }

  // Text that was refused stays in its box to be mended. Any other control springs back.
  function keepRefusedText(form) {
    const refused = ([key]) => key in form.errors && form.typed[key];
    form.entries = Object.fromEntries(Object.entries(form.entries).filter(refused));
  }

  // Telling Dash takes as long as drawing the charts, so it waits for them, or for the user's
  // next move, whichever comes first.
  function commit(form) {
    clearTimeout(form.timer);
    if (!same(form.values, form.stored)) {
      form.stored = form.values;
      planner.setProps(`${form.name}-values`, { data: form.values });
    }
    if (form.state === "checked" && form.shape && form.shape !== form.drawnShape) {
      form.drawnShape = form.shape;
      planner.setProps(`${form.name}-shape`, { data: form.shape });
    }
  }

  function commitIn(form, ms) {
    clearTimeout(form.timer);
    form.timer = setTimeout(commit, ms, form);
  }

  function showMessages(form) {
    for (const field of document.querySelectorAll(`.field[data-form="${form.name}"]`)) {
      const { key } = field.dataset;
      const message = field.querySelector(".message");
      const text = form.errors[key] ?? form.notes[key] ?? form.remarks?.[key] ?? "";
      if (message.textContent !== text) message.textContent = text;
      field.toggleAttribute("data-error", key in form.errors);
      field.toggleAttribute("data-idle", key in form.notes);
      field.querySelector(".box input")?.setAttribute("aria-invalid", key in form.errors);
    }
    if (form.chips) planner.showChips(form.name, form.chips);
    planner.history.paint();
  }

  function setState(form, state) {
    form.state = state;
    planner.formStateChanged(form.name);
  }

  // With no edit to put the message beside, as when a file was loaded and the controls are stale.
  function offerCheck(form, reason) {
    const again = planner.button("Try again", () => (planner.toast(), check(form)));
    const text = `${reason} The controls may not show your settings.`;
    planner.toast(text, { tone: "error", extras: [again] });
  }

  function restore(form, values) {
    Object.assign(form, { values, entries: {}, errors: {} });
    // Its answer may be on screen before the check is back, and a reload must not lose it.
    if (links.has(values)) planner.remember(form.name, links.get(values));
    planner.formChanged(form.name, values);
    setState(form, "checking");
    commit(form);
    check(form);
  }

  function record(form, after) {
    const before = form.values;
    planner.history.record(form.name, {
      undo: () => restore(form, before),
      redo: () => restore(form, after),
      onPage: () => planner.formsOfPage().includes(form.name),
    });
  }

  async function check(form) {
    const turn = ++form.turn;
    const body = { values: form.values, entries: form.entries };
    const wanted = () => turn === form.turn;
    const offline = () => setState(form, "offline");
    const known = same(body, form.ahead?.body) && form.ahead.reply;
    form.ahead = null;
    const reply = known || (await planner.post(`_form/${form.name}`, body, wanted, offline));
    if (!reply) return;
    const changed = !reply.error && !same(reply.values, form.values);
    if (reply.error) {
      form.errors = Object.fromEntries(Object.keys(form.entries).map((key) => [key, reply.error]));
      if (!Object.keys(form.errors).length) offerCheck(form, reply.error);
    } else {
      if (changed && Object.keys(form.entries).length) record(form, reply.values);
      links.set(reply.values, reply.link);
      if (!changed) links.set(body.values, reply.link);
      Object.assign(form, reply);
      planner.formChanged(form.name, form.values);
      planner.remember(form.name, reply.link);
    }
    const chip = Object.keys(form.errors).find((key) => document.querySelector(`button[data-key="${CSS.escape(key)}"]`));
    if (chip) planner.toast(form.errors[chip], { tone: "error" }); // it has no box to stand under
    keepRefusedText(form);
    fillControls();
    showMessages(form);
    setState(form, "checked");
    commitIn(form, changed && form.shape === form.drawnShape ? LONGEST_WAIT_MS : 0);
  }

  function edit(name, key, entry, { typed = false } = {}) {
    const form = formNamed(name);
    form.entries[key] = entry;
    form.typed[key] = typed;
    setState(form, "checking");
    if (form.values) check(form); // or else the page is still opening, and will
    fillControls();
  }

  window.dash_clientside.forms = {
    changed(values, opened) {
      if (!values || !opened) return;
      const [store] = window.dash_clientside.callback_context.inputs_list;
      const form = formNamed(store.id.replace(/-values$/, ""));
      const moved = form.visit !== opened.visit;
      const replaced = !same(values, form.stored);
      if (!moved && !replaced) return;
      // Edits that the server has yet to answer go with the user to the next page.
      if ((replaced && form.values) || form.state === "checked") form.entries = {};
      Object.assign(form, { visit: opened.visit, errors: {} });
      if (replaced) {
        if (form.values && !same(values, form.values)) record(form, values);
        Object.assign(form, { values, stored: values });
        planner.formChanged(form.name, values);
        setState(form, "checking");
      }
      check(form);
    },

    // A page, or a redraw that was asked for earlier, may arrive after the shape has changed again.
    drawn(shapes) {
      const form = formNamed("scenario");
      form.drawnShape = shapes.find((shape) => shape !== form.shape) ?? form.shape;
      commitIn(form, 0);
    },
  };

  Object.assign(planner, {
    edit,
    formState: (name) => forms[name]?.state ?? "checked",
    formAnswered: (name) => forms[name] && commitIn(forms[name], DRAWING_MS),
    refusals: (name) => Object.keys(formNamed(name).entries).flatMap((key) => forms[name].errors[key] ?? []),
    followForms: (look) => (controls.add(look), () => controls.delete(look)),

    // It always pauses once, since Dash takes a moment to report values that a file has brought.
    async editsChecked(names) {
      do await planner.pause(60);
      while (names.some((name) => planner.formState(name) !== "checked"));
    },

    // Typed text need not be a value, so only its box shows it until it is accepted.
    shown(name, key) {
      const { entries, typed, shown } = formNamed(name);
      return (typed[key] ? null : entries[key]) ?? shown[key];
    },
    boxText: (name, key) => formNamed(name).entries[key] ?? planner.shown(name, key),

    // A slider that has come to rest is likely to be let go there.
    async checkAhead(name, key, position) {
      const form = formNamed(name);
      const body = { values: form.values, entries: { ...form.entries, [key]: position } };
      const ahead = (form.ahead = { body });
      ahead.reply = await planner.post(`_form/${name}`, body, () => form.ahead === ahead);
    },

    // The values that are on their way to the store, or else those that are in it.
    formValues: (name, stored) => (same(stored, forms[name]?.stored) ? forms[name].values : stored),
  });

  const commitAll = () => Object.values(forms).forEach(commit);
  for (const move of ["pointerdown", "keydown"]) addEventListener(move, commitAll, true);

  // A button with a Dash callback works on the store, so it waits for the edits before it.
  async function pressAfterEdits(event) {
    const { id } = event.target.closest?.("button[id^='{']") ?? {};
    const unchecked = ({ state, entries }) => state !== "checked" && Object.keys(entries).length;
    const waiting = () => planner.formsOfPage().map(formNamed).some(unchecked);
    if (!id) return;
    if (!waiting()) return commitAll();
    event.stopPropagation();
    while (waiting()) await planner.pause(30);
    document.getElementById(id)?.click();
  }

  addEventListener("click", pressAfterEdits, true);

  // A button that removes what it or its field names. It queues behind the edits before it.
  addEventListener("click", ({ target }) => {
    const { form, key } = target.closest?.(".remove")?.closest("[data-key]")?.dataset ?? {};
    if (form) edit(form, key, null);
  });

  // Controls in a tab are drawn only when it opens, and need their messages then.
  new MutationObserver((changes) => {
    const added = changes.flatMap((change) => [...change.addedNodes]);
    const isField = (node) => node instanceof HTMLElement && node.matches(".field, :has(.field)");
    if (added.some(isField)) Object.values(forms).forEach(showMessages);
  }).observe(document.documentElement, { childList: true, subtree: true });
})();
