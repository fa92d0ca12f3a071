"""A variable's states, as the caller has them and as ddnet names them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any


def text(value: object) -> str:
    """Returns the name under which ddnet knows a value. It takes no blank ones."""
    name = str(value)
    return name if name.strip() else repr(name)


def number(name: str) -> float | str:
    try:
        return float(name)
    except ValueError:
        return name


def in_order(values: Iterable[Any]) -> list[Any]:
    """Sorts values of any mix of types."""
    listed = list(values)
    try:
        return sorted(listed, key=lambda value: (isinstance(value, str), value))
    except TypeError:
        return sorted(listed, key=str)


def unguarded(field: str) -> str:
    """Removes the apostrophe that keeps a name in a CSV file from acting as a formula."""
    return re.sub(r"^'+(?=\s*[-=+@]|[\t\r])", "", field)


class States:
    """Values in order, each with a name of its own, even 1 beside "1"."""

    def __init__(self, values: Iterable[Any] = (), names: Iterable[str] | None = None) -> None:
        self.values = list(values)
        self._values: dict[str, Any] = {}
        for value, name in zip(self.values, names or map(text, self.values)):
            while name in self._values:
                name += "'"
            self._values[name] = value
        self.names = list(self._values)
        self._names = dict(zip(self.values, self.names))

    def __len__(self) -> int:
        return len(self.values)

    def holds(self, value: object) -> bool:
        return value in self._names or text(value) in self._values

    def name(self, value: object) -> str:
        return self._names.get(value) or text(value)

    def value(self, name: str) -> Any:
        """Returns the value of a name, which may be that of a number or a bin that ddnet found."""
        return self._values[name] if name in self._values else number(name)

    def in_field(self, field: str) -> Any:
        return self.value(field if field in self._values else unguarded(field))
