// Draws each `.graph` from its `data-figure`, wherever on the page it appears.
(() => {
  const { planner } = window;
  const CONFIG = { displayModeBar: false, showSendToCloud: false, displaylogo: false };
  const MOST_STILLS = 20;
  const STILL_MS = 100; // after drawing, so that the next answer need not wait for it
  const BETWEEN_MS = 60;
  const AFTER_A_MOVE_MS = 500;
  const QUIET_MS = 4000; // after which those out of view are drawn, as for a full-page screenshot
  const charts = new Map(); // by element: its plot, what that shows, and stills of what it has shown
  const waiting = new Set();
  const sizes = new ResizeObserver((changes) => changes.forEach(({ target }) => want(target)));
  let timer;
  let lull = 0; // when the user's last move will have had its answer
  let quiet = 0;

  // Its script loads beside Dash's, and may come before or after this one.
  const plotly = new Promise((resolve) => {
    const check = () => window.Plotly && resolve();
    document.addEventListener("load", check, true);
    check();
  });

  function measured(graph) {
    const { top, bottom } = graph.getBoundingClientRect();
    const size = { width: graph.clientWidth, height: graph.clientHeight };
    const key = [size.width, size.height, graph.dataset.figure].join();
    return { graph, size, key, inView: top < innerHeight && bottom > 0 };
  }

  const show = (graph, plot) => graph.firstChild === plot || graph.replaceChildren(plot);

  function keepStill({ plot, shows, stills }) {
    if (shows && plot.data) planner.keep(stills, shows, stills.get(shows) ?? plot.cloneNode(true), MOST_STILLS);
  }

  function draw({ graph, size, key }) {
    const chart = charts.get(graph);
    const { plot, shows } = chart;
    waiting.delete(graph);
    if (!size.width || !size.height) return;
    show(graph, plot);
    if (shows === key) return;
    keepStill(chart);
    const { data, layout } = JSON.parse(graph.dataset.figure);
    window.Plotly.react(plot, data, { ...layout, ...size }, CONFIG);
    if (!shows) plot.on("plotly_click", ({ points }) => planner.choose(plot, points[0].customdata));
    chart.shows = key;
    setTimeout(keepStill, STILL_MS, chart);
  }

  // Drawing takes longer than all else in an answer. So a chart that was seen before is shown from
  // its still, and one out of view waits: blank, so that it never shows an older answer.
  async function drawInView() {
    await plotly;
    for (const wanted of [...waiting].map(measured)) {
      const { graph, key, inView } = wanted;
      const { shows, stills } = charts.get(graph);
      if (shows === key) draw(wanted);
      else if (stills.has(key)) show(graph, stills.get(key));
      else if (inView) draw(wanted);
      else graph.replaceChildren();
    }
    clearTimeout(timer);
    if (waiting.size) timer = setTimeout(drawNext, BETWEEN_MS);
  }

  // One that shows a still is drawn too, since a still has no figures to hover over.
  function drawNext() {
    const now = performance.now();
    const all = [...waiting].map(measured);
    const next = all.find(({ inView }) => inView && now > lull) ?? (now > quiet && all[0]);
    if (next) draw(next);
    if (waiting.size) timer = setTimeout(drawNext, next ? BETWEEN_MS : AFTER_A_MOVE_MS / 2);
  }

  function want(graph) {
    quiet = performance.now() + QUIET_MS;
    waiting.add(graph);
    drawInView();
  }

  function add(graph) {
    charts.set(graph, { plot: document.createElement("div"), stills: new Map() });
    sizes.observe(graph);
    want(graph);
  }

  function forget(graph) {
    const { plot, shows } = charts.get(graph);
    if (shows) window.Plotly.purge(plot);
    sizes.unobserve(graph);
    waiting.delete(graph);
    charts.delete(graph);
  }

  function moved() {
    lull = performance.now() + AFTER_A_MOVE_MS;
    quiet = performance.now() + QUIET_MS;
  }

  for (const move of ["pointerdown", "pointerup", "keydown"]) {
    addEventListener(move, moved, true);
  }
  for (const change of ["scroll", "resize"]) addEventListener(change, drawInView, true);
  addEventListener("beforeprint", () => window.Plotly && [...waiting].map(measured).forEach(draw));

  const onPage = document.getElementsByClassName("graph");
  new MutationObserver((changes) => {
    for (const graph of charts.keys()) if (!graph.isConnected) forget(graph);
    for (const graph of onPage) if (!charts.has(graph)) add(graph);
    for (const { target, type } of changes) {
      if (type === "attributes" && charts.has(target)) want(target);
    }
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-figure"] });

  Object.assign(planner, { plotly });
})();
