// The browser's half of components/uploads.py. It holds the file and the user's corrections.
(() => {
  const MEGABYTE = 2 ** 20;
  // After one of these changes, answers given further on were about another table.
  const UPSTREAM = ["member", "sheet", "separator", "header_row", "region_column", "region"];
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

  // Dash forgets a panel's stores when its tab is left, so each upload's file is also kept here.
  const held = {};

  function readAgain(name, given) {
    held[name].given = given;
    set(name, "use", { disabled: true });
    set(name, "given", { data: given });
  }

  function open(name) {
    set(name, "file", { data: held[name].file });
    set(name, "dialog", { opened: true });
    readAgain(name, { ...held[name].given });
  }

  function labelReviews() {
    for (const [name, { file }] of Object.entries(held)) {
      const button = document.getElementById(`${name}-review`);
      const label = `Review ${file.name}`;
      if (button && button.textContent !== label) button.textContent = label;
    }
  }
  new MutationObserver(labelReviews).observe(document.documentElement, {
    childList: true,
    subtree: true,
  });

  function withAnswer(given, option, value, order, lasting) {
    const earlier = UPSTREAM.includes(option) ? order.slice(0, order.indexOf(option)) : null;
    const holds = (other) => !earlier || earlier.includes(other) || lasting.includes(other);
    const stale = ABOUT[option.replace(/^where:.*/s, "where")] ?? [];
    return { ...only(given, (other) => holds(other) && !stale.includes(other)), [option]: value };
  }

  // A box reports its text only after a pause, and until then the preview is of the old text.
  function isTyping(name, shown) {
    const boxes = document.querySelectorAll(`#${name}-body input[name]`);
    return [...boxes].some((box) => shown.has(box.name) && shown.get(box.name) !== box.value);
  }

  window.dash_clientside ??= {};
  window.dash_clientside.uploads = {
    chosen(contents, filename, { lasting }) {
      if (!contents) return;
      const name = asker();
      const given = only(held[name]?.given, (option) => lasting.includes(option));
      held[name] = { file: { name: filename, contents }, given };
      set(name, "drop", { contents: null }); // so that the same file can be chosen again
      set(name, "body", { children: null });
      open(name);
      labelReviews();
    },

    corrected(values, given, outcome, { lasting }) {
      const shown = new Map(outcome?.shown);
      const controls = context().inputs_list[0];
      // On a busy computer, two boxes can report at once.
      const reported = context().triggered.filter(({ prop_id }) => prop_id.startsWith("{"));
      const ids = reported.map(({ prop_id }) => JSON.parse(prop_id.replace(/\.value$/, "")));
      // The list that adds a second column or group answers for the first list, with both.
      const optionOf = (id) => id.option.replace(/^\+/, "");
      const changed = controls.filter(({ id, value }) => {
        const option = optionOf(id);
        const was = given?.[option] ?? shown.get(option);
        const touched = ids.some((other) => other.option === id.option);
        return touched && shown.has(option) && typeof value === "string" && value !== was;
      });
      if (!changed.length) return;
      const order = [...shown.keys()];
      const answer = (all, { id, value }) => withAnswer(all, optionOf(id), value, order, lasting);
      readAgain(changed[0].id.upload, changed.reduce(answer, given));
    },

    answered(outcome) {
      set(asker(), "use", { disabled: (outcome?.result ?? null) === null });
    },

    accepted(clicks, file, given, outcome, { keepFile }) {
      const name = asker();
      if (!clicks || isTyping(name, new Map(outcome.shown))) return;
      const kept = keepFile ? file : { name: file.name };
      set(name, "accepted", { data: { ...kept, given, result: outcome.result } });
      set(name, "dialog", { opened: false });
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
