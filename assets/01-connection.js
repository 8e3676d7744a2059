// Talking to a server that may be restarting or busy: every request waits for it, and says so.
(() => {
  const { planner } = window;
  const RETRY_MS = [300, 1000, 2000, 4000];
  const TIMEOUT_MS = 120000;
  const MOST_DROPS = 3;
  const KEPT = "Your settings are kept.";
  const OFFLINE = "No answer from the server. Trying again…";
  const fetchOnce = window.fetch.bind(window);
  const troubles = new Set(); // one for each request that has failed and is still wanted
  const latest = new Map(); // the newest request of each Dash callback
  let shown;

  const refusal = (status) => `The server could not answer (error ${status}).`;
  const isBusy = (status) => status === 503 || status === 429;
  const mayPass = (status) => !status || status > 500 || isBusy(status);
  const backOff = (attempt) => planner.pause(RETRY_MS[Math.min(attempt, RETRY_MS.length - 1)]);

  function address(path) {
    const config = JSON.parse(document.getElementById("_dash-config").textContent);
    return config.requests_pathname_prefix + path;
  }

  // One notice at a time. Dash holds back other edits while a callback is unanswered, so the
  // results would not follow the controls: the page is frozen until it is answered.
  function paint() {
    const all = [...troubles];
    const first = all.find(({ actions }) => actions) ?? all[0];
    document.querySelector("main")?.toggleAttribute("inert", all.some(({ freezes }) => freezes));
    if (first?.words === shown?.words && first?.actions === shown?.actions) return;
    shown = first;
    document.getElementById("connection")?.remove();
    document.body.classList.toggle("troubled", Boolean(first));
    if (!first) return;
    const buttons = Object.entries(first.actions ?? {}).map((pair) => planner.button(...pair));
    const words = planner.element("span", {}, first.words);
    const properties = { id: "connection", role: "alert" };
    document.body.append(planner.element("div", properties, words, ...buttons));
  }

  // Gives a function that puts up a request's notice, or with no argument takes it down.
  function newNotice() {
    let mine;
    return (trouble) => {
      troubles.delete(mine);
      if ((mine = trouble)) troubles.add(mine);
      paint();
    };
  }

  // Posts until the server answers, so that a restarted worker costs only a moment.
  // Gives null once `wanted()` is false.
  async function post(path, body, wanted = () => true, onTrouble = () => {}) {
    const say = newNotice();
    let reply = null;
    for (let attempt = 0; wanted(); attempt++) {
      try {
        const response = await fetch(address(path), {
          method: "POST",
          headers: { "Content-Type": "application/json" },
          body: JSON.stringify(body),
          signal: AbortSignal.timeout(TIMEOUT_MS),
        });
        if (!mayPass(response.status)) {
          reply = response.ok ? await response.json() : { error: refusal(response.status) };
          break;
        }
      } catch {
        // No connection, or a reply that was cut short: both are worth another try.
      }
      if (!wanted()) break;
      say({ words: `${OFFLINE} ${KEPT}` });
      onTrouble();
      await backOff(attempt);
    }
    say();
    return wanted() ? reply : null;
  }

  // For a tab that is closing, which can wait for no reply.
  function sendLast(path, body) {
    navigator.sendBeacon(address(path), new Blob([JSON.stringify(body)], { type: "application/json" }));
  }

  // The status of a request, or 0 if no whole reply came, and the reply if Dash can use it.
  async function tryDash(url, options) {
    try {
      const response = await fetchOnce(url, options);
      if (response.status === 200) await response.clone().json();
      return { status: response.status, response: response.ok ? response : null };
    } catch {
      return { status: 0 };
    }
  }

  async function isUp() {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const { status } = await fetchOnce(address("healthz"), { signal }).catch(() => ({}));
    return !mayPass(status);
  }

  // Dash gives up on a failed request without a word, so its requests are seen through here.
  async function persist(url, options) {
    const [callback] = options?.body?.split(',"inputs":', 1) ?? [url];
    const request = { say: newNotice(), wake() {} };
    const wanted = () => latest.get(callback) === request;
    const choice = (words) =>
      new Promise((resolve) => {
        const actions = { "Try again": () => resolve(true), Cancel: () => resolve(false) };
        request.wake = actions.Cancel;
        request.say({ words, actions, freezes: true });
      });
    latest.get(callback)?.say();
    latest.get(callback)?.wake();
    latest.set(callback, request);
    try {
      // A request that a running server keeps dropping may be what brings it down, such as a
      // file that it cannot hold. It is not sent for ever.
      for (let attempt = 0, drops = 0; wanted(); ) {
        const { status, response } = await tryDash(url, options);
        if (response) return response;
        if (!wanted()) break;
        if (mayPass(status) && (isBusy(status) || ++drops < MOST_DROPS)) {
          request.say({ words: `${OFFLINE} ${KEPT}`, freezes: true });
          do await backOff(attempt++);
          while (wanted() && !(await isUp()));
          continue;
        }
        const reason = status ? refusal(status) : "The server did not finish its answer.";
        if (!(await choice(`${reason} ${KEPT}`))) break;
        request.say({ words: "Trying again…", freezes: true });
      }
      if (wanted()) planner.stayOnPage();
      return new Response(null, { status: 204 }); // to Dash: nothing has changed
    } finally {
      request.say();
    }
  }

  window.fetch = (url, options) =>
    /\/_dash-(update-component|layout|dependencies)\b/.test(url)
      ? persist(url, options)
      : fetchOnce(url, options);

  // Dash loads the code of charts and uploads when they first show, and never asks twice.
  function offerReload({ target }) {
    if (!(target instanceof HTMLScriptElement)) return;
    const words = "Part of this page did not load. Its address holds your settings.";
    newNotice()({ words, actions: { Reload: () => location.reload() } });
  }
  addEventListener("error", offerReload, true);

  Object.assign(planner, { OFFLINE, post, sendLast });
})();
