// Draws each `.graph` from its `data-figure`, wherever on the page it appears.
(() => {
  const CONFIG = { displayModeBar: false, showSendToCloud: false, displaylogo: false };
  const graphs = new Map(); // what each was last drawn from
  const waiting = new Set();
  const sizes = new ResizeObserver((changes) => changes.forEach(({ target }) => want(target)));

  // The script loads beside Dash's, and may come before or after this one.
  const plotly = new Promise((resolve) => {
    const check = () => window.Plotly && resolve(window.Plotly);
    document.addEventListener("load", check, true);
    check();
  });

  function isInView(graph) {
    const { top, bottom } = graph.getBoundingClientRect();
    return top < innerHeight && bottom > 0;
  }

  function newPlot(graph) {
    const plot = graph.appendChild(document.createElement("div"));
    const chosen = ({ points }) => window.planner.choose(plot, points[0].customdata);
    return { plot, listen: () => plot.on("plotly_click", chosen) };
  }

  function draw(graph, size) {
    waiting.delete(graph);
    const drawn = [size.width, size.height, graph.dataset.figure].join();
    if (!size.width || !size.height || graphs.get(graph) === drawn) return;
    graphs.set(graph, drawn);
    const { data, layout } = JSON.parse(graph.dataset.figure);
    const { plot, listen } = graph.firstChild ? { plot: graph.firstChild } : newPlot(graph);
    window.Plotly.react(plot, data, { ...layout, ...size }, CONFIG);
    listen?.();
  }

  const sizeOf = (graph) => ({ width: graph.clientWidth, height: graph.clientHeight });

  // Those in view at once. The rest one by one, so that a slider never waits for them all.
  async function drawWaiting() {
    await plotly;
    const now = [...waiting].filter(isInView).map((graph) => [graph, sizeOf(graph)]);
    for (const [graph, size] of now) draw(graph, size);
    clearTimeout(drawWaiting.timer);
    if (waiting.size) drawWaiting.timer = setTimeout(drawNext, 30);
  }

  function drawNext() {
    const [graph] = waiting;
    if (graph) draw(graph, sizeOf(graph));
    drawWaiting();
  }

  function want(graph) {
    waiting.add(graph);
    drawWaiting();
  }

  function forget(graph) {
    if (graph.firstChild) window.Plotly.purge(graph.firstChild);
    sizes.unobserve(graph);
    waiting.delete(graph);
    graphs.delete(graph);
  }

  const onPage = document.getElementsByClassName("graph");
  new MutationObserver((changes) => {
    for (const graph of graphs.keys()) if (!graph.isConnected) forget(graph);
    for (const { type, target } of changes) if (type === "attributes") want(target);
    for (const graph of onPage) {
      if (graphs.has(graph)) continue;
      graphs.set(graph, null);
      sizes.observe(graph);
      want(graph);
    }
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-figure"] });

  Object.assign(window.planner, { plotly });
})();
