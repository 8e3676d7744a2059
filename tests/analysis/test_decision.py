"""How sure? puts the recommended plan to the test."""

import pytest

from delivery_model.analysis.recommend import Search, recommend
from delivery_model.analysis.sensitivity import Examined, examine, wording
from delivery_model.analysis.sensitivity.assumptions import ADHERENCE_GAIN, deciding
from delivery_model.analysis.sensitivity.decision import decision, replay
from delivery_model.core.compute import Compute
from tests.analysis.test_recommend import FEW, QUICK, ticks

TODAY = QUICK.baseline
MASKS, HOME = (TODAY.with_values(it) for it in ({"mask_share": 0.8}, {"days_at_home.office": 5}))


def replayed(rivals, values, **search):
    return replay(QUICK, Search(**search), rivals, values, (50, 200), 0, Compute())


def test_weak_masks_lose_to_a_plan_that_was_not_on_the_front():
    found = recommend(QUICK, Search(possible=FEW))
    assert found.choice.plan == MASKS
    assert not any(
        each.plan.days_at_home["office"] and not each.plan.mask_share for each in found.front()
    )
    assert replayed(found.rivals, {}).winner == MASKS
    weak = replayed(found.rivals, {"disease.mask_effect": 0.1})
    assert (weak.winner.mask_share, weak.clear, weak.near) == (0, True, False)


def test_within_a_tenth_is_of_the_winners_figure():
    def at(price):
        # With no infections, the two costs are those of the masks and of the home working.
        values = {"outbreak.curve": "outlook", "outbreak.prevalence": 0, "costs.masks": price}
        return replayed([MASKS, HOME], values)

    level = 12 * 5 / (69 * 0.8)
    assert at(0.99 * level).winner == MASKS
    assert (at(1.09 * level).winner, at(1.09 * level).near) == (HOME, True)
    assert not at(1.11 * level).near


def test_a_choice_that_passes_the_limit_is_not_counted_as_holding():
    both = MASKS.with_values({"office_from_home": True})
    search = {"goal": "infections", "max_infections": 4}
    assert replayed([MASKS, both], {}, **search).winner == MASKS
    found = replayed([MASKS, both], {"disease.transmissibility": 2}, **search)
    assert (found.winner, found.over_limit, found.near) == (both, True, False)


def test_adherence_that_is_not_achieved_is_still_paid_for():
    found = replayed([TODAY.with_values({"adherence": 0.9}), TODAY], {ADHERENCE_GAIN: 0})
    assert (found.winner, found.clear) == (TODAY, True)


def test_the_fixed_figures_and_the_prices_that_matter_are_varied():
    def keys(*plans):
        return {each.key for each in deciding(QUICK, plans, values_illness=True)}

    measures = {"disease.mask_effect", "costs.masks", "disease.missed_tests", "costs.lfd_test"}
    assert measures | {"site.cohort_changes", "costs.illness"} <= keys(MASKS, QUICK.plan)
    assert not measures & keys(HOME)


def test_the_shares_add_up_and_the_headline_names_what_would_change_the_choice():
    found = decision(QUICK, Search(), [MASKS, TODAY, HOME], count=20)
    examined = Examined(recommend(QUICK, Search(possible=FEW)), found)
    headline = wording.decision_headline(QUICK, Search(), examined)
    assert found.best <= found.near < 1
    assert found.near + sum(share for _, share in found.otherwise) == pytest.approx(1)
    assert "disease.mask_effect" in [each.assumption.key for each in found.switches]
    first = found.switches[0]
    assert headline.endswith(f"most: {wording.supposing(first.assumption, first.value)}.")


def test_with_nothing_to_choose_from_no_confidence_is_claimed():
    examined = examine(QUICK.with_values({"simulation.runs": 5}), Search(possible=ticks()))
    assert "no rival" in wording.decision_headline(QUICK, Search(), examined)


def test_a_plan_that_misses_the_goal_is_never_said_to_hold():
    search = Search(goal="infections", max_infections=0.1, possible=ticks("ventilation"))
    found = recommend(QUICK, search)
    examined = Examined(found, decision(QUICK, search, found.rivals, count=5))
    assert (examined.decision.near, examined.decision.otherwise) == (0, [(None, 1)])
    assert wording.decision_headline(QUICK, search, examined).startswith("No plan keeps within")
