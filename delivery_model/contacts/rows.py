"""A log's records in order of pair and time, and the sides from which they were reported."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np


@dataclass(frozen=True)
class Rows:
    """Records by pair and then by time."""

    pair: np.ndarray
    start: np.ndarray
    end: np.ndarray | None
    forward: np.ndarray  # whether the lower-numbered person is listed first

    def __len__(self) -> int:
        return len(self.pair)

    def where(self, keep: np.ndarray) -> "Rows":
        """Those that a mask marks, or those at some places."""
        end = None if self.end is None else self.end[keep]
        return Rows(self.pair[keep], self.start[keep], end, self.forward[keep])

    def leads(self, gap: float) -> np.ndarray:
        """Whether each row begins a pair, or starts more than `gap` after the row before."""
        return np.r_[True, (self.pair[1:] != self.pair[:-1]) | (np.diff(self.start) > gap)]


class Sides(NamedTuple):
    """Groups of rows of one pair at one time, and how many of each are listed either way round."""

    forward: np.ndarray
    backward: np.ndarray

    @classmethod
    def of(cls, rows: Rows, gap: float) -> "Sides":
        """A group ends where the next row is more than `gap` later."""
        edges = np.append(np.flatnonzero(rows.leads(gap)), len(rows))
        forward = np.diff(np.append(0, rows.forward.cumsum())[edges])
        return cls(forward, np.diff(edges) - forward)

    @property
    def matched(self) -> int:
        """The rows in groups that have as many from one side as from the other."""
        return 2 * int(self.forward[self.forward == self.backward].sum())

    @property
    def repeated(self) -> int:
        """The rows that have another from their own side."""
        return sum(int(side[side > 1].sum()) for side in self)

    @property
    def opposed(self) -> int:
        """The rows that have any from the other side."""
        return sum(int(own[other > 0].sum()) for own, other in (self, self[::-1]))
