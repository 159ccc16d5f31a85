// Building the page. Names are users' text, so they only ever enter it as text nodes or attribute values.

const COLORS = JSON.parse(document.body.dataset.colors);
const isNothing = (value) => value === null || value === undefined || value === "";
const range = (length) => Array.from({ length }, (_, index) => index);
const thousands = (number) => number.toLocaleString("en-US");
const counted = (number, noun, plural = `${noun}s`) => `${thousands(number)} ${number === 1 ? noun : plural}`;
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter((child) => child !== false && !isNothing(child)));
  return node;
}

const element = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);
const shape = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const heading = (text) => element("h2", {}, text);
const paragraph = (...children) => element("p", {}, children);
const note = (...children) => element("p", { class: "quiet" }, children);
const button = (text, onclick) => element("button", { type: "button", onclick }, text);
const address = (view, choices = {}) => `#${view}?${new URLSearchParams(choices)}`;
const link = (text, view, choices) => element("a", { href: address(view, choices) }, text);
const colored = (color, ...children) => [
  element("span", { class: "dot", style: `background: ${color}` }),
  children,
];
const joined = (parts, between = ", ") => parts.map((part, index) => [index ? between : "", part]);

function facts(entries) {
  const known = entries.filter(([, value]) => value !== false && !isNothing(value) && value.length !== 0);
  return element(
    "dl",
    { class: "facts" },
    known.map(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]),
  );
}

function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  element("a", { href, download: name.replace(/^[.-]|[^\p{L}\p{N}_.+-]/gu, "_").slice(-200) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
