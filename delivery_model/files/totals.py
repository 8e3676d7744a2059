"""Finding totals among their parts by arithmetic, whatever they are called."""

import numpy as np
import pandas as pd

_LOOSE = 0.02  # a published total may hold a few cases of no known region or age
_TIGHT = 0.002  # among many possible subsets, a loose fit could be chance
_LARGEST = 12  # columns that are tried as a total
_FEW = 5  # fewer figures can add up by chance


def total_rows(figures: np.ndarray) -> dict[int, int]:
    """The rows that sum all the rest, or the block above or below them; and how many each sums."""
    figures = np.nan_to_num(figures)
    of_all = np.isclose(2 * figures, figures.sum(axis=0)).all(axis=1) & figures.any(axis=1)
    found = dict.fromkeys(np.flatnonzero(of_all).tolist(), len(figures) - 1)
    rows = [row for row in range(len(figures)) if row not in found]
    for order in (rows, rows[::-1]):
        block = whole = np.zeros(figures.shape[1])
        in_block = in_whole = 0
        for row in order:
            sums = ((in_block, block), (in_whole, whole))
            parts = [n for n, total in sums if n > 1 and abs(total - figures[row]).max() < 1e-6]
            if parts and figures[row].any():
                found[row], block, in_block = parts[0], 0 * block, 0
            else:
                block, whole = block + figures[row], whole + figures[row]
                in_block, in_whole = in_block + 1, in_whole + 1
    return {row: parts for row, parts in found.items() if parts > 1}


def total_column(figures: pd.DataFrame) -> str | None:
    """The column that the others add up to: once, or once for each level that they are in."""
    if figures.shape[1] < 3:
        return None
    largest = figures.sum().idxmax()
    total, rest = figures[largest].fillna(0), figures.drop(columns=largest).sum(axis=1)
    fits = any(
        (rest / levels - total).abs().sum() < tolerance * total.sum()
        for levels, tolerance in ((1, _LOOSE), (2, _TIGHT), (3, _TIGHT))
        if figures.shape[1] >= 3 * levels  # or else equal columns would pass for levels
    )
    return str(largest) if fits else None


def overlap(figures: pd.DataFrame) -> tuple[str, list[str]] | None:
    """A column that is the sum of two or more of the others, and those."""
    from scipy.optimize import nnls  # slow to import, and seldom needed

    sizes = figures.sum().sort_values(ascending=False)
    figures = figures[sizes.index[sizes > 0]].fillna(0)
    for name in figures.columns[:_LARGEST]:
        total, rest = figures[name], figures.drop(columns=name)
        rest = rest.loc[:, (rest.gt(total, axis=0).mean() < 0.1) & rest.ne(total, axis=0).any()]
        if rest.shape[1] < 2 or (total != 0).sum() < _FEW:
            continue
        weights = nnls(rest.to_numpy(), total.to_numpy(), maxiter=50 * rest.shape[1])[0]
        for parts in (rest.columns[weights > 0.5], rest.columns):
            if (rest[parts].sum(axis=1) - total).abs().sum() < _TIGHT * total.sum():
                return name, parts.tolist()
    return None
