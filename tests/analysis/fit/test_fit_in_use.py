"""Planning on a fit: where it applies, where it does not, and where that is said."""

import numpy as np
import pytest

from components.exports.inputs import input_groups
from components.pages.compare.form import Plan
from components.pages.compare.report import compared
from delivery_model.analysis.absence import absence
from delivery_model.analysis.compare import compare
from delivery_model.analysis.fit.use import compacted, factors, without_fit
from delivery_model.analysis.fit.wording.use import fit_cautions
from delivery_model.analysis.matched import matched
from delivery_model.analysis.sensitivity.assumptions import assumptions
from delivery_model.analysis.sensitivity.cases import assuming
from delivery_model.analysis.sensitivity.fitted import FITTED_SPREAD
from delivery_model.analysis.sites.row import site_scenario
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.cli.depot import describe
from delivery_model.core.compute import Compute, Kept
from delivery_model.core.errors import InputError
from delivery_model.scenario import Scenario, preset
from delivery_model.scenario.edits import added
from delivery_model.scenario.link import from_link, to_link
from delivery_model.scenario.scenario import with_virus
from delivery_model.scenario.storage import from_file, to_file
from tests.analysis.fit.fits import on_a_fit

PLAIN = preset("office", "flu").with_values({"site.staff": 60, "simulation.runs": 200})
FITTED = on_a_fit(PLAIN)
SAMPLE = np.exp(np.random.default_rng(1).multivariate_normal([0, 0], [[1, -0.4], [-0.4, 0.5]], 999))


def caught(scenario, side="baseline", compute=Compute(1)):  # noqa: B008
    return getattr(compare(scenario, compute), side).metric("secondary_cases")


@pytest.mark.parametrize("side", ["baseline", "plan"])
def test_today_and_the_plan_take_the_same_draws_in_turn(side):
    mixed = caught(on_a_fit(PLAIN, ((0.5, 1.0), (4.0, 1.0)), None), side)
    for first, value in enumerate((0.5, 4)):
        alone = caught(PLAIN.with_values({"disease.transmissibility": value}), side)
        assert mixed[first::2].tolist() == alone[first::2].tolist()


def test_local_risk_and_ordinary_sickness_follow_the_fit():
    before, after = (compare(each).baseline for each in (PLAIN, FITTED))
    ratio = after.metric("introductions").mean() / before.metric("introductions").mean()
    assert 1.8 < ratio < 2.1
    assert absence(after).ordinary == pytest.approx(0.04 * 60)


def test_stored_runs_are_not_shared_with_another_fit():
    stored = Compute(1, store=Kept())
    each = (PLAIN, on_a_fit(PLAIN, sickness=None), on_a_fit(PLAIN, ((3.0, 2.0),), None))
    assert len({caught(it, compute=stored).sum() for it in each}) == 3


def test_a_few_pairs_keep_the_quantiles_and_the_correlation_and_so_do_the_first_few():
    kept = np.log(compacted(SAMPLE))
    levels = [0.05, 0.25, 0.5, 0.75, 0.95]
    assert np.quantile(kept, levels, 0) == pytest.approx(
        np.quantile(np.log(SAMPLE), levels, 0), abs=0.12
    )
    assert np.corrcoef(kept.T)[0, 1] == pytest.approx(-0.57, abs=0.15)
    assert abs(kept[:12, 0].mean()) < 0.2
    assert kept[:12, 0].std() > 0.8


def test_it_survives_a_link_a_file_and_the_browser_and_is_removed_whole():
    fitted = on_a_fit(PLAIN, compacted(SAMPLE))
    assert from_link(to_link(fitted), Scenario) == fitted
    assert from_file(to_file(fitted).encode(), "saved.json", Scenario()) == fitted
    assert Scenario(**fitted.model_dump(mode="json")) == fitted
    assert len(to_link(fitted)) - len(to_link(PLAIN)) < 800
    assert without_fit(fitted) == without_fit(on_a_fit(fitted, sickness=0.1)) == PLAIN
    assert from_file(to_file(PLAIN).encode(), "saved.json", fitted) == PLAIN


def test_ordinary_sickness_that_the_user_has_changed_is_theirs():
    own = FITTED.with_values({"site.other_absence": 0.07})
    assert without_fit(own).site.other_absence == 0.07
    assert "Assumed: ordinary sickness 7%" in caption(own, 200)


