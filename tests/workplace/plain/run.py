"""A run, day by day."""

import numpy as np
from numba import njit

from tests.workplace.plain import control, inputs, records, seating, spread
from tests.workplace.plain.infections import (
    expose,
    is_infected,
    set_up_infections,
    start_infections,
)
from tests.workplace.plain.people import chance, pick, set_up_people
from tests.workplace.plain.records import NOBODY, OUTSIDE
from tests.workplace.plain.roster import select_staff


def run_plain(scenario, measures, curve, runs, seed=0):
    """Each metric's value in each run. With no curve, the runs follow a single case."""
    measure_sets, staff = (scenario.baseline, measures), scenario.site.staff
    fixed = (
        inputs.site_record(scenario, curve)[0],
        inputs.virus_record(scenario)[0],
        inputs.rule_records(scenario, measure_sets),
        inputs.courses(scenario, measure_sets),
        inputs.outside(curve),
        inputs.staff(scenario.site),
        *(
            np.zeros(staff, it)
            for it in (records.INFECTION, records.COHORT_RECORD, records.TURNOUT)
        ),
    )
    tallies = np.zeros((runs, 2), records.TALLY)  # the lead-in's, and the period's
    _seed(seed)
    for both in tallies:
        _play(*fixed, both)
    return records.metrics(tallies[:, 1], scenario.site)


@njit
def _seed(seed):
    np.random.seed(seed)


@njit
def _play(site, virus, all_rules, courses, outside, people, infections, cohorts, turnout, tallies):
    infectiousness, onset, duration, positive = courses
    set_up_people(site, people, cohorts)
    set_up_infections(virus, infections)
    single, lead_in, test_lot = site.single > 0, int(site.lead_in), np.random.random()
    first_weekday = pick(7) if single else int(site.first_weekday) - lead_in
    index = pick(len(people))
    while single and site.index_role != NOBODY and site.index_role != people[index].role:
        index = pick(len(people))
    infections[index].immune &= not single
    moves, in_force = [(0, 0.0) for _ in range(0)], -1

    for day in range(10**6 if single else len(outside.incidence)):
        weekday, tally = (first_weekday + day) % 7, tallies[int(day >= lead_in)]
        wanted = int(day >= lead_in)  # which of the sets of rules
        rules = all_rules[wanted]
        if wanted != in_force:
            in_force = wanted
            seating.form_cohorts(site, rules, people, cohorts, moves)
        if day:
            seating.change_cohorts(site, rules, people, moves)
        seating.take_seats(site, people, cohorts)

        # Steps 1 to 3: recovery, testing and isolation.
        infected = 0
        for each in infections:
            infected += is_infected(each, duration, day)
        control.act_on_symptoms(virus, rules, people, infections, cohorts, onset, day)
        test_day = day % rules.test_every_days == int(test_lot * rules.test_every_days)
        if rules.testing and test_day and (infected > 0 or day == 0 or not single):
            control.take_tests(rules, people, infections, positive[in_force], duration, day, tally)
        waiting = control.act_on_results(rules, people, cohorts, day)

        # Step 4: introductions.
        for i, each in enumerate(infections):
            if (day == 0 and i == index) if single else chance(outside.incidence[day]):
                expose(each, NOBODY, OUTSIDE, NOBODY, np.inf)
        start_infections(people, infections, len(onset), day, tally)

        # Steps 5 to 9: the roster, and infections at work and from the public.
        select_staff(site, rules, people, turnout, day, weekday)
        deliveries = site.deliveries[weekday] * (1.0 if single else outside.demand[day])
        for i, own in enumerate(infections):
            if own.day < day and is_infected(own, duration, day):
                shed = virus.transmissibility * infectiousness[own.course, day - own.day]
                source, tasks = people[i], 1.0
                if source.at_work:
                    if site.loads[source.role] or site.delivers[source.role]:
                        tasks = spread.workload(people, turnout, source, deliveries)
                    tally.customers_infected += spread.to_customers(
                        site, virus, rules, source, turnout, shed, tasks
                    )
                spread.to_colleagues(
                    site, virus, rules, people, infections, cohorts, turnout, i, shed, tasks
                )
        if not single:
            spread.from_customers(
                site, virus, rules, people, infections, turnout, deliveries, outside.prevalence[day]
            )
        start_infections(people, infections, len(onset), day, tally)

        absent = control.count_absence(site, people, day, weekday, tally)
        unwell = control.count_illness(site, virus, people, infections, onset, day, weekday, tally)
        if single and day > 0 and infected + absent + waiting + unwell == 0:
            return
