"""One command on a structure and a frame."""

from __future__ import annotations

import contextlib
import csv
import io
import json
import re
import tempfile
from collections.abc import Hashable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from . import _frames, _process, _remarks
from ._options import values_of
from ._remarks import Remark
from ._states import States, in_order, number
from ._structure import COLUMNS, Use, structure_of

# These stand for a job's files among the words of a command.
NETWORK, DATA, OUTPUT = "\0model", "\0data", "\0output"


class Table(NamedTuple):
    """A fitted table. Its numbers are by row and state, the last parent fastest."""

    states: States
    estimate: Any
    cases: Any
    lower: Any
    upper: Any


class Job:
    def __init__(
        self,
        model: Any,
        data: Any,
        words: list[str],
        use: Use = "fit",
        declared: Mapping[Hashable, list[Any]] | None = None,
    ) -> None:
        self.structure = structure_of(model)
        self.parents = self.structure.parents
        self.use = use = "count" if "--as-is" in words else use
        if data is not None and use != "cases" and self.structure.is_dynamic():
            data = _frames.windows(data, list(self.parents))
        self.frame = None if data is None else _frames.Frame(data)
        self.words = list(words)
        if self.frame:
            names = set(map(str, self.frame.names))
            self.words += self.structure.carried(words, names, use)
        self.needs_tables = data is None or use != "fit" or "--update" in words
        self.gaps = {x for token in values_of(self.words, "--na") for x in (token, number(token))}
        self.states = {
            node: States((declared or {}).get(node, [])) or self._states(node)
            for node in self.parents
        }
        self.used = self._used(self.frame) if self.frame else []
        self.unseen: list[Hashable] = []
        self.remarks: list[Remark] = []
        if self.frame and use == "fit":
            self._add_orders()
            self._add_latents(self.structure.latents)

    def _source(self, node: Hashable) -> Hashable:
        """A lag without a column of its own has that of its variable."""
        derived = self.frame and "--time" in self.words and node not in self.frame.names
        return re.sub(r"_lag\d+$", "", str(node)) if derived else node

    def column(self, node: Hashable) -> _frames.Column | None:
        name = self._source(node)
        return self.frame[name] if self.frame and name in self.frame.names else None

    def _is_gap(self, value: object) -> bool:
        return bool(self.gaps) and (str(value) in self.gaps or number(str(value)) in self.gaps)

    def name(self, node: Hashable, value: object) -> str:
        """Returns ddnet's name for some evidence. A code for a gap must not pass for a number."""
        states = self.states.get(node, States())
        gaps = values_of([*self.structure.words, *self.words], "--na")
        if not states.holds(value) and number(str(value)) in map(number, gaps):
            raise _remarks.DdnetError(
                f"`na` says that {value!r} is missing; leave {node!r} out of the evidence"
            )
        return states.name(value)

    def _states(self, node: Hashable) -> States:
        """Returns the states in order, or none if ddnet is to find or bin them."""
        known, column = self.structure.states.get(node, States()), self.column(node)
        if column is None or (known and (self.needs_tables or self.structure.firm)):
            return known
        cut = {value.rpartition("=")[0] for value in values_of(self.words, "--bins", "--cuts")}
        if column.numeric and cut & {"", str(self._source(node))}:
            return States()
        if "--map" in self.words or (known and "--codes" in self.words):
            return known
        values = [value for value in column.values if not self._is_gap(value)]
        if column.categorical:
            return States(values)
        # A table that was made without names has only the numbers 0, 1, ...
        if known and (set(values) <= set(known.values) or "--unknown" in self.words):
            return known
        return States() if column.fractional else States(in_order(values))

    def _add_orders(self) -> None:
        arcs = values_of(self.words, "--raises", "--lowers")
        given = values_of(self.words, "--order")
        for node in self.parents if arcs else ():
            column = self.column(node)
            signed = any(arc.startswith(f"{node}:") or arc.endswith(f":{node}") for arc in arcs)
            if any(order.startswith(f"{node}=") for order in given):
                continue
            if signed and column and column.ordered:
                order = filter(None, self._texts(node, column) or [])
                self.words += ["--order", f"{node}=" + ",".join(order)]

    def _add_latents(self, latents: Iterable[Hashable]) -> None:
        named = {value.partition("=")[0] for value in values_of(self.words, "--latent")}
        for node in sorted(latents, key=str):
            if str(node) not in named:
                self.states[node] = self.states[node] or States([0, 1])
                self.words += ["--latent", str(node)]

    def say_if_refitted(self, remedy: str) -> None:
        fitted = self.structure.saved or self.structure.tables()
        if fitted and not self.needs_tables and not {"--prior", "--latent"} & set(self.words):
            text = f"the network was fitted again, to this data alone; {remedy}"
            _remarks.tell(Remark("warning", "refitted", text))

    def _variable(self, node: Hashable) -> dict[str, object]:
        parents = self.parents[node]
        variable: dict[str, object] = {
            "name": str(node),
            "states": self.states[node].names,
            "parents": [str(parent) for parent in parents],
        }
        family = [*parents, node]
        used = self.needs_tables or {"--prior", "--latent", "--missing"} & set(self.words)
        axes, values = (self.structure.tables() if used else {}).get(node, ([], np.empty(0)))
        if set(axes) != set(family):
            return variable
        own = [self.structure.states[v].values for v in family]
        wanted = [self.states[v].values for v in family]
        if all(set(x) == set(y) for x, y in zip(own, wanted)):
            places = [[x.index(state) for state in y] for x, y in zip(own, wanted)]
            table = values.transpose([axes.index(v) for v in family])[np.ix_(*places)]
            variable["table"] = [str(p) for p in table.ravel().tolist()]
        return variable

    def _network(self) -> bytes:
        variables = map(self._variable, self.parents)
        return self.structure.saved or json.dumps({"variables": list(variables)}).encode()

    def _used(self, frame: _frames.Frame) -> list[Hashable]:
        wanted = {str(self._source(node)) for node in self.parents}
        wanted.update(values_of(self.words, *COLUMNS))
        return [name for name in frame.names if str(name) in wanted]

    def _texts(self, node: Hashable, column: _frames.Column) -> list[str] | None:
        states = self.states.get(node)
        if node in self.unseen:
            return [""] * len(column.values)
        if column.fractional and not (states and all(map(states.holds, column.values))):
            return None
        if not states:
            names = States(column.values).names
            return ["" if self._is_gap(x) else name for x, name in zip(column.values, names)]
        return [
            "" if self._is_gap(x) and not states.holds(x) else states.name(x) for x in column.values
        ]

    def _ask(self, folder: Path, words: list[str], columns: list[Hashable]) -> Any:
        if self.frame:
            sent = {name: self._texts(name, self.frame[name]) for name in columns}
            _frames.write(folder / DATA[1:], self.frame, sent)
        files = (NETWORK, DATA, OUTPUT)
        answer = _process.ask([str(folder / w[1:]) if w in files else w for w in words])
        self.remarks = _remarks.read(answer["remarks"], str(folder))
        return answer

    @contextlib.contextmanager
    def running(self, *command: str) -> Iterator[tuple[str, Path]]:
        """Runs a command, and gives what it printed, and the file that `OUTPUT` stands for."""
        words = [word for word in command if self.frame or word != DATA] + self.words
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / NETWORK[1:]).write_bytes(self._network())
            answer = self._ask(folder, words, self.used)
            # A column may be a variable's under another spelling, or by a code book.
            if self.frame and any(r.text.endswith("but was not sent") for r in self.remarks):
                answer = self._ask(folder, words, self.frame.plain())
            idle = ["ignored-column", "many-missing"] if self.use == "cases" else []
            # A model gave its fit's warnings when it was made, and prints them.
            idle += ["saved"] if self.structure.saved else []
            for remark in self.remarks:
                if remark.kind not in idle:
                    _remarks.tell(remark)
            if answer["status"]:
                raise _remarks.DdnetError(answer["messages"].strip())
            yield answer["output"], folder / OUTPUT[1:]

    def run(self, *command: str) -> str:
        with self.running(*command) as (printed, _):
            return printed

    def fit(self, *more: str) -> str:
        """Runs what gives the outputs of a fit. A model without data needs no new one."""
        if self.frame is None and self.structure.saved:
            return self.run("convert", NETWORK, "--keep-fit", *more)
        return self.run("fit", NETWORK, DATA, *more)

    def found(self, node: Hashable, names: list[str]) -> States:
        """Returns the states that ddnet has for a variable, with the caller's own values."""
        states = self.states.get(node)
        if not states:
            column = self.column(node)
            states = States(column.values if column and not column.fractional else ())
        return States(map(states.value, names), names)

    def tables(self, bounds: bool = False) -> dict[Hashable, Table]:
        """Intervals take a third of a fit's time. Without them, the counts are NaN too."""
        lean = [] if bounds or self.frame is None else ["--tables-only"]
        printed = self.fit("--format=csv", "--output=-", *lean)
        lines = list(csv.reader(io.StringIO(printed, newline="")))[1:]
        numbers = np.full((4, len(lines)), np.nan)
        for row, place in zip(numbers, (3, 4, 6, 7) if lines[0][4] else (3,)):
            row[:] = [float(line[place]) for line in lines]
        starts = [i for i, line in enumerate(lines) if i == 0 or line[0] != lines[i - 1][0]]
        tables = {}
        for node, start, end in zip(self.parents, starts, [*starts[1:], len(lines)]):
            states = self.states[node] or self.found(
                node, list(dict.fromkeys(line[2] for line in lines[start:end]))
            )
            tables[node] = Table(states, *numbers[:, start:end].reshape(4, -1, len(states)))
        return tables
