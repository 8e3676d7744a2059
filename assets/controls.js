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
  let replaced;

  const mantine = (kind, props) => window.React.createElement(window.MantineCore[kind], props);

  // `value` is what the page was drawn with, and stands until the form has been checked.
  function useHeld({ form, setting, value }, read = planner.shown) {
    return window.React.useSyncExternalStore(planner.followForms, () => read(form, setting)) ?? value;
  }

  // Renaming a role or space replaces its boxes, just as the user moves on to one of them.
  function useSuccession(setting, draft, setDraft) {
    const { useLayoutEffect, useRef } = window.React;
    const [input, latest] = [useRef(), useRef()];
    latest.current = draft;
    useLayoutEffect(() => {
      const box = input.current;
      const place = () => [...document.querySelectorAll(".site-item .box input")].indexOf(box);
      if (replaced && replaced.setting !== setting && replaced.place === place()) {
        box.focus();
        if (replaced.draft === null) box.select();
        setDraft(replaced.draft);
      }
      return () => {
        if (box !== document.activeElement || place() < 0) return;
        replaced = { setting, place: place(), draft: latest.current };
        setTimeout(() => (replaced = null));
      };
    }, []);
    return input;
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
      ref: useSuccession(setting, draft, setDraft),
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
    const [sought, setSought] = window.React.useState(null);
    const common = { data, value, onChange, size: "xs", className: "choice", "aria-label": name };
    if (abreast) return mantine("SegmentedControl", { ...common, fullWidth: true, transitionDuration: 0 });
    const label = data.find((choice) => choice.value === value)?.label ?? "";
    const wrapped = label.length > ONE_LINE && { leftSection: label, className: "choice wraps" };
    // What is typed replaces the chosen label, which comes back if nothing else is chosen.
    const search = searchable && {
      searchable,
      searchValue: sought ?? label,
      onSearchChange: setSought,
      onClick: ({ target }) => target.value === label && target.select(),
      onDropdownClose: () => setSought(null),
      nothingFoundMessage: "Nothing matches",
    };
    return mantine("Select", { ...common, ...wrapped, ...search, allowDeselect: false });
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

    // Its box may hold a value beyond its ends, and an arrow key must step from there.
    const ends = { min: Math.min(min, held), max: Math.max(max, held) };
    return mantine("Slider", { value, onChange, ...ends, step, thumbLabel: name, size: "sm", thumbSize: 16 });
  }

  function release() {
    pressed = false;
    clearTimeout(resting);
    onRelease?.();
    onRelease = null;
  }

  // A finger on a slider does not take the focus from a box, nor in Safari does one on a button.
  function press({ target }) {
    pressed = true;
    if (target.closest?.("button, a, .mantine-Slider-root")) document.querySelector(".box input:focus")?.blur();
  }

  // A finger that lands on a track may be scrolling the page. A tap there still comes as a click.
  function spareTrack(event) {
    const within = (part) => event.target.closest?.(`.mantine-Slider-${part}`);
    if (within("root") && !within("thumb")) event.stopPropagation();
  }

  addEventListener("pointerdown", press, true);
  addEventListener("touchstart", spareTrack, true);
  for (const end of ["pointerup", "pointercancel", "keydown"]) addEventListener(end, release, true);

  Object.assign(planner, { Box, Choice, Switch, Slider });
})();
