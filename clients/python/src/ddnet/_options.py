"""Named options, and the flags that they become."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Literal, TypedDict


class Options(TypedDict, total=False):
    """The keywords that every function takes. Each is the flag of that name in `ddnet fit --help`.

    method: auto (the default), blend, ol, eb, cv, bdeu, k2, mle, logistic, noisy-or or tree.
    level: that of intervals. The default is 0.9.
    weight: a column that says how many cases each line stands for.
    sampling_weight: a column of survey weights.
    missing: "available" (the default), "drop" or "em".
    latent: the number of states of each variable that is never observed. Those in a pgmpy model's
        `latents` have their tables' states, or else two.
    bins: a number of bins of equal counts, for every numeric column or by variable.
    cuts: the points at which to cut, by variable.
    update: start from the model's own tables, each row worth so many cases, or "auto".
    raises, lowers: (parent, child) pairs whose effect has a known direction.
    order: a variable's states from lowest to highest. An ordered Categorical needs none.
    prior: a JSON file of priors.
    alpha, pi, ess, correlation, adjust, loss, folds, seed, threads: as on the command line.
    """

    method: str
    level: float
    weight: Hashable
    sampling_weight: Hashable
    missing: Literal["available", "drop", "em"]
    latent: Mapping[Hashable, int]
    bins: int | Mapping[Hashable, int]
    cuts: Mapping[Hashable, Sequence[float]]
    update: float | Literal["auto"]
    raises: Sequence[tuple[Hashable, Hashable]]
    lowers: Sequence[tuple[Hashable, Hashable]]
    order: Mapping[Hashable, Sequence[object]]
    prior: str | os.PathLike[str]
    alpha: float
    pi: tuple[float, float, float]
    ess: float
    correlation: str
    adjust: str
    loss: str
    folds: int
    seed: int
    threads: int


def text(value: object) -> str:
    """Returns the name under which ddnet knows a state. It takes no blank ones."""
    return str(value) if str(value).strip() else repr(value)


def _joined(value: object) -> str:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(text, value))
    return text(value)


def flags(options: Sequence[object], named: Mapping[str, object]) -> list[str]:
    """Returns the words of a command line, with each flag apart from its value."""
    words = [part for word in map(str, options) for part in _split(word)]
    for name, value in named.items():
        if name not in Options.__annotations__:
            raise TypeError(f"unexpected keyword {name!r}; see help(ddnet.Options)")
        if value is None:
            continue
        if isinstance(value, Mapping):
            values = [f"{key}={_joined(each)}" for key, each in value.items()]
        elif name in ("raises", "lowers") and isinstance(value, Iterable):
            if any(isinstance(arc, str) for arc in value):
                raise TypeError(f"{name} takes a list of (parent, child) pairs")
            values = [f"{parent}:{child}" for parent, child in value]
        else:
            values = [_joined(value)]
        words += [word for each in values for word in ("--" + name.replace("_", "-"), each)]
    return words


def _split(word: str) -> list[str]:
    return word.split("=", 1) if word.startswith("--") else [word]


def values_of(words: Sequence[str], *wanted: str) -> list[str]:
    """Returns the values that some flags have."""
    return [value for flag, value in zip(words, words[1:]) if flag in wanted]
