// What scenarios.mjs works with: ddnet as one batch, Chromium, and seeded random networks.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const batch = spawn(process.env.DDNET, ["batch"], { stdio: ["pipe", "pipe", "inherit"] });
const answers = createInterface({ input: batch.stdout })[Symbol.asyncIterator]();
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
});

export async function attempt(...words) {
  batch.stdin.write(JSON.stringify(words.map(String)) + "\n");
  return JSON.parse((await answers.next()).value);
}

export async function ddnet(...words) {
  const { status, output, messages } = await attempt(...words);
  assert.equal(status, 0, messages);
  return output.startsWith("{") ? JSON.parse(output) : output;
}

// Runs a check on a page, which fails too if the page throws or loads anything.
export async function check(name, file, use, width = 1400) {
  const page = await browser.newPage({ viewport: { width, height: 1000 } });
  const faults = [];
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("request", (request) => /^(file|blob):/.test(request.url()) || faults.push(request.url()));
  try {
    await page.goto(pathToFileURL(file).href);
    const note = await use(page);
    assert.deepEqual(faults, []);
    console.log(`passed: ${name}${note ? ` (${note})` : ""}`);
  } catch (error) {
    console.log(`FAILED: ${name}`, faults, error);
    process.exitCode = 1;
  }
  await page.close();
}

export async function finish() {
  batch.stdin.end();
  await browser.close();
}

// Park and Miller's generator.
let seed = 1;
const uniform = () => (seed = seed * 48271 % 2147483647) / 2147483647;
export const pick = (size) => Math.floor(uniform() * size);

export const AWKWARD = ["\x3c/script><img src=x>", "it's $(touch hit) `a`", "-x", "a&b:c#d%20", "größe 中", "\"q\";*", "{{data}}", "Age>65", "target"];

// A network with loops, an unlinked variable, a variable of one state, one of many, and some zeros.
export function randomNetwork(size) {
  const variables = [];
  for (let v = 0; v < size; v++) {
    const count = v === 3 ? 8 : v === 5 ? 1 : 2 + pick(3);
    const states = Array.from({ length: count }, (_, x) => (v % 4 === 1 ? AWKWARD[(x + v) % AWKWARD.length] : `s${x}`));
    const parents = v === 0 || v === size - 1 ? [] : [...new Set([0, 1, 2].map(() => variables[Math.max(0, v - 1 - pick(7))]))];
    const table = Array.from({ length: parents.reduce((rows, parent) => rows * parent.states.length, 1) }, () => {
      const row = states.map((_, x) => (x > 0 && pick(5) === 0 ? 0 : uniform() ** 2 + 0.02));
      return row.map((p) => p / row.reduce((a, b) => a + b));
    });
    variables.push({ name: AWKWARD[v] ?? `V${v}`, states, parents: parents.map((parent) => parent.name), table });
  }
  return { name: "<b>bold</b>", variables };
}
