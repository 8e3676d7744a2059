from components.server.budget import Budget
from delivery_model.core.memory import MEGABYTE


def test_memory_is_given_back_after_one_large_share_or_several_middling_ones(monkeypatch):
    budget, events = Budget(1000 * MEGABYTE), []
    monkeypatch.setattr("components.server.budget.give_back", lambda: events.append("given"))
    for size in (1, 50, 50, 50, 500, 50):
        with budget.share(lambda: None) as share:
            share.take(size * MEGABYTE)
            events.append(size)
    assert events == [1, 50, 50, 50, "given", 500, "given", 50]
