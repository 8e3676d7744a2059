"""The winter viruses' shared figures and their limits. Each one's own are in its file."""

from delivery_model.analysis.validate.checks import Assumption
from delivery_model.core.settings import ASSUMPTION
from delivery_model.workplace.declared_course import FOUND

FIXED = (
    Assumption(
        "A test finds",
        f"{FOUND:.0%} of viral loads over its limit",
        "Middleton and Larremore's public code",
        "moderate",
    ),
    Assumption(
        "Viral load before its peak",
        "can be detected halfway to symptoms, and has made 60% of its rise when they start",
        ASSUMPTION,
        "high",
    ),
    Assumption("Cases with no symptoms", "are as infectious as the rest", ASSUMPTION, "high"),
    Assumption("Infections with each virus", "at most one a person", ASSUMPTION, "moderate"),
    Assumption(
        "Staff infected with flu in an average season",
        "10.7%",
        "Somes et al., PMID 29716771; scaling the seasons to it is our assumption",
        "high",
    ),
    Assumption(
        "Staff infected in 2023/24",
        "22% with COVID-19, and 7.3% with RSV",
        "SIREN, in health staff; scaling the seasons to it is our assumption",
        "high",
    ),
)

LIMITS = (
    "Absence is low on every check: for flu, 2 to 9 times lower than two published figures, "
    "taking a year as 225 shifts. The days that a flu jab saves may be too low as well.",
    "Most templates have more flu caught at work than studies find, so measures at work may gain "
    "less than shown.",
    "What testing does is unsettled. A rapid test every 3 days stops 18% of COVID-19's spread on "
    "our default reading of the evidence, and 53% on the other.",
    "The generation times and COVID-19's rapid test were fitted to published figures, so their "
    "agreement shows only that the code is right.",
    "Studies that start from a patient find about twice the risk to a housemate that we use. Our "
    "figure for COVID-19 is an assumption, and the weakest one.",
    "That some cases breathe out far more virus than others is our assumption. It cuts R at the "
    "parcel depot by about a fifth.",
    "A season's shape is real, but its height is assumed, except for COVID-19 in England. It is "
    "a past winter, not a forecast of this one.",
    "The risks already allow for past immunity. Adding immune staff counts it twice.",
    "Colds are not simulated: they are part of ordinary sickness. No check compares these viruses "
    "with real outbreaks.",
    "The figures come from papers' abstracts and from public code, not from full texts.",
)
