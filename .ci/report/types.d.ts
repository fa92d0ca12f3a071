// What dd.io.report writes into the pages, and what the pages' scripts pass among themselves.

type Child = Node | string | Child[];
type Attributes = Record<string, string | number | ((event: any) => unknown)>;

/** A distribution with its counts. What could not be computed is an empty list. */
interface Estimates { n: number; counts: number[]; p: number[]; lower: number[]; upper: number[]; expert?: number[] }

interface Row extends Estimates {
  index: number; frequency: number; error: number; borrowed: number; self: number; prior: number;
  /** The estimates without signs, if those moved them. */
  free?: number[];
  /** Each is a row's index, its weight and its cases. */
  lenders: number[][];
}

interface Disagreement { index: number; state: number; expected: number; odds: number }

interface Variable {
  name: string; label: string; states: string[]; parents: number[]; kind: "pinned" | "approximate" | "fitted";
  size: number; empty: number; cases: number; error: number; grade: number; moved: number; disagreeing: number;
  marginal: Estimates & { of: "column" | "table" };
  model: string[]; blend: Record<string, number>; shares?: number[];
  disagreements: Disagreement[]; changed: number[]; rows: Row[];
}

type Page = { level: number; file: string; learned: number } &
  ({ order: number[]; tables: number[][]; reason?: never } | { tables?: never; reason: string });

interface Arc { parent: string; child: string; gain: number; cases: number; shift: number; verdict: "supported" | "undecided" | "small" }
interface ArcEvidence { cases: number; arcs: Arc[]; missing: Arc[]; threshold: number; unexamined: string[] }
interface Box { x: number; y: number; width: number; height: number }

/** The observed state of some variables, by index. */
type Evidence = Map<number, number>;
interface Scenario { target: number; evidence: Evidence }
/** The beliefs are absent under impossible evidence. */
interface Shown extends Scenario { before: number[][]; beliefs?: number[][] }
interface Bucket { scope: number[]; tables: number[]; senders: number[] }
interface Posterior { log: number; beliefs: number[][] }
interface Finding { v: number; bits: number; least: number[]; most: number[] }
interface BeliefView { element: Element; update(shown: Shown): void }
interface Actions { toggle(v: number, x: number): void; aim(v: number): void; inspect(v: number): void }
interface Graph { update(shown: Shown): void; highlight(v: number): void; pin(v: number, ...content: Element[]): void; unpin(): void }

type Scores = Record<"error" | "log_loss" | "brier", number | null>;
interface Bin { cases: number; predicted: number; observed: number; standard_error: number }
interface Validation extends Scores {
  name: string; cases: number; states: string[]; confusion: number[][]; auc: (number | null)[]; roc: number[][];
  calibration: Bin[][]; baseline: Scores; standard_errors: Scores & { auc: (number | null)[] };
}
type Scale = (value: number) => number;
