// Explores reports with a real mouse and keyboard. Every expected number is what a ddnet command prints.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { AWKWARD, attempt, check, ddnet, finish, pick, randomNetwork } from "./rig.mjs";

const texts = (page, selector) => page.locator(selector).allTextContents();
const state = (page, v, x) => page.locator("#belief-cards .beliefs").nth(v).locator(".belief").nth(x);
const beliefs = (page) => page.$$eval("#belief-cards .beliefs", (cards) =>
  cards.map((card) => [...card.querySelectorAll(".belief")].map((line) => parseFloat(line.dataset.p))));
const cells = (page, selector) => page.$$eval(`${selector} tr:has(td)`, (lines) => lines.map((line) => [...line.cells].map((cell) => cell.textContent)));
const near = (shown, value, tolerance) => assert(Math.abs(shown - value) <= tolerance, `${shown} is not ${value}`);
const digits = (text, p) => near(Number(text.match(/[\d.]+/)[0]), 100 * p, 0.0501);

// The words that a shell makes of the page's command.
const words = async (page) => execFileSync("sh", ["-c", `ddnet() { printf '%s\\0' "$@"; }; ${await page.textContent("#command")}`])
  .toString().split("\0").slice(0, -1);

async function fitted(name, network, cases, ...flags) {
  writeFileSync(`${name}.json`, JSON.stringify(network));
  await ddnet("sample", `${name}.json`, "-n", cases, "-o", `${name}.csv`);
  await ddnet("fit", `${name}.json`, `${name}.csv`, "-o", `${name}'s fit.json`, "--report", `${name}.html`, ...flags);
  return JSON.parse(readFileSync(`${name}'s fit.json`, "utf8"));
}

async function checkRanking(page, asked) {
  const { findings } = await ddnet("sensitivity", ...asked.slice(1), "--json");
  const rows = await page.$$eval("#ranking tr[data-bits]", (lines) => lines.map((line) => [line.cells[0].textContent, Number(line.dataset.bits)]));
  findings.slice(0, 20).forEach(({ information }, i) => near(rows[i]?.[1] ?? 0, information, 1e-6));
  rows.forEach(([name, bits]) => near(bits, findings.find(({ variable }) => variable === name).information, 1e-6));
}

const randomClicks = (fit, clicks) => async (page) => {
  const { variables } = fit;
  const evidence = new Map();
  const before = await beliefs(page);
  let [worst, impossible] = [0, 0];
  for (let click = 0; click < clicks; click++) {
    const v = evidence.size > 4 ? [...evidence.keys()][pick(5)] : pick(variables.length);
    const x = evidence.size > 4 ? evidence.get(v) : pick(variables[v].states.length);
    const inNode = page.locator(`#graph [data-variable="${v}"] [data-state="${x}"]`);
    await (click % 2 && await inNode.count() ? inNode : state(page, v, x)).click();
    void (evidence.get(v) === x ? evidence.delete(v) : evidence.set(v, x));
    const free = [...variables.keys()].filter((w) => !evidence.has(w));
    const target = free[pick(free.length)];
    await page.selectOption("#target-name", String(target));
    const given = [...evidence].map(([w, y]) => `--given=${variables[w].name}=${variables[w].states[y]}`);
    const asked = await words(page);
    const query = (w) => attempt(...(w === target ? asked : ["query", asked[1], `--target=${variables[w].name}`, ...given]), "--json");
    const refusal = (await query(target)).messages;
    assert.equal(/impossible/.test(await page.textContent("#chance")), /impossible|probability zero/.test(refusal), refusal);
    if (/impossible/.test(await page.textContent("#chance"))) {
      impossible++;
      assert((await texts(page, "#belief-cards .value")).every((text) => text === "–"));
      await page.click("#clear");
      evidence.clear();
      continue;
    }
    const shown = await beliefs(page);
    for (const w of free) {
      JSON.parse((await query(w)).output).states.forEach(({ probability }, y) => {
        near(shown[w][y], probability, 1e-6);
        worst = Math.max(worst, Math.abs(shown[w][y] - probability));
      });
    }
    (await texts(page, "#belief-cards .value")).forEach((text, i) => digits(text, shown.flat()[i]));
    (await texts(page, "#belief-cards .was")).forEach((text, i) => evidence.size && digits(text, before.flat()[i]));
    (await texts(page, `#graph [data-variable="${target}"] [data-state] .value`)).forEach((text, y) => digits(text, shown[target][y]));
    await checkRanking(page, asked);
  }
  assert(impossible < clicks / 2 && (impossible > 0 || fit.fit.method !== "mle"));
  return `${clicks} clicks, ${impossible} impossible, at most ${worst.toExponential(0)} off`;
};

