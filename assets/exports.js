// The toolbar of every page: links, scenario files, and asking for a slide, report or workbook.
(() => {
  const { planner } = window;
  const TOAST_MS = 6000;
  const BUSY_MS = 2000;
  const visitor = crypto.getRandomValues(new Uint32Array(4)).join("-");
  let fading;

  // Children that are strings go in as text, never as markup.
  function element(tag, properties = {}, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const button = (label, onclick, className = "") =>
    element("button", { type: "button", onclick, className }, label);

  // A message at the foot of the window. An error, or work in hand, stays until it is replaced.
  function toast(text, { tone = "done", extras = [] } = {}) {
    clearTimeout(fading);
    document.querySelector(".toast")?.remove();
    if (!text) return null;
    const words = element("span", {}, text);
    const box = element("div", { className: `toast ${tone}` }, words, ...extras);
    box.role = tone === "error" ? "alert" : "status";
    if (tone !== "working") box.append(button("Close", () => toast()));
    document.body.append(box);
    if (tone === "done") fading = setTimeout(toast, TOAST_MS * (1 + extras.length));
    return words;
  }

  function download(blob, name, offer) {
    const href = URL.createObjectURL(blob);
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
    toast(`Downloaded ${name}`, offer);
  }

  // Asks for a line of text, and passes it on. `problem` gives the reason to refuse one.
  function askText({ title, label, text, longest, verb, problem = () => "", extras = [], done }) {
    const field = element("input", { value: text, maxLength: longest, required: true });
    const cancel = button("Cancel", () => dialog.close());
    const actions = element("div", {}, cancel, element("button", { className: "primary" }, verb));
    const named = element("label", {}, label, field);
    const form = element("form", {}, element("h2", {}, title), named, ...extras, actions);
    const dialog = element("dialog", { className: "text-dialog", ariaLabel: title }, form);
    dialog.style.width = `${Math.min(760, 9 * longest + 60)}px`;
    form.oninput = () => field.setCustomValidity("");
    form.onsubmit = (event) => {
      event.preventDefault();
      const chosen = field.value.trim();
      field.setCustomValidity(chosen ? problem(chosen) : `Type a ${label.toLowerCase()}.`);
      if (!field.reportValidity()) return;
      dialog.close();
      done(chosen);
    };
    dialog.onclose = () => dialog.remove();
    document.body.append(dialog);
    dialog.showModal();
    field.select();
  }

  async function ask(action, body, task) {
    const offline = () => task.say("No answer from the server. Trying again…");
    const reply = await planner.post(`_export/${action}`, body, () => !task.stopped, offline);
    if (!reply || reply.error) throw new Error(reply?.error);
    return reply;
  }

  // Or what leaves the page would silently hold an older value than its box shows.
  async function requireMended({ forms }) {
    await planner.editsChecked(forms);
    const [problem] = forms.flatMap(planner.refusals);
    if (problem) throw new Error(`Correct this first. ${problem}`);
  }

  // The settings on screen, once the last edit has been checked.
  async function formValues({ forms }) {
    await planner.editsChecked(forms);
    const { getLayout } = window.dash_component_api;
    const stored = (form) => getLayout(`${form}-values`).props.data;
    return forms.map((form) => [form, planner.formValues(form, stored(form))]);
  }

  // Final answers to the settings on screen. It waits again if they change in the meantime.
  async function finalAnswers({ questions, files }, task) {
    const settle = async () => {
      const found = await Promise.allSettled(questions.map(planner.settled));
      const { reason } = found[0];
      if (reason) throw new Error(`There is no final answer to export. ${reason.message}`);
      return found.map(({ value }) => value);
    };
    task.say("Waiting for the final answer…");
    let [before, now] = [[], await settle()];
    while (now.some((shown, index) => shown !== before[index])) [before, now] = [now, await settle()];
    return {
      answers: now.flatMap((shown, at) => (shown ? [{ ...shown, question: questions[at] }] : [])),
      page: location.origin + location.pathname,
      fragment: location.hash,
      files,
      visitor,
    };
  }

  // Browsers keep the clipboard from pages on plain HTTP, as many intranet pages are.
  async function copy(text, done) {
    const field = element("input", { value: text, readOnly: true, ariaLabel: "Link" });
    const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    if (!copied) {
      toast("Copy this link:", { tone: "asking", extras: [field] });
      field.select();
    }
    if (copied || document.execCommand("copy")) toast(done);
  }

  function chooseFile() {
    const input = element("input", { type: "file", accept: ".json,.txt" });
    return new Promise((resolve) => {
      input.onchange = input.oncancel = () => resolve(input.files[0]);
      input.click();
    });
  }

  const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

  function fromBase64(text) {
    const letters = atob(text);
    const bytes = new Uint8Array(letters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
    return bytes;
  }

  const share = async (wiring, task) =>
    ask("share", { forms: await formValues(wiring), files: wiring.files }, task);

  // The slide comes at once, with an offer of another title that stays while it is looked at.
  async function makeSlide(body, task) {
    task.say("Making the slide…");
    const { html, name, title, longest } = await ask("slide", body, task);
    const picture = await planner.documents.slide(html, body.answers);
    const done = (typed) => run(task.pressed, (_, next) => makeSlide({ ...body, title: typed }, next));
    const words = { title: "Your slide", label: "Title", verb: "Download" };
    const edit = button("Edit the title", () => askText({ ...words, text: title, longest, done }));
    if (!task.stopped) download(picture, name, { tone: "asking", extras: [edit] });
  }

  const actions = {
    async pin(wiring, task) {
      const body = { forms: await formValues(wiring), pins: { plans: planner.pins.pinned() } };
      const { token, name } = await ask("pin", body, task);
      planner.pins.offer(token, name);
    },

    async link(wiring, task) {
      const { query, noLink } = await share(wiring, task);
      if (noLink) throw new Error(noLink);
      const files = wiring.uploads ? ", but not your files: send those with it" : "";
      const address = `${location.origin}${location.pathname}?${query}${location.hash}`;
      await copy(address, `Link copied. It holds every setting${files}.`);
    },

    async save(wiring, task) {
      const { file, name } = await share(wiring, task);
      download(new Blob([file], { type: "application/json" }), name);
    },

    async load(wiring, task) {
      const file = await chooseFile();
      if (!file) return;
      // One byte past the limit is enough for the server to refuse it by name.
      const start = new Uint8Array(await file.slice(0, wiring.maxFileBytes + 1).arrayBuffer());
      const body = { forms: await formValues(wiring), name: file.name, content: toBase64(start) };
      const { values } = await ask("load", body, task).catch((error) => {
        throw new Error(`${error.message.replace(/[^.?]$/, "$&.")} Your settings are unchanged.`);
      });
      for (const [form, data] of Object.entries(values)) planner.setProps(`${form}-values`, { data });
      toast(`Loaded ${file.name}`);
    },

    async slide(wiring, task) {
      await makeSlide(await finalAnswers(wiring, task), task);
    },

    async report(wiring, task) {
      const body = await finalAnswers(wiring, task);
      task.say("Making the report…");
      const { html, name } = await ask("report", body, task);
      await planner.documents.preview(html, body.answers, name);
      toast();
      window.print();
    },

    async workbook(wiring, task) {
      const body = await finalAnswers(wiring, task);
      task.onStop = () => ask("stop", { visitor }, { say() {} });
      task.say("Making the workbook…");
      for (;;) {
        const { content, name, progress, waiting } = await ask("workbook", body, task);
        if (content) return download(new Blob([fromBase64(content)]), name);
        const done = `Making the workbook… ${Math.round(100 * progress)}%`;
        task.say(waiting ? "Waiting for other work to finish…" : done);
        await planner.pause(waiting ? BUSY_MS : 50);
      }
    },
  };

  // One press of a button, which can say how it is going and be cancelled.
  function newTask(pressed) {
    let words;
    const task = {
      pressed,
      stopped: false,
      say(text) {
        if (task.stopped) return;
        if (words?.isConnected) words.textContent = text;
        else words = toast(text, { tone: "working", extras: [button("Cancel", cancel)] });
      },
    };
    function cancel() {
      task.stopped = true;
      task.onStop?.();
      pressed.ariaDisabled = null;
      toast();
    }
    return task;
  }

  async function run(pressed, action) {
    if (!action || pressed.ariaDisabled) return;
    const task = newTask(pressed);
    // Some browsers never say that their file dialog was closed.
    if (action !== actions.load) pressed.ariaDisabled = "true";
    try {
      const wiring = JSON.parse(pressed.closest(".exports").dataset.wiring);
      if (action !== actions.load) await requireMended(wiring);
      await action(wiring, task);
    } catch (error) {
      if (!task.stopped) toast(error.message, { tone: "error" });
    }
    if (!task.stopped) pressed.ariaDisabled = null;
  }

  document.addEventListener("click", ({ target }) => run(target, actions[target.dataset?.export]));

  Object.assign(planner, { askText, button, element, toast });
})();
