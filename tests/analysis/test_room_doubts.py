import pytest

from delivery_model.analysis.wording.rooms import room_doubts
from delivery_model.cli import main
from delivery_model.scenario import Site, preset
from delivery_model.scenario.templates import KINDS


def doubts(space, *roles):
    given = {f"r{at}": {"staff": n, "hours": {"room": h}} for at, (n, h) in enumerate(roles)}
    return " ".join(room_doubts(Site(spaces={"room": space}, roles=given)))


@pytest.mark.parametrize(
    ("sizes", "rooms", "warned"),
    [
        ([5, 5], 10, True),
        ([9, 1], 10, True),
        ([10], 10, False),
        ([5, 5], 1, False),
        ([58, 2], 2, False),
    ],
)
def test_roles_with_a_room_each_are_said_to_overlap(sizes, rooms, warned):
    assert ("its own space" in doubts({"rooms": rooms}, *((n, 7) for n in sizes))) == warned


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("staff", [10, 1000])
def test_no_template_has_any(kind, staff):
    assert not list(room_doubts(preset(kind).with_values({"site.staff": staff}).site))


def test_a_misspelt_space_or_role_is_pointed_out_at_the_command_line(capsys):
    typos = ["--set", "site.spaces.flor.floor_m2=900", "--set", "site.roles.desk.staff=9"]
    main(["run", "--preset", "office", "--runs", "2", "--json", *typos])
    said = capsys.readouterr().err
    assert "Nobody has hours in flor" in said
    assert "No hours in any space are given for desk" in said