const expert = randomNetwork(12);
const small = await fitted("small", expert, 150, "--method", "mle");
const large = await fitted("large", randomNetwork(45), 400, "--level", "0.8");
await check("random clicks on a small network", "small.html", randomClicks(small, 40));
await check("random clicks on a large network", "large.html", randomClicks(large, 10));

await check("the range is that of the findings", "large.html", async (page) => {
  const [name, , , range] = (await cells(page, "#ranking"))[0];
  const v = large.variables.findIndex((variable) => variable.name === name);
  const [target, x] = [Number(await page.inputValue("#target-name")), await page.$eval("#ranking select", (menu) => menu.selectedIndex)];
  const reached = [];
  for (const y of large.variables[v].states.keys()) {
    await state(page, v, y).click();
    reached.push((await beliefs(page))[target][x]);
  }
  range.split("–").forEach((text, i) => digits(text, [Math.min, Math.max][i](...reached)));
  await page.selectOption("#target-name", String(v));
  assert.match(await page.textContent("#ranking"), /is observed/);
});

await check("the address keeps a scenario, and names stay text", "large.html", async (page) => {
  for (const v of [0, 1, 2, 3, 8]) {
    await state(page, v, 0).click();
  }
  await page.selectOption("#target-name", "4");
  const seen = async () => [await beliefs(page), await texts(page, ".chip"), await words(page)];
  const [first, address] = [await seen(), page.url()];
  assert.deepEqual(first[1], [0, 1, 2, 3, 8].map((v) => `${AWKWARD[v]} = ${large.variables[v].states[0]}`));
  await page.reload();
  assert.deepEqual(await seen(), first);
  await page.click("#clear");
  assert.deepEqual(await texts(page, ".chip"), []);
  await page.goBack();
  await page.waitForSelector(".chip");
  assert.deepEqual(await seen(), first);
  await page.goto(`${address}&given=%3Cimg%20src=x%3E:1&given=%E0%A4&given=-x:s1`);
  await page.waitForSelector("#unread:not(:empty)");
  assert.match(await page.textContent("#unread"), /<img src=x>:1, given=%E0%A4, given=-x:s1/);
  assert.deepEqual(await seen(), first);
  assert.equal(await page.locator("img, b, #explore .range").count(), 0);
});

await check("the keyboard is enough", "large.html", async (page) => {
  const press = async (...keys) => {
    for (const key of keys) {
      await page.keyboard.press(key);
    }
  };
  await page.focus("#belief-order");
  await press("Tab", "ArrowRight", "ArrowRight", "ArrowDown", "Enter");
  assert.deepEqual(await texts(page, ".chip"), ["-x = s1"]);
  await press("Space");
  assert.deepEqual(await texts(page, ".chip"), []);
  await page.focus("#ranking .link");
  const [name] = await texts(page, "#ranking .link");
  await press("Enter", "Enter", "Escape");
  assert((await texts(page, ".chip"))[0].startsWith(`${name} = `));
  assert(await page.isHidden("#pinned") && await page.locator("#target :focus").count() === 1);
  await page.focus(".chip");
  await press("Enter");
  assert.deepEqual(await texts(page, ".chip"), []);
});

await check("the figure is a whole SVG file with the present beliefs", "large.html", async (page) => {
  await page.click("#restyle");
  await state(page, 2, 1).click();
  await page.click("[data-zoom='1.5']");
  const values = await texts(page, "#graph .value");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  await download.saveAs("figure.svg");
  await page.goto(pathToFileURL("figure.svg").href);
  assert.equal(await page.locator("parsererror, script, style, img").count(), 0);
  assert.deepEqual(await texts(page, ".node > text"), large.variables.map(({ name }) => name));
  assert.deepEqual(await texts(page, ".value"), values);
  assert(await page.$eval("svg", (svg) => {
    const [drawn, box] = [svg.getBBox(), svg.viewBox.baseVal];
    return drawn.x >= box.x && drawn.y >= box.y && drawn.x + drawn.width <= box.width && drawn.y + drawn.height <= box.height &&
      getComputedStyle(svg.querySelector(".arc path")).fill === "none";
  }));
});

