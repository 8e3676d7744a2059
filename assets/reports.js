// Puts an answer's parts on the page. They come as Dash's JSON for plain HTML, but skip Dash's
// renderer, which takes far longer over them. Text is only ever set as text.
(() => {
  const { planner } = window;

  function attributesOf({ children, className, style, ...others }) {
    const rules = Object.entries(style ?? {}).map((rule) => rule.join(":"));
    const all = Object.entries({ ...others, class: className, style: rules.join(";") || null });
    const given = all.filter(([, value]) => (value ?? false) !== false);
    return new Map(given.map(([name, value]) => [name.toLowerCase(), `${value}`]));
  }

  function mend(element, props) {
    const wanted = attributesOf(props);
    for (const name of element.getAttributeNames()) {
      if (!wanted.has(name)) element.removeAttribute(name);
    }
    for (const [name, value] of wanted) {
      if (element.getAttribute(name) !== value) element.setAttribute(name, value);
    }
    if (!wanted.has("data-figure")) fill(element, props.children);
  }

  // What is there already is kept, and with it the focus, the scrolling and the drawn charts.
  function fill(parent, children) {
    const parts = [children ?? []].flat();
    parts.forEach((part, at) => {
      const old = parent.childNodes[at];
      const { type = "#text", props } = part;
      const fits = old?.nodeName.toLowerCase() === type.toLowerCase() && (old.id || null) == props?.id;
      const node = fits ? old : props ? document.createElement(type) : new Text();
      if (props) mend(node, props);
      else if (node.data !== part) node.data = part;
      if (!old) parent.append(node);
      else if (!fits) old.replaceWith(node);
    });
    while (parent.childNodes.length > parts.length) parent.lastChild.remove();
  }

  // A row's button, or a chart's point, puts its value in the store NAME-chosen for the page.
  function choose(element, data) {
    const store = element.closest(".drawn")?.id.replace(/report$/, "chosen");
    if (store && data !== undefined) planner.setProps(store, { data });
  }

  document.addEventListener("click", ({ target }) => {
    if (target.matches?.(".drawn button[data-value]")) choose(target, target.dataset.value);
  });

  Object.assign(planner, { choose, fill });
})();
