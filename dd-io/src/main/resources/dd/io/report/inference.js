// Exact beliefs, by passing messages up and down the tree of an order of elimination.

/**
 * Returns the buckets in order. Each holds its variable first, and sends a message over the rest.
 * @param {number[][]} families each table's variables, the fastest last
 * @param {number[]} order
 */
function bucketTree(families, order) {
  const place = new Map(order.map((v, i) => [v, i]));
  /** @type {Bucket[]} */
  const buckets = order.map((v) => ({ scope: [v], tables: [], senders: [] }));
  /** @param {number[]} scope */
  const receiver = (scope) => {
    const bucket = buckets[Math.min(...scope.map((v) => place.get(v) ?? Infinity))];
    bucket.scope.push(...scope.filter((v) => !bucket.scope.includes(v)));
    return bucket;
  };
  families.forEach((family, v) => receiver(family).tables.push(v));
  buckets.forEach(({ scope }, i) => scope.length > 1 && receiver(scope.slice(1)).senders.push(i));
  return buckets;
}

/**
 * Prepares a network for inference.
 * @param {Variable[]} network
 * @param {number[][]} tables each variable's cells
 * @param {number[]} order
 */
function inference(network, tables, order) {
  const sizes = network.map(({ states }) => states.length);
  const families = network.map(({ parents }, v) => [...parents, v]);
  const buckets = bucketTree(families, order);
  const entries = (/** @type {number[]} */ scope) => scope.reduce((product, v) => product * sizes[v], 1);
  const cliques = buckets.map(({ scope }) => new Float64Array(entries(scope)));
  const messages = buckets.map(({ scope }) => new Float64Array(entries(scope.slice(1))));
  const returned = messages.map((message) => message.slice());
  const scratch = new Int32Array(Math.max(...cliques.map((clique) => clique.length)));

  /**
   * For each entry of a table over a scope, its entry in one over a part of it. It lasts until the next call.
   * @param {number[]} scope
   * @param {number[]} part
   */
  function places(scope, part) {
    let filled = 1;
    scratch[0] = 0;
    for (const v of [...scope].reverse()) {
      const stride = part.includes(v) ? entries(part.slice(part.indexOf(v) + 1)) : 0;
      for (let i = filled; i < filled * sizes[v]; i++) {
        scratch[i] = scratch[i - filled] + stride;
      }
      filled *= sizes[v];
    }
    return scratch;
  }

  /** @type {(b: number, part: number[], factor: ArrayLike<number>) => void} */
  function multiply(b, part, factor) {
    const [clique, at] = [cliques[b], places(buckets[b].scope, part)];
    for (let i = 0; i < clique.length; i++) {
      clique[i] *= factor[at[i]];
    }
  }

  /** @type {(b: number, part: number[], sums: Float64Array) => Float64Array} */
  function sumOnto(b, part, sums) {
    const [clique, at] = [cliques[b], places(buckets[b].scope, part)];
    sums.fill(0);
    for (let i = 0; i < clique.length; i++) {
      sums[at[i]] += clique[i];
    }
    return sums;
  }

  /**
   * Returns ln P(evidence). Each message is scaled to a largest entry of one, so that none underflows.
   * @param {Evidence} evidence
   */
  function collect(evidence) {
    let log = 0;
    for (const [b, { scope, tables: own, senders }] of buckets.entries()) {
      const v = scope[0];
      cliques[b].fill(1);
      own.forEach((t) => multiply(b, families[t], tables[t]));
      senders.forEach((s) => multiply(b, buckets[s].scope.slice(1), messages[s]));
      if (evidence.has(v)) {
        multiply(b, [v], network[v].states.map((_, x) => Number(x === evidence.get(v))));
      }
      const largest = sumOnto(b, scope.slice(1), messages[b]).reduce((most, p) => Math.max(most, p));
      if (largest === 0) {
        return -Infinity;
      }
      messages[b].forEach((p, i) => (messages[b][i] = p / largest));
      log += Math.log(largest);
    }
    return log;
  }

  /**
   * Returns every variable's beliefs, or nothing if the evidence is impossible.
   * @param {Evidence} evidence
   * @returns {Posterior | null}
   */
  function posterior(evidence) {
    const log = collect(evidence);
    if (log === -Infinity) {
      return null;
    }
    /** @type {number[][]} */
    const beliefs = [];
    for (const [b, { scope, senders }] of [...buckets.entries()].reverse()) {
      if (scope.length > 1) {
        multiply(b, scope.slice(1), returned[b]);
      }
      const own = [...sumOnto(b, [scope[0]], new Float64Array(sizes[scope[0]]))];
      const total = sum(own);
      beliefs[scope[0]] = own.map((p) => p / total);
      for (const s of senders) {
        sumOnto(b, buckets[s].scope.slice(1), returned[s])
          .forEach((p, i) => (returned[s][i] = p === 0 ? 0 : p / total / messages[s][i]));
      }
    }
    return { log, beliefs };
  }

  return { posterior, work: sum(cliques.map((clique) => clique.length)) };
}

/**
 * What each unobserved variable would tell of a target: their mutual information in bits, and the least and the most
 * that a finding could make of each of the target's states. It takes one posterior for each of those.
 * @param {(evidence: Evidence) => Posterior | null} posterior
 * @param {Evidence} evidence
 * @param {number[][]} beliefs under that evidence
 * @param {number} target
 * @returns {Finding[]}
 */
function findings(posterior, evidence, beliefs, target) {
  const byState = beliefs[target].map((_, x) => posterior(new Map(evidence).set(target, x))?.beliefs);
  return [...beliefs.keys()].filter((v) => v !== target && !evidence.has(v)).map((v) => {
    const possible = [...beliefs[v].keys()].filter((f) => beliefs[v][f] > 0);
    // P(x | f), by Bayes' rule.
    const moved = beliefs[target].map((p, x) => possible.map((f) => p * (byState[x]?.[v][f] ?? 0) / beliefs[v][f]));
    const terms = moved.flatMap((row, x) =>
      row.map((p, i) => (p > 0 ? beliefs[v][possible[i]] * p * Math.log2(p / beliefs[target][x]) : 0)));
    return {
      v,
      bits: Math.max(0, sum(terms)),
      least: moved.map((row) => Math.min(...row)),
      most: moved.map((row) => Math.min(1, Math.max(...row))),
    };
  });
}
