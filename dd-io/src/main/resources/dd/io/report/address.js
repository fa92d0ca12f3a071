// A scenario as text: in the page's address, and as a command.

/**
 * Returns, for example, "#target=Survived&given=Class:1st". Names are percent-encoded, so they hold no separator.
 * @param {Scenario} scenario
 */
function address({ target, evidence }) {
  const encoded = encodeURIComponent;
  const given = [...evidence].map(([v, x]) => `&given=${encoded(variables[v].name)}:${encoded(variables[v].states[x])}`);
  return `#target=${encoded(variables[target].name)}${given.join("")}`;
}

/**
 * Reads an address, which may have been made for another network. What does not fit is returned as unread.
 * @param {string} hash
 * @param {number} target the one to take if the address names none
 */
function readAddress(hash, target) {
  /** @type {Evidence} */
  const evidence = new Map();
  const decoded = (text = "") => {
    try {
      return decodeURIComponent(text);
    } catch {
      return text;
    }
  };
  const unread = hash.slice(1).split("&").filter(Boolean).filter((part) => {
    const [, key, name, state] = part.match(/^(target|given)=([^:]*)(?::(.*))?$/) ?? [];
    const v = variables.findIndex((variable) => variable.name === decoded(name));
    const x = v < 0 ? -1 : variables[v].states.indexOf(decoded(state));
    if (key === "target" && v >= 0 && state === undefined) {
      target = v;
      return false;
    }
    if (key === "given" && x >= 0 && (evidence.get(v) ?? x) === x) {
      evidence.set(v, x);
      return false;
    }
    return true;
  });
  return { target, evidence, unread: unread.map(decoded) };
}

/**
 * Returns the parts of a query for a POSIX shell, in which every name is one word that the shell leaves alone.
 * @param {Scenario} scenario
 */
function queryParts({ target, evidence }) {
  const word = (/** @type {string} */ text) => (/^[\w./][\w./=,:+@%-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  /** @type {(flag: string, value: string) => string} */
  const option = (flag, value) => `${flag}${value.startsWith("-") ? "=" : " "}${word(value)}`;
  return ["ddnet query", word((page.file || "fit.json").replace(/^-/, "./-")), option("--target", variables[target].name),
    ...[...evidence].map(([v, x]) => option("--given", `${variables[v].name}=${variables[v].states[x]}`)),
    ...(level === "90" ? [] : [`--level ${page.level}`])];
}
