"""The fixed figures of the model, from Hill et al. (2021) and the code released with it."""

import numpy as np
from scipy.special import gammainc

from delivery_model.network.tables import COUNTS, rounded_lognormal, table_of

LAST_DAY = 365  # day 0 is the initial state, and day 1 a Monday
MEASURES_START = 15
MAX_WORKERS = 100_000
MAX_CONTACTS = 100  # the most friends, and the most dynamic contacts in a day

# Natural history.
INCUBATION = table_of(np.diff(gammainc(6, COUNTS / 0.88), prepend=0))  # a gamma draw, rounded up
DAYS_BEFORE_ONSET = 4
INFECTIVITY = np.array([
    0.0369, 0.0491, 0.0835, 0.1190, 0.1439, 0.1497, 0.1354,
    0.1076, 0.0757, 0.0476, 0.0269, 0.0138, 0.0064, 0.0044,
])  # fmt: skip
INFECTIOUS_DAYS = len(INFECTIVITY)
ASYMPTOMATIC_SHARE = (0.5, 0.8)  # each run draws from these ranges
ASYMPTOMATIC_INFECTIVITY = (0.3, 0.7)
SEEDS = 10
ASYMPTOMATIC_SEEDS = (5.0, 8.0)

# Transmission. Risks at work are in the table of sectors.
TRANSMISSION_SCALE = 0.8
HOUSEHOLD_RISK = np.array([0, 0, 0.48, 0.40, 0.33, 0.22])  # by size of household
HOUSEHOLD_RISK_SD = np.array([0, 0, 0.06, 0.06, 0.05, 0.05])
WORK_RISK_SPREAD = 0.03 / 0.37  # the standard deviation as a share of the mean
SOCIAL_RISK, SOCIAL_RISK_SD = 0.2627, 0.0213

# Population.
HOUSEHOLD_SIZE = table_of([0, 0.37160, 0.54809, 0.07718, 0.00311, 0.00003])
SIZE_BANDS = np.array([1, 5, 10, 20, 50, 100, 250])  # the smallest workplace of each band
TOP_BAND_MEAN_EXCESS = 100
OUTSIDE_LINK_CHANCE = 0.05
FRIENDS = rounded_lognormal(3.14, 1.41, MAX_CONTACTS)
FRIEND_OF_FRIEND_CHANCE = 0.5
GUESTS = np.stack(
    [rounded_lognormal(1.397, 1.27, MAX_CONTACTS), rounded_lognormal(1.536, 1.153, MAX_CONTACTS)]
)
WORKDAY, NON_WORKDAY = range(2)  # the rows of `GUESTS`

# Testing, isolation and tracing. Periods count from the onset day, and include it.
SENSITIVITY = np.array([
    0, 0.11, 0.59, 0.785, 0.83, 0.845, 0.84, 0.82, 0.79, 0.76,
    0.72, 0.68, 0.64, 0.59, 0.54, 0.485, 0.445, 0.405, 0.37, 0.335,
    0.30, 0.27, 0.24, 0.22, 0.20, 0.18, 0.16, 0.15, 0.14, 0.13,
])  # fmt: skip
RESULT_DELAY = 2
CASE_ISOLATION = 10
CONTACT_ISOLATION = 14
TRACED_DAYS = 2
DYNAMIC_RECALL = np.array([0, 0.5, 0.4])  # by days before onset
