// A Dash component: Mantine's slider, but in touch with its form directly. By way of Dash, the
// server would hear of a move 50 ms later.
(() => {
  const { planner } = window;
  const AT_REST_MS = 60;
  let pressed = false;
  let onRelease;
  let resting;

  function release() {
    pressed = false;
    clearTimeout(resting);
    onRelease?.();
    onRelease = null;
  }

  addEventListener("pointerdown", () => (pressed = true), true);
  for (const end of ["pointerup", "pointercancel", "keydown"]) addEventListener(end, release, true);

  planner.Slider = ({ form, setting, value, setProps, ...looks }) => {
    const { createElement, useState, useSyncExternalStore } = window.React;
    const position = useSyncExternalStore(planner.followPositions, () => planner.position(form, setting));
    const [dragged, setDragged] = useState(null);

    function moved({ value: to }) {
      if (!pressed) return planner.slide(form, setting, `${to}`);
      setDragged(to);
      onRelease = () => (planner.slide(form, setting, `${to}`), setDragged(null));
      clearTimeout(resting);
      resting = setTimeout(planner.checkAhead, AT_REST_MS, form, setting, `${to}`);
    }

    const props = { value: dragged ?? Number(position ?? value), updatemode: "drag", setProps: moved };
    return createElement(window.dash_mantine_components.Slider, { ...looks, ...props });
  };
})();
