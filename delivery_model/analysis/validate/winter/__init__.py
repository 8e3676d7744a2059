"""Flu, today's COVID-19 and RSV against published research, where we miss it as well."""

from delivery_model.analysis.validate.checks import Check, Model
from delivery_model.analysis.validate.winter.assumptions import FIXED, LIMITS
from delivery_model.analysis.validate.winter.at_work import as_tried, at_work, of_staying_home
from delivery_model.analysis.validate.winter.courses import of_courses
from delivery_model.analysis.validate.winter.worked import winter_effects
from delivery_model.core.compute import Compute


def _checks(compute: Compute, whole: bool) -> list[Check]:
    checks = [*at_work(compute.part(0, 0.25)), *of_staying_home(compute.part(0.25, 0.45))]
    checks += [*of_courses(), *as_tried(compute.part(0.5, 0.8))]
    effects, rest = winter_effects(), compute.part(0.8, 1)
    for done, effect in enumerate(effects):
        checks.append(effect.check(rest.part(done / len(effects), (done + 1) / len(effects))))
    return checks


MODEL = Model(
    title="Winter viruses",
    source="published research",
    checks=_checks,
    limits=LIMITS,
    fixed=FIXED,
)
