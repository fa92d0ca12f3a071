"""Named options, and the flags that they become."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict

import pandas as pd

from ._states import text


class Options(TypedDict, total=False):
    """The keywords that every function takes. Each is a flag in `ddnet fit --help-all`.

    method: auto (the default), blend, ol, eb, cv, bdeu, k2, mle, logistic, noisy-or or tree.
    level: that of intervals. The default is 0.9.
    weight: a column that says how many cases each row stands for.
    sampling_weight: a column of survey weights.
    group: a column whose equal values mark rows that belong together, as a patient's visits do.
    time, series: the columns of a row's step and of its series. X_lag1 is X one step earlier.
    missing: "available" (the default), "drop" or "em".
    latent: the number of states of each variable that is never observed. Those in a pgmpy model's
        `latents` have their tables' states, or else two.
    bins: a number of bins of equal counts, for every numeric column or by variable.
    cuts: the points at which to cut, by variable.
    na: values that mark a missing cell, such as -99.
    unknown: whether a value that is no state is an "error" (the default) or "missing".
    map: a code book, which gives columns and values the network's names.
    update: start from the model's own tables, each row worth so many cases, or "auto".
    raises, lowers: (parent, child) pairs whose effect has a known direction.
    order: a variable's states from lowest to highest. An ordered Categorical needs none.
    prior: a JSON file of priors.
    pi: the prior's three shares, in order or by the names "shared", "parents" and "own".
    alpha, ess, correlation, adjust, loss, folds, seed, codes, keep, threads: as the flags.
    """

    method: str
    level: float
    weight: Hashable
    sampling_weight: Hashable
    group: Hashable
    time: Hashable
    series: Hashable
    missing: Literal["available", "drop", "em"]
    latent: Mapping[Hashable, int]
    bins: int | Mapping[Hashable, int]
    cuts: Mapping[Hashable, Sequence[float]]
    na: object
    keep: object
    unknown: Literal["error", "missing"]
    codes: Literal[0, 1]
    map: str | os.PathLike[str]
    update: float | Literal["auto"]
    raises: Sequence[tuple[Hashable, Hashable]]
    lowers: Sequence[tuple[Hashable, Hashable]]
    order: Mapping[Hashable, Sequence[object]]
    prior: str | os.PathLike[str]
    alpha: float
    pi: tuple[float, float, float] | Mapping[str, float]
    ess: float
    correlation: str
    adjust: str
    loss: str
    folds: int
    seed: int
    threads: int


class FitOptions(Options, total=False):
    """`Options`, and `target`: the variable for loss="misclassification"."""

    target: Hashable


class ArcOptions(Options, total=False):
    """`Options`, and what is known of the arcs.

    require, forbid: (parent, child) pairs.
    tier: lists of variables. No arc leads from a later list to an earlier one.
    max_parents: the most that a variable may get.
    """

    require: Sequence[tuple[Hashable, Hashable]]
    forbid: Sequence[tuple[Hashable, Hashable]]
    tier: Sequence[Sequence[Hashable]]
    max_parents: int


class LearnOptions(ArcOptions, total=False):
    """`ArcOptions`, and `target`: a class, which becomes a parent of every other variable."""

    target: Hashable


class Evidence(TypedDict, total=False):
    """What a question takes as known. Each is a dict or a Series, by variable.

    given: an observed state, or a number in a bin.
    among: a list of states, one of which holds.
    likelihood: soft evidence; a number for each state, in order or by name.
    do: a state that is set, which cuts the arcs into its variable.
    """

    given: Mapping[Hashable, object] | None
    among: Mapping[Hashable, Sequence[object]] | None
    likelihood: Mapping[Hashable, Sequence[float] | Mapping[object, float]] | None
    do: Mapping[Hashable, object] | None


class QueryOptions(Options, Evidence, total=False):
    """`Options` and `Evidence` together."""


def is_named(value: object) -> bool:
    return isinstance(value, (Mapping, pd.Series))


def several(value: Any) -> list[Any]:
    """Takes one value for a list of one."""
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def pairs(arcs: Any) -> list[tuple[Hashable, Hashable]]:
    """Returns (parent, child) pairs. Ends that have names are taken by them."""
    found = []
    for arc in arcs.to_dict("records") if isinstance(arcs, pd.DataFrame) else arcs:
        if isinstance(arc, Mapping):
            namings = (("from", "to"), ("parent", "child"), ("source", "target"), tuple(arc))
            arc = next([arc[end] for end in ends] for ends in namings if set(ends) <= set(arc))
        if len(several(arc)) != 2:
            raise TypeError(f"give arcs as a list of (parent, child) pairs; {arc!r} is none")
        parent, child = arc
        found.append((parent, child))
    return found


def _joined(value: object) -> str:
    return ",".join(map(text, several(value)))


def _shares(pi: Any) -> list[object]:
    names = ["shared", "parents", "own"]
    if not is_named(pi) or list(pi.keys()) == [0, 1, 2]:
        return [pi[0], pi[1], pi[2]] if is_named(pi) else several(pi)
    if set(pi.keys()) != set(names):
        raise TypeError(f"the shares of pi are named {names}, not {list(pi.keys())}")
    return [pi[name] for name in names]


def _values(name: str, value: Any) -> list[str]:
    if name in ("raises", "lowers", "require", "forbid"):
        return [f"{parent}:{child}" for parent, child in pairs(value)]
    if name in ("na", "keep"):
        return [str(token) for token in several(value)]
    if name in ("weight", "sampling_weight", "group", "time", "series", "target"):
        if not isinstance(value, Hashable):
            raise TypeError(f"{name} takes the name of a column, not its values")
        return [str(value)]
    if name == "tier":
        return [_joined(tier) for tier in value]
    if name == "pi":
        return [_joined(_shares(value))]
    if is_named(value):
        return [f"{key}={_joined(each)}" for key, each in value.items()]
    return [_joined(value)]


def flags(options: Sequence[object], named: Mapping[str, object]) -> list[str]:
    """Returns the words of a command line, with each flag apart from its value."""
    words = [part for word in map(str, options) for part in _split(word)]
    for name, value in named.items():
        if name not in LearnOptions.__annotations__:
            raise TypeError(f"unexpected keyword {name!r}; see help(ddnet.Options)")
        for each in [] if value is None else _values(name, value):
            words += ["--" + name.replace("_", "-"), each]
    return words


def _split(word: str) -> list[str]:
    return word.split("=", 1) if word.startswith("--") else [word]


def values_of(words: Sequence[str], *wanted: str) -> list[str]:
    """Returns the values that some flags have."""
    return [value for flag, value in zip(words, words[1:]) if flag in wanted]
