// Builds elements and words. Users' text only ever enters the page as text nodes and attribute values.

/** @type {<E extends Element>(element: E, attributes: Attributes, children: Child[]) => E} */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      Object.assign(element, { [name]: value });
    } else {
      element.setAttribute(name, String(value));
    }
  }
  element.append(.../** @type {(Node | string)[]} */ (/** @type {unknown[]} */ (children).flat(Infinity)));
  return element;
}

/** @type {<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes, ...children: Child[]) => HTMLElementTagNameMap[K]} */
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
/** @type {(tag: string, attributes: Attributes, ...children: Child[]) => SVGElement} */
const shape = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const select = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const sum = (/** @type {number[]} */ values) => values.reduce((a, b) => a + b, 0);
/** @type {(text: Child, onclick: (event: Event) => unknown) => HTMLElement} */
const link = (text, onclick) => html("button", { class: "link", type: "button", onclick }, text);
/** @type {(name: string) => Child} */
const breakable = (name) => name.split(/(?<=_)/).map((part, i) => (i ? [html("wbr", {}), part] : part));
/** @type {(...text: Child[]) => HTMLElement} */
const numberCell = (...text) => html("td", { class: "number" }, text);
/** @type {(items: Child[]) => Child} */
const separated = (items) => items.map((item, i) => (i ? [", ", item] : item));
/** @type {(x: number) => string} */
const number = (x) => x.toLocaleString("en", { maximumFractionDigits: x < 10 ? 1 : 0 });
/** @type {(x: number, noun: string) => string} */
const count = (x, noun) => `${number(x)} ${noun}${x === 1 ? "" : "s"}`;
/** @type {(names: string[]) => string} */
const listed = (names) => names.slice(0, 5).join(", ") + (names.length > 5 ? ` and ${number(names.length - 5)} more` : "");
/** @type {(p: number) => string} */
const whole = (p) => (p < 0.005 && p >= 0 ? "<1" : p >= 0.995 ? ">99" : (100 * p).toFixed(0));
/** @type {(...text: Child[]) => HTMLElement} */
const hint = (...text) => html("p", { class: "hint" }, text);
/** @type {(first: string, ...numbers: string[]) => HTMLTableRowElement} */
const headings = (first, ...numbers) =>
  html("tr", {}, html("th", {}, first), numbers.map((text) => html("th", { class: "number" }, text)));

/**
 * Per cent, with two significant digits of a rare event, or of the rare exception to a usual one.
 * @type {(p: number, fewest: number) => string}
 */
function points(p, fewest) {
  const rare = 100 * Math.min(p, 1 - p);
  if (rare > 0 && rare < 1e-5) {
    return p < 0.5 ? "<0.00001" : ">99.99999";
  }
  const decimals = rare <= 0 ? 0 : rare >= 1 ? fewest : 1 - Math.floor(Math.log10(rare));
  return (100 * p).toFixed(decimals);
}

/**
 * Per cent in few characters, for a bar. Only what is certain or impossible shows as 100 or 0.
 * @type {(p: number) => string}
 */
const brief = (p) => (p === 0 || p === 1 ? String(100 * p) : p < 0.00005 ? "<0.01" : p > 0.99995 ? ">99.99"
  : (100 * p).toFixed(Math.min(p, 1 - p) < 0.00995 ? 2 : 1));
/** @type {(p: number) => string} */
const percent = (p) => points(p, 1) + "%";
