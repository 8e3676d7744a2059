from pathlib import Path

import pytest

from components.server.cache import ResultStore
from components.server.config import Config, read_config, variable
from delivery_model.core.errors import InputError
from delivery_model.core.settings import declared

MANUAL = Path(__file__).parents[3] / "docs" / "deployment.md"


def test_settings_come_from_the_environment_and_empty_ones_are_unset():
    config = read_config({"PLANNER_PORT": "9000", "PLANNER_HOST": "", "PORT": "1"})
    assert (config.host, config.port) == ("127.0.0.1", 9000)


@pytest.mark.parametrize(
    ("text", "prefix"), [("/", "/"), ("planner", "/planner/"), ("/apps/v1.0/", "/apps/v1.0/")]
)
def test_a_base_path_may_be_written_with_or_without_slashes(text, prefix):
    assert read_config({"PLANNER_BASE_PATH": text}).prefix == prefix


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("PLANNER_PORT", "70000"),
        ("PLANNER_WORKERS", "many"),
        ("PLANNER_BASE_PATH", "https://intranet.example/planner"),
        ("PLANNER_BASE_PATH", "//planner"),
        ("PLANNER_BASE_PATH", "/../planner"),
        ("PLANNER_BASE_PATH", "/" + "a" * 150 + " b"),
    ],
)
def test_a_bad_value_is_refused_by_its_variable(name, text):
    with pytest.raises(InputError, match=name):
        read_config({name: text})


@pytest.mark.parametrize("address", [":secret@cache:6379", "redis://:secret@cache:port"])
def test_a_bad_redis_address_is_refused_without_repeating_its_password(address):
    with pytest.raises(InputError, match="PLANNER_REDIS_URL") as refusal:
        ResultStore(read_config({"PLANNER_REDIS_URL": address}))
    assert "secret" not in str(refusal.value)


@pytest.mark.parametrize("item", declared(Config).values(), ids=declared(Config))
def test_the_manual_gives_every_variable_and_its_default(item):
    lines = MANUAL.read_text(encoding="utf-8").splitlines()
    (row,) = [line for line in lines if line.startswith(f"| `{variable(item.key)}` |")]
    assert not item.default or f"| `{item.default}` |" in row
