// The address decides what is shown: #view?choices opens a view over the page, and any other is a place in the page.

const VIEWS = new Map(
  Object.entries({
    search: searchView,
    gene: geneView,
    block: blockView,
    blocks: blocksView,
    event: eventView,
    region: regionView,
    family: familyView,
    families: familiesView,
    class: classView,
    term: termView,
    terms: termsView,
    branch: branchView,
    "tree-event": treeEventView,
    orthogroup: orthogroupView,
    "gene-family": geneFamilyView,
    changed: changedView,
    pair: pairView,
    pairs: pairsView,
    "pair-block": pairBlockView,
    "pair-region": pairRegionView,
  }),
);
const KEPT_VIEWS = 20;
const FEW_FIGURES = 50;
const [main, overlay, searchBox] = ["main", "#view", "#gene-search"].map((selector) =>
  document.querySelector(selector),
);
const pageTitle = document.title;
const opened = new Map(); // by address, so that Back finds a view sorted and scrolled as it was left
let shown;

async function build(view, choices) {
  const { title, content } = await view(choices).catch((error) => {
    if (!(error instanceof Missing)) throw error;
    return { title: "Not in this page", content: paragraph(error.message) };
  });
  const ways = element(
    "div",
    { class: "controls" },
    button("← Back", () => history.back()),
    element("a", { href: "#report" }, "To the report"),
  );
  return { title, scroll: 0, node: element("div", {}, ways, element("h1", {}, title), content) };
}

async function route() {
  const { hash } = location;
  const [name, query] = hash.slice(1).split("?");
  const choices = Object.fromEntries(new URLSearchParams(query));
  const view =
    query !== undefined && VIEWS.get(name) && (opened.get(hash) ?? (await build(VIEWS.get(name), choices)));
  if (hash !== location.hash) return; // the reader has gone on
  if (shown) shown.scroll = overlay.scrollTop;
  shown = view;
  main.inert = Boolean(view);
  overlay.hidden = !view;
  overlay.replaceChildren(view ? view.node : "");
  document.title = view ? `paradrift: ${view.title}` : pageTitle;
  const asked = name === "search" ? (choices.for ?? "") : "";
  if (searchBox.value.trim() !== asked.trim()) searchBox.value = asked;
  if (!view) return;
  overlay.scrollTop = view.scroll;
  if (document.activeElement !== searchBox) overlay.focus();
  opened.set(hash, view);
  if (opened.size > KEPT_VIEWS) opened.delete(opened.keys().next().value);
}

/** All the letters of one search are one step back. */
function search() {
  const isSearching = location.hash.startsWith("#search?");
  const next = searchBox.value.trim() ? address("search", { for: searchBox.value }) : "#report";
  if (isSearching) location.replace(next);
  else if (next !== "#report") location.hash = next;
}

async function saveOnClick(event) {
  const anchor = event.target.closest("a[data-packed], a[data-picture]");
  if (!anchor) return;
  if (!anchor.dataset.packed) {
    anchor.href = anchor.closest("figure").querySelector("img").src; // so that the page holds it only once
    return;
  }
  event.preventDefault();
  saveFile(anchor.download, await unpack(anchor.dataset.packed).blob());
}

/** Each is drawn when it comes near, or before printing, which cannot wait for data to be unpacked. */
function prepareDotPlots() {
  const waiting = new Map();
  const draw = (holder) => {
    if (waiting.has(holder)) holder.replaceChildren(ownDotPlot(waiting.get(holder)));
    waiting.delete(holder);
  };
  const near = new IntersectionObserver(
    (entries) => entries.filter((one) => one.isIntersecting).forEach((one) => draw(one.target)),
    { rootMargin: "800px" },
  );
  addEventListener("beforeprint", () => [...waiting.keys()].forEach(draw));
  (async () => {
    for (const holder of document.querySelectorAll("[data-dot-plot]")) {
      waiting.set(holder, await loadGenome(holder.dataset.dotPlot));
      near.observe(holder);
    }
  })();
}

/** Many figures would delay the first screen, so most load afterwards. All must be there for printing. */
function loadFigures() {
  const images = [...document.images];
  const loadSome = (number) => images.splice(0, number).forEach((image) => (image.loading = "eager"));
  loadSome(images.length <= FEW_FIGURES ? FEW_FIGURES : 0);
  addEventListener("beforeprint", () => loadSome(images.length));
  addEventListener("load", async () => {
    while (images.length) {
      await new Promise((resume) => setTimeout(resume, 50));
      loadSome(1);
    }
  });
}

function unfoldForPrinting() {
  let folded = [];
  addEventListener("beforeprint", () =>
    (folded = [...document.querySelectorAll("details:not([open])")]).forEach((fold) => (fold.open = true)),
  );
  addEventListener("afterprint", () => folded.forEach((fold) => (fold.open = false)));
}

document.querySelectorAll("table.sortable").forEach(makeSortable);
document.addEventListener("click", saveOnClick);
searchBox.addEventListener("input", search);
addEventListener("hashchange", route);
loadFigures();
unfoldForPrinting();
prepareDotPlots();
if (searchBox.value) search(); // typed while the page was loading
route();
