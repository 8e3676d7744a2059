// Draws the charts into the server's slide and report, and turns the slide into a picture.
(() => {
  const { planner } = window;
  const SLIDE = { width: 1920, height: 1080 };
  const SMALLEST_HEADLINE_PX = 17;
  const PAGE_PX = 950; // the printable height of US Letter, which is less than A4's
  const RESULT_PAGES = 2;
  const SMALLEST_PRINT_PX = 8.5;
  const SMALLEST_SHEET_PX = 7.5;
  const PRINTED_SCALE = 0.75;

  const parse = (text, type) => new DOMParser().parseFromString(text, type);
  const fromHtml = (html) => parse(html, "text/html").body.firstElementChild;

  // As vectors, to fill the space that each has been given, with type of `scale` times its size.
  async function drawCharts(root, answers, scale) {
    await Promise.all([document.fonts.ready, planner.plotly]);
    for (const plot of root.querySelectorAll(".doc-plot")) {
      const { figure } = answers[plot.dataset.answer].charts[plot.dataset.chart];
      const size = { width: plot.clientWidth / scale, height: plot.clientHeight / scale };
      const url = await window.Plotly.toImage(structuredClone(figure), { format: "svg", ...size });
      const drawing = decodeURIComponent(url.slice(url.indexOf(",") + 1));
      plot.append(parse(drawing, "image/svg+xml").documentElement);
    }
  }

  function dataUrl(blob) {
    const reader = new FileReader();
    reader.readAsDataURL(blob);
    return new Promise((resolve) => (reader.onload = () => resolve(reader.result)));
  }

  // A picture can fetch nothing, so it carries its own styles and fonts.
  async function portableStyles() {
    const sheets = [...document.styleSheets].filter(({ href }) => /(theme|exports)\.css/.test(href));
    const rules = sheets.flatMap(({ cssRules, href }) =>
      [...cssRules].map(async ({ cssText }) => {
        const font = cssText.match(/url\("(.+?\.woff2)"\)/)?.[1];
        if (!font) return cssText;
        const response = await fetch(new URL(font, href));
        return cssText.replace(font, await dataUrl(await response.blob()));
      }),
    );
    return (await Promise.all(rules)).join("\n");
  }

  async function picture(slide) {
    const style = planner.element("style", {}, await portableStyles());
    const markup = [style, slide].map((node) => new XMLSerializer().serializeToString(node));
    const box = `viewBox="0 0 ${slide.offsetWidth} ${slide.offsetHeight}"`;
    const svg =
      `<svg xmlns="http://www.w3.org/2000/svg" width="${SLIDE.width}" height="${SLIDE.height}" ` +
      `${box}><foreignObject width="100%" height="100%">${markup.join("")}</foreignObject></svg>`;
    const image = new Image();
    image.src = await dataUrl(new Blob([svg], { type: "image/svg+xml" }));
    await image.decode();
    const canvas = planner.element("canvas", SLIDE);
    canvas.getContext("2d").drawImage(image, 0, 0);
    return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
  }

  function fitOnTwoLines(headline) {
    let size = parseFloat(getComputedStyle(headline).fontSize);
    while (headline.offsetHeight > 3 * size && size > SMALLEST_HEADLINE_PX) {
      headline.style.fontSize = `${--size}px`;
    }
  }

  async function slide(html, answers) {
    const sheet = fromHtml(html);
    const stage = planner.element("div", { className: "doc-stage", inert: true }, sheet);
    document.body.append(stage);
    try {
      fitOnTwoLines(sheet.querySelector("h1"));
      await drawCharts(sheet, answers, 1);
      return await picture(sheet);
    } finally {
      stage.remove();
    }
  }

  // A row of blocks that does not fit on a page starts the next.
  function pagesOf(results) {
    const boxes = [...results.children].map((block) => block.getBoundingClientRect());
    let [pages, top] = [1, boxes[0].top];
    for (const box of boxes) {
      if (box.bottom - top > PAGE_PX) [pages, top] = [pages + 1, box.top];
    }
    return pages;
  }

  // If need be, charts after the second answer's first give way, then whatever is last. All are named.
  function fitResults(results, pages) {
    const [first, ...rest] = results.querySelectorAll(".doc-block");
    const isMinor = (block) => {
      const { answer, chart } = block.querySelector(".doc-plot")?.dataset ?? {};
      return Number(answer > 1 || (answer > 0 && chart > 0));
    };
    const blocks = [first, ...rest.toSorted((a, b) => isMinor(a) - isMinor(b))];
    const mention = results.querySelector(".doc-left-out");
    const [lead, titles] = [mention.textContent, []];
    while (pagesOf(results) > pages && blocks.length > 1) {
      const block = blocks.pop();
      titles.unshift(block.querySelector("h2").textContent);
      block.remove();
      Object.assign(mention, { hidden: false, textContent: `${lead}${titles.join("; ")}.` });
    }
  }

  const heightOf = (part) => parseFloat(getComputedStyle(part).height);

  // On one page if smaller type allows it.
  function fitOnAPage(part, smallest) {
    let size = parseFloat(getComputedStyle(part).fontSize);
    while (heightOf(part) > PAGE_PX && size > smallest) part.style.fontSize = `${(size -= 0.25)}px`;
  }

  // The report covers the page until it is closed, and is then all that the browser prints.
  async function preview(html, answers, name) {
    const { button, element } = planner;
    const app = document.getElementById("react-entry-point");
    const [report, title, opener] = [fromHtml(html), document.title, document.activeElement];
    const print = button("Print or save as PDF", () => window.print(), "primary");
    const bar = element("div", { className: "doc-bar" }, print, button("Close", close));
    const cover = element("div", { className: "doc-preview", role: "dialog" }, bar, report);
    function close() {
      cover.remove();
      app.inert = false;
      document.title = title;
      opener.focus();
      removeEventListener("popstate", close);
    }
    Object.assign(cover, { ariaLabel: "Report", ariaModal: "true", tabIndex: -1 });
    cover.onkeydown = ({ key }) => key === "Escape" && close();
    addEventListener("popstate", close);
    app.inert = true;
    document.title = name.replace(/\.pdf$/, ""); // browsers name the PDF after the title
    document.body.append(cover);
    print.focus();
    const [results, inputs] = report.children;
    if (inputs) {
      fitOnAPage(inputs, SMALLEST_PRINT_PX);
      fitResults(results, RESULT_PAGES);
    } else {
      fitOnAPage(results, SMALLEST_PRINT_PX);
      results.classList.toggle("doc-tight", heightOf(results) > PAGE_PX);
      fitOnAPage(results, SMALLEST_SHEET_PX);
    }
    await drawCharts(report, answers, PRINTED_SCALE);
  }

  planner.documents = { preview, slide };
})();
