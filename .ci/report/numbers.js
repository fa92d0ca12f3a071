// Compares the numbers that the report of a fit shows with the fit's JSON.
{
  const { expected, all, shows, click, lines, each } = judge;
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const named = (name) => expected.variables.find((variable) => variable.name === name);
  const rowOf = (variable, states) => variable.table.find((row) => row.given.join("\n") === states.join("\n"));
  const showsCell = ([estimate, interval], row, x) => shows(estimate, 100 * row.probabilities[x]) &&
    shows(interval.split("–")[0], 100 * row.lower[x]) && shows(interval.split("–")[1], 100 * row.upper[x]);
  const inEachTable = (holds) => each(expected.variables, (variable, v) => (click(all(".node")[v]), holds(variable)));

  // By summing over the parents. In the checked network they are all roots.
  const arises = (variable, row) => row.given.map((state, w) => {
    const parent = named(variable.parents[w]);
    return parent.table[0].probabilities[parent.states.indexOf(state)];
  }).reduce((a, b) => a * b, 1);

  judge.run({
    "each row has its cases, its estimates and its interval": () => inEachTable((variable) => each(variable.states, (_, x) => {
      click(all("#rows th.heat button")[x]);
      const parents = variable.parents.length;
      return each(lines(all("#rows")[0]), (line) => {
        const row = rowOf(variable, line.slice(0, parents));
        return shows(line[parents].replace("none", "0"), sum(row.counts)) && showsCell(line.slice(-2), row, x) &&
          row.probabilities.every((p, y) => line[parents + 1 + y] === "" || shows(line[parents + 1 + y], 100 * p));
      });
    })),
    "the details are those of the chosen row": () => inEachTable((variable) => {
      const row = rowOf(variable, all("#rows tr.chosen td").slice(0, variable.parents.length).map((cell) => cell.textContent));
      return each(lines(all("#detail .states")[0]), (line, x) => shows(line[1], row.counts[x]) && showsCell(line.slice(2), row, x));
    }),
    "the marginals follow from the tables, and the shares from the counts": () => each(all(".marginal"), (card) => {
      const variable = named(all("h3 button", card)[0].textContent);
      return each(lines(card), ([state, , estimate, share]) => {
        const x = variable.states.indexOf(state);
        return shows(estimate, 100 * sum(variable.table.map((row) => arises(variable, row) * row.probabilities[x]))) &&
          shows(share, 100 * sum(variable.table.map((row) => row.counts[x])) / expected.fit.cases);
      });
    }),
    "empty rows are counted": () => each(lines(all("#weakest")[0]), ([name, empty]) =>
      shows(empty || "0", named(name).table.filter((row) => sum(row.counts) === 0).length)),
    "a situation that needs cases has its own frequency and count": () => each(lines(all("#needs")[0]), ([where, often, cases]) => {
      const [name, situation] = where.split(" when ");
      const row = rowOf(named(name), situation.split(", ").map((pair) => pair.split("\u00a0").at(-1)));
      return shows(often, 100 * arises(named(name), row)) && shows(cases, sum(row.counts));
    }),
  });
}
