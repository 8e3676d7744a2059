// Pinned plans: kept in this browser, and carried in the address of the Compare plans page.
(() => {
  const { planner } = window;
  const { button, element, toast } = planner;
  const KEY = "outbreak-planner-pins";
  const VERSION = 1; // of this record; each plan's link has a version of its own
  const MOST = 4;
  const LONGEST_NAME = 40;
  const NEWER = "The pins in this browser are from a newer release, so they were left as they are.";
  let shared = null; // plans that came in a link, shown in place of the user's own

  function record() {
    try {
      return JSON.parse(localStorage.getItem(KEY)) ?? {};
    } catch {
      return {}; // storage is switched off, or holds something else
    }
  }

  function pinned() {
    const { version, plans } = record();
    const isPlan = (plan) => typeof plan?.name === "string" && typeof plan.link === "string";
    return version === VERSION && Array.isArray(plans) ? plans.filter(isPlan).slice(0, MOST) : [];
  }

  function keep(plans) {
    let problem = record().version > VERSION ? NEWER : null;
    try {
      if (!problem) localStorage.setItem(KEY, JSON.stringify({ version: VERSION, plans }));
    } catch {
      problem = "This browser is set to keep no site data, so plans cannot be pinned.";
    }
    if (problem) toast(problem, { tone: "error" });
    show();
    return !problem;
  }

  // The count comes first, so that a link that has lost its last plans is known to be cut off.
  function toFragment(plans) {
    const pairs = plans.flatMap(({ name, link }) => [["name", name], ["plan", link]]);
    return plans.length ? `#${new URLSearchParams([["plans", plans.length], ...pairs])}` : "";
  }

  function fromFragment(fragment) {
    const given = new URLSearchParams(fragment.slice(1));
    const length = Math.min(Number(given.get("plans")), MOST);
    return Array.from({ length }, (_, at) => ({
      name: given.getAll("name")[at] ?? "",
      link: given.getAll("plan")[at] ?? "",
    }));
  }

  // The plans to compare, which the address bar is made to hold too.
  function compared() {
    const plans = shared ?? pinned();
    const address = location.pathname + location.search + toFragment(plans);
    history.replaceState(history.state, "", address);
    return { plans, shared: Boolean(shared) };
  }

  function show() {
    if (document.getElementById("pin-list")) planner.setProps("pins", { data: compared() });
  }

  function readAddress() {
    const given = fromFragment(location.hash);
    shared = given.length && toFragment(given) !== toFragment(pinned()) ? given : null;
    if (record().version > VERSION) toast(NEWER, { tone: "error" });
  }

  // Asks for a name that `taken()` does not hold, and passes it on.
  function askName({ name, taken, ...rest }) {
    const clashes = (text) => taken().some((plan) => plan.name.toLowerCase() === text.toLowerCase());
    const problem = (text) => (clashes(text) ? "Another plan has this name." : "");
    planner.askText({ label: "Name", text: name, longest: LONGEST_NAME, problem, ...rest });
  }

  function announce(name, count) {
    const page = document.querySelector('nav a[href$="/compare"]:not(.current)');
    const extras = page ? [button("Compare plans", () => (toast(), page.click()))] : [];
    toast(`Pinned “${name}” (${count} of ${MOST}).`, { extras });
  }

  function offer(link, name) {
    toast(); // it may still say that the server is being waited for
    const plans = pinned();
    const twin = plans.find((plan) => plan.link === link);
    if (twin) return void toast(`This plan is already pinned, as “${twin.name}”.`);
    const full = plans.length >= MOST;
    const options = plans.map((plan) => element("option", { value: plan.link }, plan.name));
    const replaced = element("select", {}, ...options);
    // Read again each time, since another tab may pin while this one asks.
    const others = () => pinned().filter((plan) => !full || plan.link !== replaced.value);
    askName({
      title: "Pin this plan",
      name,
      verb: full ? "Replace" : "Pin",
      taken: others,
      extras: full ? [element("label", {}, `${MOST} plans are pinned. Replace`, replaced)] : [],
      done(chosen) {
        const old = full ? pinned().find((plan) => plan.link === replaced.value) : null;
        if (change(old, { name: chosen, link }, MOST)) announce(chosen, pinned().length);
      },
    });
  }

  const without = (plan) => pinned().filter((other) => other.link !== plan.link);

  // Takes one plan out and puts another in at a place; either may be missing. It touches no other
  // pin, since another tab may have changed those.
  function swap(old, plan, at) {
    const others = pinned().filter(({ link }) => link !== old?.link && link !== plan?.link);
    if (plan && others.length >= MOST) return offer(plan.link, plan.name);
    return keep(plan ? others.toSpliced(at, 0, plan) : others);
  }

  // The pins may be out of sight, so a step says what it did.
  function step(old, plan, at) {
    if (!swap(old, plan, at)) return;
    if (!plan) toast(`Unpinned “${old.name}”.`);
    else toast(`Pinned “${plan.name}”${old ? `, in place of “${old.name}”` : ""}.`);
  }

  function change(old, plan, at) {
    const was = pinned().findIndex(({ link }) => link === old?.link);
    if (!swap(old, plan, at)) return false;
    planner.history.record("pins", {
      undo: () => step(plan, old, was),
      redo: () => step(old, plan, at),
      onPage: () => document.querySelector("#pin-list, [data-export=pin]"),
    });
    return true;
  }

  const actions = {
    adopt: (plan) => offer(plan.link, plan.name),

    rename(plan, at) {
      const done = (name) => name !== plan.name && change(plan, { ...plan, name }, at);
      askName({ title: "Rename", name: plan.name, verb: "Rename", taken: () => without(plan), done });
    },

    remove: (plan) => change(plan, null),

    mine() {
      shared = null;
      show();
    },
  };

  document.addEventListener("click", ({ target }) => {
    const { pin: action, link } = target.dataset ?? {};
    const plans = shared ?? pinned();
    const at = plans.findIndex((plan) => plan.link === link);
    if (action === "mine" || at >= 0) actions[action]?.(plans[at], at);
  });
  addEventListener("storage", ({ key }) => (key === KEY || key === null) && show());
  addEventListener("hashchange", () => {
    readAddress();
    show();
  });

  window.dash_clientside.pins = {
    opened() {
      readAddress();
      return compared();
    },
  };
  planner.pins = { offer, pinned };
})();
