// Dash components for a form's controls: Mantine's own, in touch with their form directly. Each
// shows what the form holds and reports only what the user does. By way of Dash an edit would come
// 50 ms later, and could not be told from the echo of a value that we had set.
(() => {
  const { planner } = window;
  const AT_REST_MS = 60;
  const ONE_LINE = 30; // characters that surely fit in a list's box
  let pressed = false;
  let onRelease;
  let resting;

  const mantine = (kind, props) => window.React.createElement(window.MantineCore[kind], props);

  // `value` is what the page was drawn with, and stands until the form has been checked.
  function useHeld({ form, setting, value }, read = planner.shown) {
    return window.React.useSyncExternalStore(planner.followForms, () => read(form, setting)) ?? value;
  }

  // Text is the user's until they press Enter or leave the box, whatever the server says meanwhile.
  function Box(props) {
    const { form, setting, name, unit, placeholder } = props;
    const held = useHeld(props, planner.boxText);
    const [draft, setDraft] = window.React.useState(null);

    function send() {
      if (draft !== null && draft !== held) planner.edit(form, setting, draft, { typed: true });
      setDraft(null);
    }

    return mantine("TextInput", {
      value: draft ?? held,
      onChange: ({ target }) => setDraft(target.value),
      onKeyDown: ({ key, nativeEvent }) => key === "Enter" && !nativeEvent.isComposing && send(),
      onBlur: send,
      placeholder,
      rightSection: unit,
      rightSectionWidth: unit ? 12 + 7 * unit.length : undefined,
      rightSectionPointerEvents: "none",
      autoComplete: "off",
      size: "xs",
      className: "box",
      "aria-label": name,
    });
  }

  function Choice(props) {
    const { form, setting, name, data, abreast, searchable } = props;
    const value = useHeld(props);
    const onChange = (chosen) => chosen === value || planner.edit(form, setting, chosen);
    const common = { data, value, onChange, size: "xs", className: "choice", "aria-label": name };
    if (abreast) return mantine("SegmentedControl", { ...common, fullWidth: true, transitionDuration: 0 });
    const label = data.find((choice) => choice.value === value)?.label ?? "";
    const wrapped = label.length > ONE_LINE && { leftSection: label, className: "choice wraps" };
    return mantine("Select", { ...common, ...wrapped, allowDeselect: false, searchable });
  }

  function Switch(props) {
    const { form, setting, label } = props;
    const onChange = ({ target }) => planner.edit(form, setting, target.checked);
    return mantine("Switch", { checked: useHeld(props), onChange, label, labelPosition: "left" });
  }

  function Slider(props) {
    const { form, setting, name, min, max, step } = props;
    const held = Number(useHeld(props));
    const [dragged, setDragged] = window.React.useState(null);
    const value = dragged ?? held;

    function onChange(to) {
      if (to === value) return;
      if (!pressed) return planner.edit(form, setting, `${to}`);
      setDragged(to);
      onRelease = () => (planner.edit(form, setting, `${to}`), setDragged(null));
      clearTimeout(resting);
      resting = setTimeout(planner.checkAhead, AT_REST_MS, form, setting, `${to}`);
    }

    return mantine("Slider", { value, onChange, min, max, step, thumbLabel: name, size: "sm", thumbSize: 16 });
  }

  function release() {
    pressed = false;
    clearTimeout(resting);
    onRelease?.();
    onRelease = null;
  }

  addEventListener("pointerdown", () => (pressed = true), true);
  for (const end of ["pointerup", "pointercancel", "keydown"]) addEventListener(end, release, true);

  Object.assign(planner, { Box, Choice, Switch, Slider });
})();
