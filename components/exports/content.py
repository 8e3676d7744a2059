"""What an export is made from: the answers that a browser has on screen."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any
from urllib.parse import parse_qs

from pydantic import BaseModel, Field, TypeAdapter, ValidationError

from components.exports.inputs import Group, input_groups
from components.exports.sources import INPUT_SOURCES
from components.forms.form import Form
from components.reports.questions import QUESTIONS, Question
from components.reports.report import Report
from components.shell.routing import LONGEST_QUERY, address, parameters, too_long
from delivery_model.analysis.wording.captions import stamp
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings
from delivery_model.scenario.link import from_link

PRODUCT = "Workplace Outbreak Planner"
UNREADABLE = "The page’s answer could not be read. Reload the page."

_LONGEST_FILE_NAME = 60
_REPORT = TypeAdapter(Report)


class _Shown(BaseModel):
    question: str
    final: bool
    link: str
    inputs: list[Any]


class _Posted(BaseModel):
    answers: list[_Shown] = Field(min_length=1, max_length=8)
    page: str = Field(pattern=r"^https?://[^\s?#]+$", max_length=2000)
    fragment: str = Field("", pattern=r"^(#\S+)?$", max_length=100_000)
    files: bool = True


@dataclass(frozen=True)
class Settled:
    """A question's final report, and the inputs that gave it."""

    question: Question
    report: Report
    inputs: list[Any]
    settings: dict[str, Settings]  # by form


@dataclass(frozen=True)
class Export:
    """A page's answers, of which the first is the main one."""

    answers: list[Settled]
    page: str  # its address, without the query
    fragment: str
    can_save: bool = True

    @property
    def main(self) -> Report:
        """The report with the page's title, headline and caption."""
        return self.answers[0].report

    @property
    def reports(self) -> list[Report]:
        """Every report, in the page's order."""
        return [answer.report for answer in self.answers]

    @property
    def notes(self) -> list[str]:
        """The reports' notes, each once."""
        return list(dict.fromkeys(note for report in self.reports for note in report.notes))

    @cached_property
    def settings(self) -> dict[str, Settings]:
        """The settings of every form, by its name."""
        return {name: item for answer in self.answers for name, item in answer.settings.items()}

    @cached_property
    def link(self) -> str:
        """The address that gives these answers again, or nothing if none can hold them."""
        if len(query := address(self.settings)) > LONGEST_QUERY:
            return ""
        return f"{self.page}{'?' if query else ''}{query}{self.fragment}"

    @property
    def link_note(self) -> str:
        """What the link holds."""
        question = self.answers[0].question
        if not self.link:
            return too_long(self.can_save)
        if not question.inputs:
            return "The link opens this page."
        if len(question.inputs) > len(question.forms) and question.name not in INPUT_SOURCES:
            return "The link holds every setting, but no uploaded file."
        return "The link holds every setting, and gives these numbers again."

    @property
    def made_by(self) -> str:
        """The release, and the day of the export."""
        return f"{PRODUCT} {stamp()}"

    @cached_property
    def inputs(self) -> list[Group]:
        """Every setting behind the answers."""
        first = self.answers[0]
        if source := INPUT_SOURCES.get(first.question.name):
            return input_groups(source(*first.question.read(first.inputs)), {})
        forms = forms_of([answer.question for answer in self.answers])
        idle = {form.name: form.notes(self.settings[form.name]) for form in forms}
        return input_groups(list(self.settings.items()), idle)


def forms_of(questions: Sequence[Question]) -> list[Form]:
    """The questions' forms, each once."""
    return list(dict.fromkeys(form for question in questions for form in question.forms))


def file_name(title: str, extension: str) -> str:
    """A name that is safe on any system: the title's letters and digits, and today's date."""
    words = "-".join(re.findall(r"[^\W_]+", title.lower()))[:_LONGEST_FILE_NAME].strip("-")
    return f"{words or 'planner'}-{date.today()}.{extension}"


def _answer(shown: _Shown, report: object) -> Settled:
    if not shown.final:
        raise InputError("This is only a first answer. Export it once it has been refined.")
    question, tokens = QUESTIONS[shown.question], parse_qs(shown.link)
    names = parameters([form.name for form in question.forms])
    settings = {
        form.name: from_link(tokens[names[form.name]][0], type(form.default))
        for form in question.forms
    }
    return Settled(question, _REPORT.validate_python(report), shown.inputs, settings)


def read_export(body: dict[str, Any]) -> Export:
    """The answers that a browser posted. Only final answers to the same settings are accepted."""
    try:
        posted = _Posted.model_validate(body)
        answers = [_answer(*pair) for pair in zip(posted.answers, body["answers"], strict=True)]
    except (ValidationError, KeyError):
        raise InputError(UNREADABLE) from None
    export = Export(answers, posted.page, posted.fragment, posted.files)
    if any(export.settings | answer.settings != export.settings for answer in answers):
        raise InputError("The settings changed during the export. Try again.")
    return export
