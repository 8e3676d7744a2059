// What the other scripts share: Dash's components, and the address bar.
// Dash loads scripts in the order of their names, and this one must come first.
window.dash_clientside = window.dash_clientside || {};

window.planner = (() => {
  const OUTGROWN = "The address bar cannot hold so many settings: a reload loses them. Use Save";
  const tokens = {};
  let outgrown = false;
  let page = { parameters: [] };

  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  // Keeps a value in a Map that holds only the `most` last used.
  function keep(map, key, value, most) {
    map.delete(key);
    map.set(key, value);
    if (map.size > most) map.delete(map.keys().next().value);
  }

  // A component's props, or null if it is not on the page. Asked for one that is not, Dash throws
  // if the id is a string and gives the whole layout if it is a pattern.
  function propsOf(id) {
    const { getLayout, stringifyId } = window.dash_component_api;
    try {
      const { props } = getLayout(id);
      return stringifyId(props.id) === stringifyId(id) ? props : null;
    } catch {
      return null;
    }
  }

  // Dash swaps the page a moment before it tells us, and a reply or a timer can fall in between.
  function setProps(id, props) {
    if (propsOf(id)) window.dash_clientside.set_props(id, props);
  }

  // A broken link stays in the address bar, with its notice, until the user makes a change.
  function mirror() {
    if (page.broken || page.path !== location.pathname) return;
    if (!page.parameters.every(([form]) => tokens[form])) return;
    const query = new URLSearchParams(page.parameters.map(([form, name]) => [name, tokens[form]]));
    const tooLong = `${query}`.length > page.longest;
    if (tooLong && !outgrown) {
      const where = document.querySelector("[data-export=save]") ? "" : " on the Planner";
      window.planner.toast(`${OUTGROWN}${where}.`, { tone: "asking" });
    }
    outgrown = tooLong;
    const search = query.size && !tooLong ? `?${query}` : "";
    history.replaceState(history.state, "", page.path + search + location.hash);
  }

  function remember(form, token) {
    if (tokens[form] && tokens[form] !== token && page.broken) {
      page.broken = false;
      setProps("notices", { children: null });
    }
    tokens[form] = token;
    mirror();
  }

  // After a change of page has been given up, the address must name the page that is still shown.
  function stayOnPage() {
    if (page.path && page.path !== location.pathname) setProps("location", { pathname: page.path });
  }

  window.dash_clientside.shell = {
    opened(opened) {
      if (!opened) return;
      page = { ...opened, path: location.pathname };
      document.title = page.title;
      window.planner.stopQuestionsOfOtherPages();
      mirror();
      requestAnimationFrame(() => {
        for (const link of document.querySelectorAll("nav a")) {
          link.ariaCurrent = link.classList.contains("current") ? "page" : null;
        }
      });
    },
  };

  function goTo(part) {
    part.tabIndex = -1;
    part.focus({ preventScroll: true });
    part.scrollIntoView();
  }

  document.addEventListener("click", ({ target }) => {
    const menu = document.querySelector(".masthead .menu");
    if (menu) menu.ariaExpanded = target === menu && menu.ariaExpanded === "false";
    if (target.matches("nav a.current")) setTimeout(mirror);
    if (target.matches(".skip")) goTo(document.querySelector("main h1"));
    if (target.matches(".to-settings")) goTo(document.querySelector(".sidebar"));
  });

  const formsOfPage = () => page.parameters.map(([form]) => form);

  return { formsOfPage, keep, pause, propsOf, remember, setProps, stayOnPage };
})();