@pytest.mark.parametrize(
    ("part", "named"),
    [({"draws": []}, "draws"), ({"draws": [[1, -1]]}, "draws.0.1"), ({"rows": 1}, "rows")],
)
def test_a_damaged_fit_is_refused_by_name(part, named):
    with pytest.raises(InputError, match=f"^fitted.{named}: "):
        PLAIN.with_values({"fitted": FITTED.fitted.model_dump() | part})


@pytest.mark.parametrize(
    ("changed", "used", "said"),
    [
        (FITTED.with_values({"plan.mask_share": 1, "site.name": "North"}), [0.5, 2], None),
        (FITTED.with_values({"outbreak.season": "bad"}), [0.5, 2], None),
        (FITTED.with_values({"site.kind": "shop"}), None, "another workplace"),
        (
            FITTED.with_values({"site": {"kind": "custom", "roles": {"cooks": {"staff": 9}}}}),
            None,
            "another workplace",
        ),
        (with_virus(FITTED, "rsv"), None, "another infection"),
        (FITTED.with_values({"outbreak.curve": "outlook"}), [0.5, 1], "local risk is not used"),
        (FITTED.with_values({"outbreak.outside_share": 0.5}), [0.5, 1], "local risk is not used"),
        (FITTED.with_values({"disease.transmissibility": 2}), [0.5, 2], "on top of"),
        (FITTED.with_values({"baseline.adherence": 0.9}), [0.5, 2], "fit your records again"),
        (added(FITTED, "roles", "Porters"), [0.5, 2], "fit your records again"),
    ],
)
def test_no_change_leaves_a_fit_silently_meaning_something_else(changed, used, said):
    assert factors(changed) is None if used is None else factors(changed).tolist() == [used]
    assert [said in line for line in fit_cautions(changed)] == [True] * bool(said)
    assert ("Fitted to the site’s records" in caption(changed, 200)) == bool(used)


def test_headlines_the_command_line_and_the_inputs_say_so():
    assert "fitted to its records" in subject(FITTED)
    assert "fitted" not in subject(PLAIN)
    assert "records of 6 Oct 2025 to 3 Apr 2026" in describe(FITTED)
    group = input_groups([("scenario", FITTED)], {})[-1]
    assert group.title == "Fitted to your records"
    assert ["4%, in place of 2%"] in [row.values for row in group.rows]


def test_compare_does_not_take_a_fit_for_an_effect_of_the_plan():
    plans = [Plan("A", "#000000", PLAIN), Plan("B", "#111111", on_a_fit(PLAIN, sickness=None))]
    report = compared(plans, True, Compute(1), 20)
    assert "(Fitted to your records), so they are not like for like" in report.headline


def test_many_sites_leaves_it_out():
    assert site_scenario(FITTED, "Leeds", {}) == site_scenario(PLAIN, "Leeds", {})


def test_the_second_model_runs_at_the_fits_middle():
    fitted = on_a_fit(PLAIN, ((0.1, 1.0), (0.5, 0.5), (9.0, 0.1)), None)
    by_hand = PLAIN.with_values({"disease.transmissibility": 0.5, "outbreak.outside_share": 0.42})
    assert matched(fitted).plan.totals == pytest.approx(matched(by_hand).plan.totals, rel=0.01)


def test_how_sure_counts_the_doubt_about_spread_once():
    fitted = on_a_fit(PLAIN, compacted(SAMPLE))
    varied = {each.key: each for each in assumptions(fitted)}
    assert not {"disease.transmissibility", "outbreak.outside_share", "site_size"} & varied.keys()
    high = varied[FITTED_SPREAD].quantile(0.95)
    pinned = factors(assuming(fitted, {FITTED_SPREAD: high}))
    assert pinned[:, 0] == pytest.approx(np.quantile(SAMPLE[:, 0], 0.95), rel=0.12)
    assert np.median(pinned[:, 1]) < 0.8  # more spread goes with less local risk

    rates = {"disease.spread_between_cases": 0, "disease.face_to_face_rate": 0.24}
    free, held = (caught(assuming(it, rates)).mean() / caught(it).mean() for it in (PLAIN, FITTED))
    assert free > 1.5
    assert held == pytest.approx(1, abs=0.15)
