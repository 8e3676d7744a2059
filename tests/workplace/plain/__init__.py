"""The workplace model written plainly, in the order of Appendix B of Whitfield et al. 2022.

Each day it visits every person and every contact of each infectious person. It shares nothing with
the engine but the bank of courses: its figures are typed again, and its random numbers are NumPy's.

Five things are kept apart: the `site`, each `virus`, the `rules` in force, the `people`, and their
`infections` with each virus. No compiled code is kept: numba misses an edit in another file.
"""

from tests.workplace.plain.run import run_plain

__all__ = ["run_plain"]
