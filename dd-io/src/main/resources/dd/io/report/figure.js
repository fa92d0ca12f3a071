// The drawing as a file of its own. Styles become attributes, which editors and word processors all read.
const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray"];
const TYPE = ["font-size", "font-weight", "text-anchor"];

/**
 * Returns the whole drawing as SVG, with any bars as they stand, but without the colours and strips, which need a legend.
 * @param {SVGSVGElement} svg
 * @param {{width: number, height: number}} size
 */
function figure(svg, { width, height }) {
  const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  copy.classList.add("figure");
  copy.querySelectorAll(svg.closest(".as-fitted") ? ".reach, .strip, .missing" : ".reach, .strip").forEach((part) => part.remove());
  copy.querySelectorAll(".chosen, .asked").forEach((part) => part.classList.remove("chosen", "asked"));
  // Only an element in the page has a computed style.
  svg.after(copy);
  const styled = [...copy.querySelectorAll("rect, path, polygon, text")].map((part) => {
    const style = getComputedStyle(part);
    const names = part.tagName === "text" ? ["fill", ...TYPE] : PAINT;
    return { part, attributes: Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name).replaceAll("px", "")])) };
  });
  copy.remove();
  styled.forEach(({ part, attributes }) => fill(part, attributes, []));
  const file = shape("svg", { viewBox: `0 0 ${width} ${height}`, width, height, "font-family": "Helvetica, Arial, sans-serif" },
    shape("title", {}, document.querySelector("h1")?.textContent ?? ""), [...copy.children]);
  // A name may hold characters that XML cannot.
  return new XMLSerializer().serializeToString(file).replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

/** @type {(name: string, text: string) => void} */
function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
