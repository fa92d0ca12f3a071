// Uses the report of a fit as a reader would.
{
  const { all, text, click } = judge;
  const find = (name) => {
    const box = document.getElementById("search");
    box.value = name;
    box.dispatchEvent(new Event("input"));
    click(all("#matches button")[0]);
  };
  judge.run({
    "names stay text": () => text("h1") === "<b>bold</b>" && all("img, b").length === 0 &&
      all(".node title").some((title) => title.textContent === "\x3c/script><img src=x>"),
    "nothing is loaded": () => performance.getEntriesByType("resource").length === 0,
    "the graph has every arc, by weight": () => all(".node").length === 5 && all(".arc").length === 3 &&
      new Set(all(".arc path").map((path) => path.getAttribute("stroke-width"))).size > 1,
    "the least supported table is listed first, and a table with rows is open": () => {
      const errors = all("#weakest .key").map((key) => Number(key.textContent));
      return errors.length === 5 && errors[0] === Math.max(...errors) && errors[0] > errors[4] &&
        text("#table h2") === "Large";
    },
    "only situations with few cases are said to need more": () =>
      judge.each(judge.lines(all("#needs")[0]), (line) => Number(line[2]) < 100),
    "nothing is counted that is not there": () => !/(^|\s)0 (row|case|variable|cell|table)/.test(document.body.innerText),
    "every variable has bars, error bars and its share in the data": () => all(".marginal").length === 5 &&
      [".level", ".range"].every((part) => all(`.marginal ${part}`).length === all(".marginal .raw").length) &&
      all(".node .state").length === 20,
    "the details stand beside the table": () =>
      all("#detail")[0].getBoundingClientRect().left >= all(".scroll")[0].getBoundingClientRect().right,
    "rare events keep their digits": () => percent(0.00003) === "0.0030%" && percent(0.99997) === "99.9970%",
    "the command and the version are given": () => /ddnet \d.*ddnet fit network.json/.test(text("footer")),
    "a partly shown table says so": () => (find("large"), text("#table .notice").includes("of 493 rows")),
    "search finds a variable": () => (find("sma"), all("#matches button").length === 1 && text("#table h2") === "Small"),
    "rows have heat, intervals and proportions": () => all("#rows td.heat").length === 6 &&
      all("#rows .range").length === 3 && all("#rows .raw").length === 2,
    "the empty row is marked": () => text("#rows tr.empty td") === "&amp;",
    "a row shows where it borrowed from": () =>
      (click(all("#rows tr.empty")[0]), all("#detail .link").map((link) => link.textContent).sort().join() === "\x3c!--,<5"),
    "the arrow keys move the chosen row, and keep the focus": () => {
      all("#rows tr.chosen")[0].focus();
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" }));
      return document.activeElement === all("#rows tbody tr")[1] && text("#detail h3").endsWith("\x3c!--");
    },
    "a variable in the graph opens its table": () => (click(all(".node")[2]), text("#table h2") === "A"),
  });
}
