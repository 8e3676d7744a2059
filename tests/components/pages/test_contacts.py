import base64
import json
import logging
import re
import sys
from dataclasses import asdict

import pytest

from components.pages.contacts import ANSWER
from components.pages.contacts.form import Infection
from components.pages.contacts.form.logs import LOG, ROSTER, source
from components.pages.contacts.report import report
from delivery_model.contacts.example import example_files
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError


def uploaded(upload, data):
    contents = f"data:text/csv;base64,{base64.b64encode(data).decode()}"
    outcome = upload._ask({}, {"name": "file.csv", "contents": contents})
    return {"name": "file.csv", "result": outcome["result"]}


def answered(inputs):
    reply = {}
    while not (reply.get("final") or reply.get("error")):
        reply = ANSWER.reply({"visitor": "tab", "inputs": inputs})
    return reply


def test_a_log_reaches_no_file_cache_or_server_log(caplog, capfd):
    log, roster = (file.replace(b"B0", b"Zelda") for file in example_files())
    answered([None, None, None])  # compiling and importing do write files
    written, watching = [], [True]

    def watch(event, arguments):
        if watching and event == "open" and set(str(arguments[1])) & set("wax+"):
            written.append(arguments[0])

    sys.addaudithook(watch)
    try:
        with caplog.at_level(logging.DEBUG):
            reply = answered([None, uploaded(LOG, log), uploaded(ROSTER, roster)])
            refused = uploaded(LOG, log.replace(b"2024-01-09", b"Zelda", 1))
    finally:
        watching.clear()
    assert "Sorting" in str(reply["shown"])
    assert refused["result"] is None
    assert not written
    assert "zelda" not in f"{reply} {caplog.text} {capfd.readouterr()}".lower()


@pytest.mark.parametrize(
    "values",
    [
        {"pathogen": "influenza", "masks": 1, "threshold": 1},
        {"pathogen": "b117", "distancing": 0.5, "threshold": 30},
        {"pathogen": "custom", "r": 0},
        {"pathogen": "custom", "p": 1, "days": 14},
    ],
)
def test_every_control_at_its_ends_gives_a_whole_report(values):
    shown = report(Infection(**values), None, None, compute=Compute(), runs=0)
    keys = [chart.key for chart in shown.charts]
    assert keys == ["departments", "weekdays", "odds", "tail", "r", "mixing", "days"]
    json.dumps(asdict(shown), allow_nan=False)
    assert shown.headline.startswith("Made-up example")


def test_no_odds_are_given_to_more_than_one_figure_or_without_their_assumptions():
    shown = report(Infection(masks=0.5), None, None, compute=Compute(), runs=0)
    odds = set(re.findall(r"1 in (\d[\d,.]*\d(?: [mb]illion)?)", json.dumps(asdict(shown))))
    assert len(odds) > 5
    assert all(re.fullmatch(r"[1-9]0{0,5}", found.replace(",", "")) for found in odds)
    assert [tile.value for tile in shown.tiles[:2]] == ["Sorting", "Monday or Tuesday"]
    assert shown.tiles[-1].value == "Not known"


@pytest.mark.parametrize("sent", [7, {}, {"name": "x", "result": {"counts": "AA=="}}])
def test_a_damaged_upload_is_refused(sent):
    with pytest.raises(InputError, match="Your contact log could not be used"):
        ANSWER.read([None, sent, None])


def test_a_roster_of_other_people_is_set_aside_and_the_log_is_still_used():
    log, roster = example_files()
    others = uploaded(ROSTER, b"id,department\nX1,Yard\nX2,Yard\n")
    _, *sent = ANSWER.read([None, uploaded(LOG, log), others])
    found = source(*sent)
    assert found.warning.startswith("Your roster is not used. No id on the roster is in the log")
    assert found.log.people == source(sent[0], None).log.people
    assert not source(sent[0], ROSTER.accepted.read(uploaded(ROSTER, roster))).warning
