"""Has real programs write random tables and graphs, and checks what ddnet reads from them.

  roundtrip.py DDNET [ROUNDS [FIRST_SEED]]

The expected counts and arcs are those that went in. A refusal is a failure too, unless it is
listed in AMBIGUOUS.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import networkx as nx
import pandas as pd

PLAIN = ["Soil", "Rain", "Crop", "x1", "Yield", "pH", "Age_group", "Größe", "土壌"]
AWKWARD = ["Soil type", "rain (mm)", "%Clay", "# of kids", "a,b", "it's", "top-10", "a.b", "A & B"]
STATES = ["dry", "wet", "a", "b", "1", "20", "très", "多い", "dry clay", "very wet clay", "<5", "5+"]
STATES += ["a,b", "x;y", "it's", '5" disk', "1 year", "2 year", "50%", "#1 rank", "-", "(0,10]"]

# What cannot be told from the file, by the way of writing and the message that must say so.
AMBIGUOUS = {
    # Names with blanks, with nothing but a blank between the ends of an edge.
    r"nx-(edgelist|edgelist-bare|adjlist)": r"no network|with blanks|skipped as a comment",
}

Rows = list[list[str | None]]
Writer = Callable[[Any, Path], object]


def text(make: Callable[[Any], object]) -> Writer:
    return lambda source, path: path.write_text(f"{make(source)}\n", encoding="utf-8")


def tabulated(style: str, index: bool) -> Writer:
    return text(lambda frame: frame.to_markdown(tablefmt=style, index=index))


def graphviz(style: str) -> Writer:
    def write(graph: nx.DiGraph, path: Path) -> None:
        source = "".join(f'"{a}" -> "{b}";' for a, b in graph.edges)
        line = ["dot", f"-T{style}", "-o", str(path)]
        subprocess.run(line, input=f"digraph {{{source}}}".encode(), check=True)

    return write


TABLE_WRITERS: dict[str, Writer] = {
    "csv": lambda frame, path: frame.to_csv(path),
    "csv-bare": lambda frame, path: frame.to_csv(path, index=False),
    "tabs": lambda frame, path: frame.to_csv(path, sep="\t", na_rep="NaN"),
    "spaces": lambda frame, path: frame.to_csv(path, sep=" "),
    "spaces-bare": lambda frame, path: frame.to_csv(path, sep=" ", index=False),
    "utf-16": lambda frame, path: frame.to_csv(path, sep=";", encoding="utf-16"),
    "excel": lambda frame, path: frame.to_excel(path.with_suffix(".xlsx")),
    "string": text(lambda frame: frame.to_string()),
    "string-bare": text(lambda frame: frame.to_string(index=False)),
    "string-narrow": text(lambda frame: frame.to_string(line_width=40)),
    **{
        f"{style}-{index}": tabulated(style, index)
        for style in ("pipe", "grid", "psql", "simple", "plain", "rst", "fancy_grid")
        for index in (True, False)
    },
}

GRAPH_WRITERS: dict[str, Writer] = {
    "nx-edgelist": nx.write_edgelist,
    "nx-edgelist-bare": lambda graph, path: nx.write_edgelist(graph, path, data=False),
    "nx-edgelist-tabs": lambda graph, path: nx.write_edgelist(graph, path, delimiter="\t"),
    "nx-adjlist": nx.write_adjlist,
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "edges": text(lambda graph: graph.edges),
    "edge-view": text(lambda graph: repr(graph.edges)),
    "edge-data": text(lambda graph: list(graph.edges(data=True))),
    "edge-csv": lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path),
    "edge-print": text(lambda graph: nx.to_pandas_edgelist(graph).to_string()),
    "edge-markdown": text(lambda graph: nx.to_pandas_edgelist(graph).to_markdown()),
    "matrix-csv": lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path),
    "matrix-print": text(lambda graph: nx.to_pandas_adjacency(graph, dtype=int).to_string()),
    "dot-canon": graphviz("canon"),
    "dot-layout": graphviz("dot"),
}


def draw_names(chance: random.Random, least: int) -> list[str]:
    return chance.sample(PLAIN + AWKWARD * chance.randint(0, 1), chance.randint(least, 5))


def draw_rows(chance: random.Random, width: int) -> Rows:
    gaps = chance.choice([0, 0.15])
    pools = [chance.sample(STATES, chance.randint(2, 3)) for _ in range(width)]
    rows: Rows = [
        [None if chance.random() < gaps else chance.choice(pool) for pool in pools]
        for _ in range(chance.randint(8, 30))
    ]
    return [[pool[0] for pool in pools], *rows, [pool[1] for pool in pools]]


def ask(ddnet: "subprocess.Popen[str]", *words: object) -> dict[str, Any]:
    assert ddnet.stdin and ddnet.stdout
    print(json.dumps([str(word) for word in words]), file=ddnet.stdin, flush=True)
    answer: dict[str, Any] = json.loads(ddnet.stdout.readline())
    return answer


def prepare(folder: Path, seed: int) -> Iterator[tuple[str, list[object], object]]:
    """Writes a table and a graph. Yields the stem, the arguments and the result for each."""
    chance = random.Random(seed)
    names = draw_names(chance, 2)
    rows = draw_rows(chance, len(names))
    (folder / f"table{seed}.json").write_text(json.dumps({"names": names, "rows": rows}))
    frame = pd.DataFrame(rows, columns=names).fillna(float("nan"))
    for way, write in TABLE_WRITERS.items():
        write(frame, folder / f"table{seed}.{way}.txt")
    counts = {
        name: Counter(row[j] for row in rows if row[j] is not None)
        for j, name in enumerate(names)
        if j < 2 or chance.random() < 0.7
    }
    network = folder / f"network{seed}"
    network.write_text(json.dumps({"variables": [{"name": name} for name in counts]}))
    yield f"table{seed}", ["count", network], counts

    nodes = draw_names(chance, 3)
    arcs = {(chance.choice(nodes[:j]), nodes[j]) for j in range(1, len(nodes)) for _ in range(2)}
    (folder / f"graph{seed}.json").write_text(json.dumps(sorted(arcs)))
    for way, write in GRAPH_WRITERS.items():
        # Graphviz itself replaces a name that starts with a percent sign.
        if not (way.startswith("dot") and "%Clay" in nodes):
            write(nx.DiGraph(sorted(arcs)), folder / f"graph{seed}.{way}.txt")
    yield f"graph{seed}", ["convert", "-o", "-"], arcs


def found(output: str, counted: bool) -> object:
    variables = json.loads(output)["variables"]
    if counted:
        return {v["name"]: dict(zip(v["states"], v["counts"][0])) for v in variables}
    return {(parent, v["name"]) for v in variables for parent in v["parents"]}


def judge(path: Path, answer: dict[str, Any], expected: object) -> str:
    if answer["status"] == 0:
        read = found(answer["output"], path.name.startswith("table"))
        if read == expected:
            return "right"
    for way, reason in AMBIGUOUS.items():
        if re.search(rf"\.({way})\.", path.name) and re.search(reason, answer["messages"]):
            return "ambiguous"
    return "refused" if answer["status"] else "misread"


def main(launcher: str, rounds: str = "25", first: str = "0") -> None:
    verdicts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        seeds = range(int(first), int(first) + int(rounds))
        trials = [trial for seed in seeds for trial in prepare(folder, seed)]
        script = Path(__file__).with_name("writers.R")
        subprocess.run(["env", "LC_ALL=C.UTF-8", "Rscript", script, folder], check=True)
        with subprocess.Popen([launcher, "batch"], stdin=-1, stdout=-1, encoding="utf-8") as ddnet:
            for stem, words, expected in trials:
                for path in sorted(folder.glob(f"{stem}.*.*")):
                    answer = ask(ddnet, *words, path)
                    verdict = judge(path, answer, expected)
                    verdicts[verdict] += 1
                    if verdict in ("misread", "refused"):
                        start = path.read_text(errors="replace").splitlines()[:5]
                        print(verdict, path.name, answer["messages"][-250:], *start, sep="\n")
    print(dict(verdicts))
    sys.exit(verdicts["misread"] + verdicts["refused"] > 0 or not verdicts["right"])


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else sys.exit(__doc__)