await check("a narrow screen and paper hold everything", "large.html", async (page) => {
  await state(page, 1, 0).click();
  assert(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
  await page.setViewportSize({ width: 720, height: 1000 });
  await page.emulateMedia({ media: "print" });
  assert(await page.isVisible(".chip") && await page.isHidden("#save"));
  assert(await page.$$eval("#belief-cards, #ranking, .list", (lists) => lists.every((list) => list.scrollHeight <= list.clientHeight + 1)));
}, 360);

for (const strength of ["10", "auto"]) {
  // The cases come from another table than the expert's, and some fall on the expert's zeros.
  const other = expert.variables.map((variable) => ({ ...variable, table: variable.table.map((row) => row.map((p) => (p + 1 / row.length) / 2)) }));
  await fitted("other", { variables: other }, 300);
  await ddnet("fit", "small.json", "other.csv", "--update", strength, "-o", "updated.json");
  await ddnet("convert", "updated.json", "--report", "updated.html");
  await check(`--update ${strength} shows what the expert wrote`, "updated.html", async (page) => {
    const { variables } = JSON.parse(readFileSync("updated.json", "utf8"));
    const changes = variables.flatMap(({ table }, v) => table.map((row, f) =>
      Math.max(...row.probabilities.map((p, x) => Math.abs(p - expert.variables[v].table[f][x]))))).sort((a, b) => b - a);
    const listed = await cells(page, "#changes");
    assert.equal(listed.length, 8);
    listed.forEach(([, , was, now], i) => near(Math.abs(parseFloat(now) - parseFloat(was)), 100 * changes[i], 0.101));
    for (const v of [0, 1, 2, 3]) {
      await page.locator("#matches button").nth(v).click();
      for (const x of variables[v].states.keys()) {
        await page.locator("#rows th.heat .link").nth(x).click();
        const shown = await texts(page, "#rows td.expert");
        expert.variables[v].table.forEach((row, f) => (row[x] ? digits(shown[f], row[x]) : assert.equal(shown[f], "0%")));
      }
    }
  });
}

writeFileSync("wrong.json", JSON.stringify({ variables: expert.variables.map(({ name, states, parents }, v) =>
  ({ name, states, parents: v === 11 ? [AWKWARD[3]] : parents.slice(v % 2) })) }));
await ddnet("sample", "small.json", "-n", 600, "-o", "many.csv");
await ddnet("fit", "wrong.json", "many.csv", "--report", "wrong.html");
await check("the arcs are those of ddnet arcs, and the missing ones are dashed", "wrong.html", async (page) => {
  const { arcs, missing } = await ddnet("arcs", "wrong.json", "many.csv", "--json");
  const line = ({ parent, child, gain }) => [`${parent} → ${child}`, gain.toFixed(1).replace("-", "−")];
  const rows = (await cells(page, "#arcs")).reverse();
  assert.deepEqual(rows.map(([arc, , gain]) => [arc, gain]), arcs.map(line));
  assert(missing.length > 0 && arcs.some(({ verdict }) => verdict === "undecided"));
  arcs.forEach(({ verdict }, i) => assert.equal(rows[i][1] === "too few cases to tell", verdict === "undecided"));
  assert.deepEqual((await cells(page, "#missing")).map(([arc, gain]) => [arc, gain]), missing.map(line));
  const dashes = await page.$$eval(".missing path", (paths) => paths.map((path) => getComputedStyle(path).strokeDasharray));
  assert(dashes.length === missing.length && !dashes.includes("none"));
  assert(await page.isHidden("#learned") && await page.isHidden("#changes"));
});

await ddnet("learn", "many.csv", "-o", "learned.json");
await ddnet("convert", "learned.json", "--report", "learned.html");
await check("learned directions are said not to be causal", "learned.html", async (page) =>
  assert.match(await page.innerText("#network"), /directions are not causal/));

// A child for each pair of 24 roots makes a clique of 2²⁴ entries.
const roots = Array.from({ length: 24 }, (_, v) => ({ name: `R${v}`, states: ["a", "b"], table: [0.5, 0.5] }));
await fitted("dense", { variables: [...roots, ...roots.flatMap((one, v) => roots.slice(0, v).map((two) =>
  ({ name: one.name + two.name, states: ["a", "b"], parents: [one.name, two.name], table: Array(4).fill([0.5, 0.5]) })))] }, 20, "--method", "bdeu");
await check("past the limits the scenarios are left out", "dense.html", async (page) => {
  assert.match(await page.innerText("#evidence"), /leaves scenarios out.*5,000,000 entries/);
  assert(await page.isHidden("#target") && await page.isVisible("#graph") && await page.isVisible("#rows"));
});

await finish();
