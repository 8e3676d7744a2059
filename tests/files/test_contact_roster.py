"""The roster that gives a log's people their departments."""

import numpy as np
import pytest

from delivery_model.core.errors import InputError
from delivery_model.files.contacts.roster import read_roster
from delivery_model.files.reading import Ambiguous, Reading

IDS = np.array(["007", "12", "ab"], object)


def roster_of(text, **given):
    found = read_roster(text.encode(), Reading("staff.csv", given), IDS)
    departments = [None] * len(found.ids) if found.departments is None else found.departments
    return dict(zip(found.ids, departments, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "007\tYard\r\n12\tYard\r\nAB\tOffice\r\n99\tOffice\r\n",
        "Name,Badge,Dept\nU V,7,Yard\nW X,12.0,Yard\nY Z,ab,Office\nS T,99,Office\nU V,7,YARD",
        "Kennung;Bereich\n007;Yard\n12;Yard\nab;Office\n99;Office",
    ],
)
def test_rosters(text):
    assert roster_of(text) == {"007": "Yard", "12": "Yard", "ab": "Office", "99": "Office"}


def test_a_roster_of_ids_alone():
    assert roster_of("id\n12\n13\n") == {"12": None, "13": None}


def test_roster_faults_name_the_cause_and_nobody():
    with pytest.raises(InputError, match="none of its columns holds any of the log's ids"):
        roster_of("id,department\n1,Yard\n2,Yard")
    with pytest.raises(InputError, match="row 3, column 'department': this person is in another"):
        roster_of("id,department\nab,Yard\nab,Office")
    with pytest.raises(Ambiguous, match="several columns could hold the department"):
        roster_of("id,team,area\nab,A,B\n12,A,C")


def test_a_department_called_service_does_not_make_its_row_a_header():
    roster = read_roster(b"ab,Service\ncd,Yard\nef,Service", Reading("staff.csv"))
    assert roster.ids.tolist() == ["ab", "cd", "ef"]
