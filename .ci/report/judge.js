// Appended to a page by ./check, after the JSON that the same command wrote and before the checks.
// These scripts run inline, so they spell the angle bracket of a closing tag or a comment as \x3c.
const judge = (() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];

  // Whether a text such as "12.5%", "1,024" or ">99" is a value, to the digits that it shows.
  function shows(text, value) {
    const [, sign, digits, decimals = ""] = text.match(/([<>]?)([\d,]+)(?:\.(\d+))?/);
    const shown = Number(`${digits.replaceAll(",", "")}.${decimals}`);
    return sign === "<" ? value < shown : sign === ">" ? value > shown : Math.abs(shown - value) <= 0.51 * 10 ** -decimals.length;
  }

  return {
    expected: JSON.parse(document.getElementById("expected").textContent),
    all,
    shows,
    text: (selector) => document.querySelector(selector).textContent,
    click: (element) => element.dispatchEvent(new MouseEvent("click", { bubbles: true })),
    // The texts of the cells of each line below a table's headings.
    lines: (root) => all("tr", root).map((line) => all("td", line).map((cell) => cell.textContent)).filter((line) => line.length),
    // Like Array.every, but an empty list fails.
    each: (items, holds) => items.length > 0 && items.every(holds),
    // Leaves the verdict in an output element.
    run(checks) {
      const failed = Object.keys(checks).filter((name) => {
        try {
          return !checks[name]();
        } catch {
          return true;
        }
      });
      const verdict = `${Object.keys(checks).length - failed.length} passed, ${failed.length} failed`;
      document.body.append(Object.assign(document.createElement("output"), { textContent: [verdict, ...failed].join("; ") }));
    },
  };
})();
