// Each target's scores, confusion matrix, ROC curves and reliability diagrams.
const MOST_STATES = 24;
/** @type {{targets: Validation[]}} */
const { targets } = JSON.parse(byId("data").textContent);
/** @type {(x: number | null) => string} */
const fixed = (x) => (x === null ? "–" : Number.isFinite(x) ? x.toFixed(3) : "infinite");

/** @type {(target: Validation) => HTMLElement} */
function scores(target) {
  /** @type {(key: keyof Scores, label: string, format: (score: number) => string) => HTMLElement} */
  const line = (key, label, format) => html("tr", {}, html("td", {}, label),
    [target, target.standard_errors, target.baseline].map((part) => numberCell(part[key] === null ? "–" : format(part[key]))));
  return html("div", { class: "scores" }, html("h3", {}, "Scores, where lower is better"),
    html("table", {}, headings("", "This network", "Standard error", "Overall shares"),
      line("error", "Error rate", percent), line("log_loss", "Log-loss", fixed), line("brier", "Brier score", fixed)));
}

/** @type {(target: Validation, shown: number[]) => HTMLElement} */
function confusion({ states, confusion: counts }, shown) {
  /** @type {(x: number, y: number) => HTMLElement} */
  const cell = (x, y) => {
    const share = counts[x][y] / (sum(counts[x]) || 1);
    return html("td", { class: "number", style: `background: hsl(${x === y ? 211 : 24} 68% ${100 - 30 * share}%)` }, number(counts[x][y]));
  };
  return html("div", { class: "confusion" }, html("h3", {}, "Cases, by true state and most probable state"),
    html("table", {}, headings("True ↓ Predicted →", ...shown.map((y) => states[y])),
      shown.map((x) => html("tr", {}, html("td", {}, states[x]), shown.map((y) => cell(x, y))))));
}

/**
 * A square chart from 0 to some top on both axes. The marks get the maps from values to places.
 * @type {(across: string, upwards: string, top: number, marks: (x: Scale, y: Scale) => Child) => SVGElement}
 */
function chart(across, upwards, top, marks) {
  /** @type {Scale} */
  const x = (value) => 48 + 190 * value / top;
  /** @type {Scale} */
  const y = (value) => 198 - 190 * Math.max(0, Math.min(1, value / top));
  /** @type {(value: number) => string} */
  const tick = (value) => `${Number((100 * value).toPrecision(2))}%`;
  return shape("svg", { class: "chart", viewBox: "0 0 256 234", role: "img", "aria-label": `${upwards} against ${across}` },
    shape("rect", { class: "frame", x: x(0), y: y(top), width: 190, height: 190 }),
    shape("path", { class: "chance", d: `M${x(0)} ${y(0)}L${x(top)} ${y(top)}` }),
    [0, top / 2, top].map((value) => [shape("text", { x: x(value), y: 212 }, tick(value)), shape("text", { x: 31, y: y(value) + 4 }, tick(value))]),
    shape("text", { x: x(top / 2), y: 228 }, across),
    shape("text", { transform: `translate(10 ${y(top / 2)}) rotate(-90)` }, upwards), marks(x, y));
}

/** @type {(found: number[]) => SVGElement} */
const roc = (found) => chart("other cases taken for it", "its cases found", 1, (x, y) =>
  shape("polyline", { class: "curve", points: [`${x(0)},${y(0)}`, ...found.map((share, i) => `${x(i / (found.length - 1))},${y(share)}`)].join(" ") }));

/**
 * A rare state gets a shorter axis.
 * @type {(bins: Bin[]) => SVGElement}
 */
function reliability(bins) {
  const most = Math.max(...bins.map((bin) => Math.max(bin.observed, bin.predicted + 2 * bin.standard_error)));
  const top = [0.001, 0.002, 0.01, 0.02, 0.1, 0.2, 0.5].find((end) => end >= most) ?? 1;
  return chart("predicted", "observed", top, (x, y) => [
    bins.map(({ predicted, standard_error: error }) =>
      shape("path", { class: "spread", d: `M${x(predicted)} ${y(predicted - 2 * error)}V${y(predicted + 2 * error)}` })),
    bins.map(({ cases, predicted, observed }) => shape("circle", { class: "bin", cx: x(predicted), cy: y(observed), r: 3.2 },
      shape("title", {}, `${count(cases, "case")}: ${percent(predicted)} predicted, ${percent(observed)} observed`)))]);
}

/** @type {(target: Validation, x: number) => HTMLElement} */
function stateCard(target, x) {
  const auc = target.auc[x];
  return html("div", { class: "marginal" },
    html("h3", {}, target.states[x], html("span", { class: "hint auc" },
      auc === null ? "no AUC without cases of both kinds" : `AUC ${fixed(auc)} ± ${fixed(target.standard_errors.auc[x])}`)),
    auc === null ? "" : roc(target.roc[x]), reliability(target.calibration[x]));
}

/** @type {(target: Validation) => HTMLElement} */
function targetCard(target) {
  /** @type {(x: number) => number} */
  const cases = (x) => sum(target.confusion[x]);
  const shown = [...target.states.keys()].sort((a, b) => cases(b) - cases(a)).slice(0, MOST_STATES).sort((a, b) => a - b);
  return html("section", { class: "card target" },
    html("h2", {}, target.name, html("span", { class: "hint" }, ` ${count(target.cases, "case")}`)),
    shown.length < target.states.length
      ? html("p", { class: "notice" }, `Showing the ${shown.length} commonest of ${number(target.states.length)} states. The JSON holds them all.`) : "",
    html("div", { class: "panels" }, scores(target), confusion(target, shown)),
    html("div", { class: "states" }, shown.map((x) => stateCard(target, x))),
    hint("Left, the ROC curve: guessing follows the dashed line, and has an AUC of 0.5. Right, the reliability: ",
      "if the probabilities are right, about 19 dots in 20 lie within their bars."));
}

select("main").append(...targets.map(targetCard));
