// A Dash component, for `parts.fold`. Mounting controls is most of what a page costs to load, so
// those in a fold wait until it is first opened.
window.planner.Fold = ({ title, children }) => {
  const { createElement, useState } = window.React;
  const [wanted, setWanted] = useState(false);
  const want = () => setWanted(true);
  return createElement(
    "details",
    { className: "fold", onToggle: want },
    createElement("summary", { onClick: want }, title),
    createElement("div", null, wanted && children),
  );
};
