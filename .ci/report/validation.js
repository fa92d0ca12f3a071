// Compares the page of a validation with the JSON of the same command.
{
  const { expected, all, shows, lines, each } = judge;
  const inEachTarget = (holds) => each(expected.targets, (target, t) => holds(target, all(".target")[t]));
  const inEachState = (holds) => inEachTarget((target, card) => each(target.states, (_, x) => holds(target, x, all(".marginal", card)[x])));

  // The area under a drawn curve, as a share of its frame.
  function area(curve) {
    const frame = all(".frame", curve.parentNode)[0].getBBox();
    const points = [...curve.points];
    const height = (point) => frame.y + frame.height - point.y;
    return points.slice(1).reduce((sum, point, i) => sum + (point.x - points[i].x) * (height(point) + height(points[i])) / 2, 0) /
      (frame.width * frame.height);
  }

  judge.run({
    "names stay text": () => all("img, b").length === 0 && inEachTarget((target, card) => all("h2", card)[0].textContent.startsWith(target.name)),
    "nothing is loaded": () => performance.getEntriesByType("resource").length === 0,
    "each score stands with its error and its baseline": () => inEachTarget((target, card) =>
      ["error", "log_loss", "brier"].every((key, i) => [target, target.standard_errors, target.baseline].every((part, j) =>
        shows(lines(all(".scores", card)[0])[i][j + 1], (key === "error" ? 100 : 1) * part[key])))),
    "the confusion matrix has true states as rows": () => inEachTarget((target, card) =>
      each(lines(all(".confusion", card)[0]), ([state, ...counts], x) =>
        state === target.states[x] && each(counts, (text, y) => shows(text, target.confusion[x][y])))),
    "the AUC is given, and is the area under the drawn curve": () => inEachState((target, x, card) => target.auc[x] === null
      ? all(".curve", card).length === 0
      : shows(all(".auc", card)[0].textContent, target.auc[x]) && Math.abs(area(all(".curve", card)[0]) - target.auc[x]) < 0.01),
    "each bin of the calibration has its dot": () => inEachState((target, x, card) => each(target.calibration[x], (bin, i) => {
      const [cases, predicted, observed] = all(".bin title", card)[i].textContent.split(/[:,] /);
      return shows(cases, bin.cases) && shows(predicted, 100 * bin.predicted) && shows(observed, 100 * bin.observed);
    })),
  });
}
