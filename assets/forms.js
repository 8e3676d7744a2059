// Keeps each form's controls, store and messages in step. The server does all the checking.
(() => {
  const { planner } = window;
  const LONGEST_WAIT_MS = 600;
  const DRAWING_MS = 80;
  const UNREPORTED_MS = 2000;
  const forms = {};
  const links = new WeakMap(); // by values that have been checked
  const sliders = new Set(); // for each on the page, a function that has it look at its position

  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  const nameOf = ({ key, part }) => `${key}/${part}`;

  function formNamed(name) {
    // controls: what each was last seen to hold. entries: edits that are not yet accepted.
    // replaced: the values that we have taken from each control since the user last touched it.
    // inUse: those that the user has touched since Dash last reported.
    forms[name] ??= { name, controls: new Map(), replaced: {}, inUse: new Set(), entries: {}, errors: {}, notes: {}, turn: 0 };
    return forms[name];
  }

  // Text that was refused stays in its box to be mended. Any other control springs back.
  function keepRefusedText(form) {
    const typed = ([key, entry]) => form.controls.get(`${key}/box`)?.value === entry;
    const refused = Object.entries(form.entries).filter(([key]) => key in form.errors);
    form.entries = Object.fromEntries(refused.filter(typed));
  }

  // Text that is typed but not yet reported is the user's, whatever the server has said meanwhile.
  function isBeingTyped({ typing }, { id, value }) {
    return typing?.key === id.key && typing.box.isConnected && typing.box.value !== value;
  }

  function fillControls(form) {
    for (const control of form.controls.values()) {
      const { key, part } = control.id;
      const value = form.shown[key];
      if (!(key in form.shown)) continue; // its role or space has gone, and it is about to
      if (control.value === value || (part === "box" && key in form.entries)) continue;
      if (isBeingTyped(form, control)) continue;
      if (form.typing?.key === key) form.typing = null;
      (form.replaced[key] ??= new Set()).add(control.value);
      control.value = value;
      planner.setProps(control.id, { [part === "switch" ? "checked" : "value"]: value });
    }
  }

  // Telling Dash takes as long as drawing the charts, so it waits for them, or for the user's
  // next move, whichever comes first.
  function commit(form) {
    clearTimeout(form.timer);
    if (!same(form.values, form.stored)) {
      form.stored = form.values;
      planner.setProps(`${form.name}-values`, { data: form.values });
    }
    if (!form.shown || form.state !== "checked") return;
    fillControls(form);
    if (form.shape !== form.drawnShape) {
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

  function placeSliders(form, positions) {
    form.positions = positions;
    for (const look of sliders) look();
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
    Object.assign(form, { values, entries: {}, errors: {}, shown: null });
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
    placeSliders(form, form.shown);
    showMessages(form);
    setState(form, "checked");
    commitIn(form, changed && form.shape === form.drawnShape ? LONGEST_WAIT_MS : 0);
  }

  // Notes what each control holds, and tells whether the user has changed any.
  function collect(form, controls) {
    const before = form.controls;
    let edited = false;
    form.controls = new Map();
    form.inUse.clear();
    for (const { id, value } of controls) {
      const name = nameOf(id);
      form.controls.set(name, { id, value });
      if (!before.has(name) || before.get(name).value === value) continue;
      // A Mantine control that is set twice in quick succession reports the first value back.
      if (form.replaced[id.key]?.has(value)) commitIn(form, 0);
      else [form.entries[id.key], edited] = [value, true];
    }
    return edited;
  }

  window.dash_clientside.forms = {
    changed(values, opened) {
      if (!values || !opened) return;
      const [store, , ...controls] = window.dash_clientside.callback_context.inputs_list;
      const form = formNamed(store.id.replace(/-values$/, ""));
      const moved = form.visit !== opened.visit;
      const replaced = !same(values, form.stored);
      if (moved) form.controls.clear();
      if (moved) placeSliders(form, null);
      if (moved || replaced) {
        // Edits that the server has yet to answer go with the user to the next page.
        const entries = replaced || form.state === "checked" ? {} : form.entries;
        Object.assign(form, { visit: opened.visit, entries, errors: {}, shown: null });
      }
      if (replaced) {
        if (form.values && !same(values, form.values)) record(form, values);
        Object.assign(form, { values, stored: values });
        planner.formChanged(form.name, values);
      }
      const edited = collect(form, controls.flat());
      if (edited) setState(form, "checking");
      if (edited || replaced || moved) check(form);
    },

    // Dash does not report controls that it has drawn again. Their first edit would pass for what
    // they began with, and they may hold values that have changed since they were asked for.
    redrawn() {
      const controls = window.dash_clientside.callback_context.states_list.flat();
      for (const form of Object.values(forms)) {
        const own = controls.filter(({ id }) => id.form === form.name);
        // One that is in use may hold an edit that Dash is about to report.
        const known = (id) => form.inUse.has(id.key) && form.controls.get(nameOf(id));
        form.controls = new Map(own.map(({ id, value }) => [nameOf(id), known(id) || { id, value }]));
        if (own.length) commitIn(form, 0);
      }
    },
  };

  Object.assign(planner, {
    formState: (name) => forms[name]?.state ?? "checked",
    formAnswered: (name) => forms[name] && commitIn(forms[name], DRAWING_MS),

    position: (name, key) => forms[name]?.positions?.[key],
    followPositions: (look) => (sliders.add(look), () => sliders.delete(look)),

    slide(name, key, position) {
      const form = formNamed(name);
      if (!form.values) return; // the page is still opening
      form.entries[key] = position;
      placeSliders(form, { ...form.positions, [key]: position });
      setState(form, "checking");
      check(form);
    },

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

  for (const move of ["pointerdown", "keydown"]) {
    addEventListener(move, () => Object.values(forms).forEach(commit), true);
  }

  // By the focus too, since a list's options lie outside its field.
  function touched({ target, ctrlKey, metaKey, type }) {
    if (type === "keydown" && (ctrlKey || metaKey)) return;
    for (const part of [target, document.activeElement]) {
      const { form, key } = part?.closest?.(".field")?.dataset ?? {};
      delete forms[form]?.replaced[key];
      forms[form]?.inUse.add(key);
    }
  }
  for (const type of ["click", "keydown", "input", "change"]) addEventListener(type, touched, true);

  addEventListener("input", ({ target }) => {
    const { form, key } = target.closest?.(".box")?.closest(".field")?.dataset ?? {};
    if (forms[form]) forms[form].typing = { key, box: target };
  });

  // Dash reports a box some time after it is left, and an export must wait for that edit.
  // It never reports text that comes to the value that the box had.
  addEventListener("change", ({ target }) => {
    const form = forms[target.closest?.(".box")?.closest(".field")?.dataset.form];
    if (form?.state !== "checked") return;
    const { turn } = form;
    setState(form, "checking");
    setTimeout(() => turn === form.turn && check(form), UNREPORTED_MS);
  });

  // A button that removes what it or its field names. It queues behind the edits before it.
  addEventListener("click", ({ target }) => {
    const field = target.closest?.(".remove")?.closest("[data-key]");
    const form = forms[field?.dataset.form];
    if (!form) return;
    form.entries[field.dataset.key] = null;
    setState(form, "checking");
    check(form);
  });

  // Controls in a tab are drawn only when it opens, and need their messages then.
  new MutationObserver((changes) => {
    const added = changes.flatMap((change) => [...change.addedNodes]);
    const isField = (node) => node instanceof HTMLElement && node.matches(".field, :has(.field)");
    if (added.some(isField)) Object.values(forms).forEach(showMessages);
  }).observe(document.documentElement, { childList: true, subtree: true });
})();
