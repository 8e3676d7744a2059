"""The study's terms in a manager's words.

Programs know a ladder's steps by their labels, and users' files head their columns with settings'
labels. So those keep the study's terms, and are put plainly wherever no help stands beside them.
"""

import re

from delivery_model.core.wording import lowered

_PLAIN = {
    "Smaller cohorts": "Smaller teams",
    "Larger cohorts": "Larger teams",
    "New cohort sizes": "New team sizes",
    "Cohort isolates": "Whole team isolates",
    "Cohort keeps working": "Team keeps working",
    "Cohort size": "Team size",
    "Cohort changes": "Moves between teams",
    "Whole cohort isolates": "Whole team isolates",
    "Whole cohort isolates, in a response": "Whole team isolates, in a response",
    "Isolating cohorts": "Isolating teams",
    "Isolation adherence": "Share staying home if ill",
    "Adherence achieved": "Share who do stay home when ill",
    "Raising adherence": "Getting ill staff to stay home",
}
_PLAIN |= {lowered(term): lowered(words) for term, words in _PLAIN.items()}


def plainly(label: str) -> str:
    """A label without the study's terms. A name before a colon is the user's, and is left alone."""
    whose, colon, term = label.rpartition(": ")
    term = re.sub(r"^([\d.e-]+%) adherence$", r"\1 staying home if ill", term)
    return whose + colon + _PLAIN.get(term, term)
