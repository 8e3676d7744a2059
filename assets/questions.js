// Asks the server each question until its answer is final, and shows how the work is going.
(() => {
  const { OFFLINE, keep, pause, post, propsOf, sendLast } = window.planner;
  const BUSY_MS = 2000;
  const QUICK_MS = 300;
  const LULL_MS = 2500;
  const MOST_KEPT = 60;
  const kept = new Map(); // final replies, with the last used at the end
  const visitor = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const questions = {};

  const element = (question, part) => document.getElementById(`${question.name}-${part}`);
  const using = (form) => Object.values(questions).filter((question) => form in question.forms);
  const followers = ({ name }) => Object.values(questions).filter((other) => other.after === name);
  const formStates = (question) => Object.keys(question.forms).map(window.planner.formState);
  const editsChecked = (question) => window.planner.editsChecked(Object.keys(question.forms));
  const isChecking = (question) => formStates(question).some((state) => state !== "checked");

  // state: waiting (the answer on screen is out of date), refining, final, stopped or failed.
  function show(question, state, words = "", progress = 0) {
    Object.assign(question, { state, words, progress });
    paint(question);
    if (state === "waiting" || state === "refining") return;
    for (const { resolve, reject } of question.listeners.splice(0)) {
      if (state === "final") resolve(question.shown);
      else reject(new Error(words));
    }
  }

  // A quick answer would only flicker, and be held up by the repainting.
  function dim(question, answer, stale) {
    if (stale) {
      question.dimming ??= setTimeout(() => answer.toggleAttribute("data-stale", true), QUICK_MS);
      return;
    }
    clearTimeout(question.dimming);
    question.dimming = null;
    answer.removeAttribute("data-stale");
  }

  function paint(question) {
    const offline = formStates(question).includes("offline");
    const { state, words, progress } = offline ? { state: "waiting", words: OFFLINE } : question;
    const [answer, status] = [element(question, "answer"), element(question, "status")];
    if (!answer) {
      if (questions[question.name] === question) requestAnimationFrame(() => paint(question));
      return;
    }
    answer.ariaBusy = state === "waiting" || state === "refining" || isChecking(question);
    answer.dataset.state = state;
    dim(question, answer, Boolean(question.shown) && (offline || !question.current));
    answer.querySelector(".problem").textContent = state === "failed" ? words : "";
    if (!status) return;
    status.dataset.state = state;
    status.querySelector("progress").value = progress ?? 0;
    status.querySelector("span").textContent = state === "failed" ? "" : words;
  }

  function draw(question, reply) {
    Object.assign(question, { shown: reply.shown, current: true });
    const report = element(question, "report");
    if (report) window.planner.fill(report, reply.children);
    Object.keys(question.forms).forEach(window.planner.formAnswered);
  }

  // The ranges on screen when the switch goes on, and of any axis that appears after that.
  function lockAxes(question) {
    for (const { key, figure } of question.shown?.charts ?? []) {
      for (const { axis, measure } of figure.layout.meta?.axes ?? []) {
        question.locks[`${key}/${measure}`] ??= figure.layout[axis].range;
      }
    }
  }

  // An answer below the fold waits for a lull, so that drawing it never delays a slider.
  async function inViewOrIdle(question, wanted) {
    const inView = () => element(question, "answer")?.getBoundingClientRect().top < innerHeight - 80;
    const until = performance.now() + LULL_MS;
    do await pause(100);
    while (wanted() && performance.now() < until && !inView() && !question.listeners.length);
  }

  async function ask(question) {
    const turn = ++question.turn;
    const wanted = () => turn === question.turn;
    const leader = questions[question.after];
    question.current = false;
    show(question, "waiting", "Working…");
    if (question.after && leader?.state !== "final") return;
    if (question.after) await inViewOrIdle(question, wanted);
    while (wanted() && !element(question, "report")) await pause(10);
    if (!wanted()) return;
    const locked = question.locked || leader?.locked;
    if (locked) lockAxes(question);
    else question.locks = {};
    const body = { visitor, inputs: question.inputs, locks: { ...question.locks } };
    const offline = () => show(question, question.state, OFFLINE);
    const key = JSON.stringify([question.name, body, new Date().toDateString()]); // captions are dated
    if (kept.has(key)) release(question);
    else question.asking = true;
    for (;;) {
      const reply = kept.get(key) ?? (await post(`_answer/${question.name}`, body, wanted, offline));
      if (!reply) return;
      if (reply.shown?.final && !question.private) keep(kept, key, reply, MOST_KEPT);
      question.asking = !reply.error && !reply.final;
      if (reply.error) return fail(question, reply.error);
      if (reply.shown) draw(question, reply);
      if (reply.final) break;
      show(question, question.current ? "refining" : "waiting", reply.status, reply.progress);
      body.seen = reply.seen;
      await pause(reply.busy ? BUSY_MS : 50);
    }
    show(question, "final");
    followers(question).filter((other) => other.state === "waiting").forEach(ask);
  }

  function fail(question, words) {
    show(question, "failed", words);
    followers(question).forEach((other) => show(other, "stopped", "Not worked out."));
  }

  // Tells the server that nobody here waits for the question's job.
  function release(question) {
    const { turn } = question;
    const body = { visitor, stop: true };
    if (question.asking) post(`_answer/${question.name}`, body, () => turn === question.turn);
    question.asking = false;
  }

  function stop(question, words) {
    question.turn++;
    release(question);
    if (words !== undefined) show(question, "stopped", words);
  }

  function update(question, inputs, locked) {
    const asked = JSON.stringify(inputs);
    if (asked === question.asked && locked === question.locked) return;
    Object.assign(question, { inputs, asked, locked });
    ask(question);
    for (const other of followers(question)) {
      stop(other);
      ask(other);
    }
  }

  window.dash_clientside.questions = {
    changed(wiring, locked, ...inputs) {
      if (questions[wiring.name]?.visit !== wiring.visit) {
        if (questions[wiring.name]) questions[wiring.name].turn++;
        questions[wiring.name] = { ...wiring, turn: 0, locks: {}, listeners: [] };
      }
      const given = inputs.map((value) => value ?? null);
      for (const [form, place] of Object.entries(wiring.forms)) {
        given[place] = window.planner.formValues(form, given[place]);
      }
      update(questions[wiring.name], given, Boolean(locked));
      return window.dash_clientside.no_update;
    },
  };

  document.addEventListener("click", (event) => {
    const { question: name, action } = event.target.dataset ?? {};
    const question = questions[name];
    if (!question) return;
    const partial = question.current ? "Stopped. This is a first answer only." : "Stopped.";
    if (action === "stop") return stop(question, partial);
    show(question, "waiting", "Working…");
    editsChecked(question).then(() => ask(question));
  });

  // Or the server would go on working for a closed tab, until it missed the polls.
  addEventListener("pagehide", () => {
    for (const { name, asking } of Object.values(questions)) {
      if (asking) sendLast(`_answer/${name}`, { visitor, stop: true });
    }
  });

  Object.assign(window.planner, {
    // The answer on screen, once it is the final one for the settings on screen.
    async settled(name) {
      const question = questions[name];
      await editsChecked(question);
      return new Promise((resolve, reject) => {
        question.listeners.push({ resolve, reject });
        show(question, question.state, question.words, question.progress);
      });
    },

    // A form's new values are passed straight on, sooner than its store would pass them.
    formChanged(form, values) {
      for (const question of using(form)) {
        update(question, question.inputs.with(question.forms[form], values), question.locked);
      }
    },

    formStateChanged: (form) => using(form).forEach(paint),

    // By the layout, since the address runs ahead of it when the user moves on quickly.
    stopQuestionsOfOtherPages() {
      for (const question of Object.values(questions)) {
        if (propsOf(`${question.name}-wiring`)) continue;
        stop(question, "The page was left.");
        delete questions[question.name];
      }
    },
  });
})();
