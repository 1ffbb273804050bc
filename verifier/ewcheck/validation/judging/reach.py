"""How large the samples were that an implementation answered."""

from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

_AMOUNTS = {"configuration": "heights", "decoration": "decorations"}


@dataclass
class Reach:
    sizes: set[int] = field(default_factory=set)
    # The greatest of the heights, and of the decorations.
    greatest: dict[str, int] = field(default_factory=dict)

    def add(self, size: int, values: dict[str, Any]) -> None:
        self.sizes.add(size)
        for name in _AMOUNTS.keys() & values.keys():
            self.greatest[name] = max(self.greatest.get(name, 0), *values[name])

    def include(self, other: "Reach") -> None:
        for size in other.sizes:
            self.add(size, {name: [amount] for name, amount in other.greatest.items()})

    def describe(self) -> str:
        """As in "sizes 7 to 40, 70, 130, with heights up to 9,812"."""
        runs = []
        for _, run in groupby(enumerate(sorted(self.sizes)), lambda pair: pair[1] - pair[0]):
            first, *more = (size for _, size in run)
            runs.append(f"{first} to {more[-1]}" if more else str(first))
        amounts = [f"{_AMOUNTS[x]} up to {self.greatest[x]:,}" for x in sorted(self.greatest)]
        sizes = f"size{'s' * (len(self.sizes) > 1)} {', '.join(runs)}"
        return f"{sizes}, with {' and '.join(amounts)}" if amounts else sizes
