// The evidence for each arc, and the arcs that seem to be missing.
const MOST_DASHED = 20;
/** @type {ArcEvidence | null} */
const arcEvidence = JSON.parse(byId("arc-evidence").textContent);
const indices = new Map(variables.map(({ name }, v) => [name, v]));
const ends = (/** @type {Arc} */ { parent, child }) => [parent, child].map((name) => indices.get(name) ?? -1);
const nats = (/** @type {number} */ gain) => gain.toFixed(1).replace("-", "−");

/** @type {(arc: Arc) => string} */
const verdict = (arc) => ({
  supported: "supported",
  undecided: "too few cases to tell",
  small: `mean effect under ${count(Math.ceil(100 * arc.shift), "point")}`,
})[arc.verdict];

/**
 * A dashed arrow between two boxes. Of several bows, it takes the one that is least hidden by other boxes.
 * @param {Box} from
 * @param {Box} to
 * @param {Box[]} boxes
 */
function dashedArrow(from, to, boxes) {
  /** @type {(box: Box, point: number[]) => boolean} */
  const holds = (box, [x, y]) => Math.abs(x - box.x) <= box.width / 2 + 1 && Math.abs(y - box.y) <= box.height / 2 + 1;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const curves = [0.1, -0.1, 0.3, -0.3, 0.5, -0.5, 0.8, -0.8].map((bow) => Array.from({ length: 121 }, (_, i) => {
    const [t, aside] = [i / 120, 2 * bow * i * (120 - i) / 120 ** 2];
    return [from.x + t * dx - aside * dy, from.y + t * dy + aside * dx];
  }).filter((point) => !holds(from, point) && !holds(to, point)));
  const [right, bottom] = [Math.max(...boxes.map((box) => box.x + box.width / 2)), Math.max(...boxes.map((box) => box.y + box.height / 2))];
  const lost = (/** @type {number[]} */ point) => Math.min(...point) < 0 || point[0] > right + 20 || point[1] > bottom + 10
    ? 5 : Number(boxes.some((box) => holds(box, point)));
  // Between neighbours, a straight arrow would be too short to show its dashes.
  const length = (/** @type {number[][]} */ curve) => Math.hypot(dx, dy) * curve.length / 120;
  const curve = best(curves, (each) => Math.min(length(each), 40) - sum(each.map(lost)));
  const [[x0, y0], [x, y]] = curve.slice(-2);
  const angle = Math.atan2(y - y0, x - x0);
  const wing = (/** @type {number} */ turn) => [x - 9 * Math.cos(angle + turn), y - 9 * Math.sin(angle + turn)];
  const text = (/** @type {number[][]} */ line) => line.flat().map((place) => place.toFixed(1)).join(" ");
  return [shape("path", { d: `M${text(curve.filter((_, i) => i % 3 === 0 || i === curve.length - 1))}` }),
    shape("polygon", { points: text([[x, y], wing(0.45), wing(-0.45)]) })];
}

/**
 * Adds each arc's evidence to its tooltip, and draws the missing arcs.
 * @param {SVGSVGElement} svg
 * @param {ArcEvidence} evidence
 */
function drawArcEvidence(svg, { arcs, missing }) {
  for (const arc of arcs) {
    const [from, to] = ends(arc);
    svg.querySelector(`[data-from="${from}"][data-to="${to}"] title`)?.append(`; ${verdict(arc)}, with a gain of ${nats(arc.gain)} nats`);
  }
  const nodes = [.../** @type {NodeListOf<SVGGElement>} */ (svg.querySelectorAll(".node"))];
  const boxes = nodes.map((node) => {
    const [top, width, height] = ["y", "width", "height"].map((name) => Number(node.querySelector("rect")?.getAttribute(name)));
    const { e: x, f: y } = node.transform.baseVal[0].matrix;
    return { x, y: y + top + height / 2, width, height };
  });
  for (const arc of missing.slice(0, MOST_DASHED).filter((each) => !ends(each).includes(-1))) {
    const [from, to] = ends(arc);
    nodes[0].before(shape("g", { class: "missing" },
      shape("title", {}, `${arc.parent} → ${arc.child} seems to be missing: it gains ${nats(arc.gain)} nats`),
      dashedArrow(boxes[from], boxes[to], boxes)));
  }
}

/**
 * @param {ArcEvidence} evidence
 * @param {(v: number) => Child} variableLink
 */
function showArcs({ cases, arcs, missing, threshold, unexamined }, variableLink) {
  /** @type {(list: Arc[], judged: boolean) => Node | string} */
  const table = (list, judged) => list.length ? html("div", { class: "list" }, html("table", {},
    html("tr", {}, html("th", {}, "Arc"), judged ? html("th", {}, "Evidence") : "", ["Gain", "Cases"].map((text) => html("th", { class: "number" }, text))),
    list.map((arc) => {
      const [from, to] = ends(arc).map((v, i) => (v < 0 ? [arc.parent, arc.child][i] : variableLink(v)));
      return html("tr", {}, html("td", {}, from, " → ", to), judged ? html("td", { class: `words ${arc.verdict}` }, verdict(arc)) : "",
        numberCell(nats(arc.gain)), numberCell(number(arc.cases)));
    }))) : "";
  const has = (/** @type {string} */ kind) => arcs.filter((arc) => arc.verdict === kind).length;
  byId("arcs").hidden = arcs.length === 0;
  byId("arcs").append(table([...arcs].reverse(), true),
    hint(`The cases support ${has("supported") ? number(has("supported")) : "none"} of ${count(arcs.length, "arc")}; the weakest come first. `,
      "The gain is how much better left-out cases are predicted with the arc, in nats, and from 3 it is supported. ",
      has("undecided") ? "Too few cases to tell does not mean no effect: the effect may still be large. " : "",
      has("small") ? "A small mean effect may still be large in a rare situation. " : "",
      page.learned ? "On the cases that chose it, a learned arc's gain is too high." : ""));
  byId("missing").hidden = false;
  byId("missing").append(table(missing, false), missing.length
    ? hint(`Each gains over ${nats(threshold)} nats in ${count(cases, "case")}, which chance is unlikely to give. `,
      "Several may stand for one fault, so add the first and fit again. The gain shows no direction. ",
      missing.length > MOST_DASHED ? `The first ${MOST_DASHED} are drawn.` : "")
    : html("p", {}, `None shows in ${count(cases, "case")}; more cases might show one.`),
  unexamined.length ? hint(`Not every further parent of ${listed(unexamined)} was tried: the table would be too large, or no case has all of it.`) : "");

  const dashed = /** @type {HTMLInputElement} */ (byId("show-missing"));
  byId("missing-note").hidden = missing.length === 0;
  dashed.onchange = () => byId("canvas").classList.toggle("as-fitted", !dashed.checked);
}
