"""A run, day by day."""

import math

import numpy as np
from numba import njit

from delivery_model.core.jit import kernel
from tests.workplace.plain import control, inputs, records, response, seating, spread
from tests.workplace.plain.infections import (
    expose,
    is_infected,
    set_up_infections,
    shield,
    start_infections,
)
from tests.workplace.plain.people import chance, pick, set_up_people
from tests.workplace.plain.records import NOBODY, OUTSIDE
from tests.workplace.plain.roster import select_staff


def run_plain(scenario, measures, curve, runs):
    """Each metric's value in each run. With no curve, the runs follow a single case."""
    site, sides = scenario.site, (scenario.baseline, measures)
    measure_sets = [it for side in sides for it in (side, inputs.while_responding(side))]
    site_record, viruses = inputs.site_record(scenario, curve)[0], inputs.virus_records(scenario)
    fixed = (
        site_record,
        viruses,
        inputs.rule_records(scenario, measure_sets),
        inputs.trigger_records(*sides),
        inputs.courses(scenario, measure_sets),
        inputs.outside(scenario, curve),
        inputs.staff(site),
        np.zeros((len(viruses), site.staff), records.INFECTION),
        np.zeros(site.staff, records.COHORT_RECORD),
        np.zeros(site.staff, records.TURNOUT),
    )
    tallies = np.zeros((runs, 2), records.TALLY)  # the lead-in's, and the period's
    days_off = np.zeros((runs, len(site.roles), math.ceil(site_record["days"] / 7)))
    _seed(0)
    for run in range(runs):
        _play(*fixed, tallies[run], days_off[run])
    return records.metrics(tallies[:, 1], days_off, site)


@njit
def _seed(seed):
    np.random.seed(seed)


@kernel  # which is kept on disk
def _play(
    site,
    viruses,
    all_rules,
    triggers,
    courses,
    outside,
    people,
    infections,
    cohorts,
    turnout,
    tallies,
    days_off,
):
    infectiousness, onset, duration, positive = courses
    set_up_people(site, people, cohorts)
    for v, virus in enumerate(viruses):
        set_up_infections(virus, infections[v])
    single, lead_in, test_lot = site.single > 0, int(site.lead_in), np.random.random()
    first_weekday = pick(7) if single else int(site.first_weekday) - lead_in
    index, index_virus = pick(len(people)), pick(len(viruses))
    while single and site.index_role != NOBODY and site.index_role != people[index].role:
        index = pick(len(people))
    moves, known = [(0, 0.0) for _ in range(0)], [0 for _ in range(0)]
    set_off, in_force, a_test_day = [False, False], -1, 0

    for day in range(10**6 if single else lead_in + int(site.days)):
        side, weekday = int(day >= lead_in), (first_weekday + day) % 7
        tally, trigger, period_day = tallies[side], triggers[side], day - lead_in + 1
        on = set_off[side] or trigger.from_day <= period_day <= trigger.to_day
        before, changed = all_rules[in_force], in_force != 2 * side + on
        in_force, starting = 2 * side + on, day == 0 or day == lead_in
        rules = all_rules[in_force]
        if starting:
            seating.form_cohorts(site, rules, people, cohorts, moves)
        if day:
            seating.change_cohorts(site, rules, people, moves)
        seating.take_seats(site, people, cohorts)
        if changed:
            by_cases = set_off[side] and not starting
            at_once = by_cases and not before.testing
            a_test_day = day if at_once else int(test_lot * rules.test_every_days)
            if by_cases and rules.contacts != before.contacts:
                response.trace(trigger, rules, people, cohorts, day)

        # Steps 1 to 3: recovery, testing and isolation.
        infected = 0
        for v in range(len(viruses)):
            for each in infections[v]:
                infected += is_infected(each, duration[v], day)
        control.act_on_symptoms(viruses, rules, people, infections, cohorts, onset, day)
        watching = infected > 0 or day == 0 or not single or (on and day < site.days)
        if rules.testing and watching and (day - a_test_day) % rules.test_every_days == 0:
            control.take_tests(rules, people, infections, positive[in_force], duration, day, tally)
        waiting = control.act_on_results(rules, people, cohorts, day)

        select_staff(site, rules, people, turnout, day, weekday)
        deliveries = site.deliveries[weekday] * (1.0 if single else outside.demand[day])
        for v, virus in enumerate(viruses):
            theirs, protection = infections[v], outside.protection[v]
            shield(people, theirs, rules.vaccinated[v], protection[min(day, len(protection) - 1)])

            # Step 4: introductions.
            if single and day == 0 and v == index_virus:
                theirs[index].immune = theirs[index].shielded = False
                expose(theirs[index], NOBODY, OUTSIDE, NOBODY, np.inf)
            for each in theirs:
                if not single and chance(outside.incidence[v, day]):
                    expose(each, NOBODY, OUTSIDE, NOBODY, np.inf)
            start_infections(people, theirs, v, len(onset[v]), day, tally)

            # Steps 5 to 9: infections at work and from the public.
            for i, own in enumerate(theirs):
                if own.day < day and is_infected(own, duration[v], day):
                    shed = virus.transmissibility * infectiousness[v, own.course, day - own.day]
                    source, tasks = people[i], 1.0
                    if source.at_work:
                        if site.loads[source.role] or site.delivers[source.role]:
                            tasks = spread.workload(people, turnout, source, deliveries)
                        tally.customers_infected += spread.to_customers(
                            site, virus, rules, source, turnout, shed, tasks
                        )
                    spread.to_colleagues(
                        site, virus, rules, people, theirs, cohorts, turnout, i, shed, tasks
                    )
            if not single:
                spread.from_customers(
                    site,
                    virus,
                    rules,
                    people,
                    theirs,
                    turnout,
                    deliveries,
                    outside.prevalence[v, day],
                )
            start_infections(people, theirs, v, len(onset[v]), day, tally)

        absent = control.count_absence(site, people, day, weekday, tally, days_off)
        unwell = control.count_illness(
            site, viruses, people, infections, onset, day, weekday, tally
        )
        known.append(0)
        for person in people:
            known[-1] += person.known_on == day
        tally.known_cases += known[-1]
        tally.response_days += on
        for either in range(2):
            set_off[either] = response.stays_set_off(triggers[either], set_off[either], known)
        more_to_come = set_off[1] or period_day < min(trigger.to_day, site.days)
        if single and day > 0 and infected + absent + waiting + unwell == 0 and not more_to_come:
            return
