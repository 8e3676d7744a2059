// The browser's half of components/uploads/upload.py. It holds the file and the user's corrections.
(() => {
  const { planner } = window;
  const MEGABYTE = 2 ** 20;
  const MOST_UNDONE = 10; // of one upload's files, since each is held whole
  // After one of these changes, answers given further on were about another table.
  const UPSTREAM = [
    ...["member", "sheet", "separator", "header_row", "region_column", "region"],
    ...["layout", "location", "role_column", "workplace", "reason_column"],
  ];
  // After one of these changes, these answers were about another column's figures.
  const MEANING = ["unit", "counts", "decimal", "repeats"];
  const ABOUT = {
    column: MEANING,
    where: MEANING,
    date_column: ["date_order", "weeks", "year", "season_start", "midnight", "interval"],
    time_column: ["time_unit", "date_order"],
    duration_column: ["duration_unit"],
  };

  const set = (name, part, props) => window.dash_clientside.set_props(`${name}-${part}`, props);
  const context = () => window.dash_clientside.callback_context;
  const nameIn = (id) => id.replace(/-[a-z]+$/, "");
  const asker = () => nameIn(context().inputs_list[0].id);
  const only = (given, wanted) =>
    Object.fromEntries(Object.entries(given ?? {}).filter(([option]) => wanted(option)));

  // Dash forgets a panel's stores when its tab is left, so each upload's file is also kept here,
  // with the answers given, the reply on show, and text that has been typed but not yet sent.
  const held = {};
  const inUse = {}; // what is in each upload's store, and what was held when it was put there

  function readAgain(name, given) {
    Object.assign(held[name], { given, result: null });
    set(name, "use", { disabled: true });
    set(name, "given", { data: given });
  }

  function open(name) {
    held[name].typed = {};
    set(name, "file", { data: held[name].file });
    set(name, "dialog", { opened: true });
    readAgain(name, { ...held[name].given });
  }

  function labelReviews() {
    for (const [name, kept] of Object.entries(held)) {
      const button = document.getElementById(`${name}-review`);
      const label = kept ? `Review ${kept.file.name}` : "";
      if (button && button.textContent !== label) button.textContent = label;
    }
  }
  new MutationObserver(labelReviews).observe(document.documentElement, {
    childList: true,
    subtree: true,
  });

  function restore(name, state) {
    inUse[name] = state;
    held[name] = state.held && { ...state.held };
    set(name, "accepted", { data: state.data });
    labelReviews();
  }

  // The store is empty when its page is opened again, and holds no news after `restore`.
  function noteInUse(name, data) {
    const before = inUse[name] ?? { data: null };
    if (!data && before.data) set(name, "accepted", { data: before.data });
    if (!data || data === before.data || JSON.stringify(data) === JSON.stringify(before.data)) return;
    const after = (inUse[name] = { data, held: held[name] && { ...held[name] } });
    planner.history.record(`${name}-accepted`, {
      undo: () => restore(name, before),
      redo: () => restore(name, after),
      onPage: () => planner.propsOf(`${name}-accepted`),
      most: MOST_UNDONE,
    });
  }

  function withAnswer(given, option, value, order, lasting) {
    const earlier = UPSTREAM.includes(option) ? order.slice(0, order.indexOf(option)) : null;
    const holds = (other) => !earlier || earlier.includes(other) || lasting.includes(other);
    const stale = ABOUT[option.replace(/^where:.*/s, "where")] ?? [];
    return { ...only(given, (other) => holds(other) && !stale.includes(other)), [option]: value };
  }

  // Reads the file again if any of these [option, value] pairs is news, and says whether one was.
  function answer(name, pairs) {
    const { given, shown, typed, lasting } = held[name];
    for (const [option, value] of pairs) if (typed[option] === value) delete typed[option];
    const changed = pairs.filter(([option, value]) => {
      const was = given[option] ?? shown.get(option);
      return shown.has(option) && typeof value === "string" && value !== was;
    });
    const add = (all, pair) => withAnswer(all, ...pair, [...shown.keys()], lasting);
    if (changed.length) readAgain(name, changed.reduce(add, given));
    return changed.length > 0;
  }

  // A box reports its text only after a pause. Until then, the preview is of the old text.
  const sendTyped = (name) => answer(name, Object.entries(held[name].typed));
  function noteTyping({ target }) {
    const body = target.closest?.(".upload-body");
    if (body && target.name) held[nameIn(body.id)].typed[target.name] = target.value;
  }
  document.addEventListener("input", noteTyping, true);

  const alike = (one, other) =>
    Object.keys({ ...one, ...other }).every((option) => one[option] === other[option]);

  window.dash_clientside ??= {};
  window.dash_clientside.uploads = {
    chosen(contents, filename, lasting) {
      if (!contents) return;
      const name = asker();
      const given = only(held[name]?.given, (option) => lasting.includes(option));
      held[name] = { file: { name: filename, contents }, given, lasting, shown: new Map() };
      set(name, "drop", { contents: null }); // so that the same file can be chosen again
      set(name, "body", { children: null });
      open(name);
      labelReviews();
    },

    corrected() {
      // On a busy computer, two boxes can report at once.
      const reported = context().triggered.filter(({ prop_id }) => prop_id.startsWith("{"));
      const ids = reported.map(({ prop_id }) => JSON.parse(prop_id.replace(/\.value$/, "")));
      const touched = context().inputs_list[0].filter(({ id }) =>
        ids.some((other) => other.option === id.option),
      );
      // The list that adds a second column or group answers for the first list, with both.
      const pairs = touched.map(({ id, value }) => [id.option.replace(/^\+/, ""), value]);
      if (touched.length) answer(touched[0].id.upload, pairs);
    },

    answered(reply) {
      const name = asker();
      // Drawing a reply to an earlier question would wipe what has been entered since.
      if (!reply || sendTyped(name) || !alike(reply.given, held[name].given)) return;
      Object.assign(held[name], { shown: new Map(reply.shown), result: reply.result ?? null });
      set(name, "body", { children: reply.body });
      set(name, "use", { disabled: held[name].result === null });
    },

    accepted(clicks) {
      const name = asker();
      if (!clicks || sendTyped(name) || held[name].result === null) return;
      const { file, given, result } = held[name];
      set(name, "accepted", { data: { name: file.name, given, result } });
      set(name, "dialog", { opened: false });
    },

    used(data) {
      noteInUse(asker(), data);
      return window.dash_clientside.no_update;
    },

    closed(clicks) {
      if (clicks) set(asker(), "dialog", { opened: false });
    },

    reopened(clicks) {
      if (clicks) open(asker());
    },
  };

  // dcc.Upload drops a file that is too large without a word.
  function explainRefusal(event) {
    const zone = event.target.closest?.("[data-upload]");
    const files = event.dataTransfer?.files ?? event.target.files;
    if (!zone || !files?.length) return;
    const limit = Number(zone.dataset.limit);
    let text = files.length > 1 ? "Choose one file at a time." : null;
    if (files[0].size > limit) {
      text = `${files[0].name} is larger than the limit of ${limit / MEGABYTE} MB. `;
      text += "Zip it, or keep only the rows and columns that you need.";
    }
    set(zone.dataset.upload, "refusal", { children: text });
  }
  document.addEventListener("change", explainRefusal, true);
  document.addEventListener("drop", explainRefusal, true);
})();
