"""The working week: shifts, patterns and the depots' days."""

ATTENDANCE = {
    "none": [1] * 7,
    "parcel": [0.90, 1, 1, 0.99, 0.91, 0.55, 0],
    "large_item": [0.82, 0.98, 0.97, 0.99, 1, 0.84, 0.47],
}
DEMAND = {
    "none": [1] * 7,
    "parcel": [0.89, 1.20, 1.14, 1.10, 1, 0.37, 0],
    "large_item": [0.80, 0.94, 0.95, 0.94, 1, 0.81, 0.44],
}


def deliveries(site):
    """On each weekday."""
    usual = site.deliveries_per_day
    if usual is None:
        each = 210 / 14 if site.depot == "large_item" else 3000 / 38
        usual = each * sum(role.staff for role in site.roles.values() if role.goods == "delivers")
    return [usual * share for share in DEMAND[site.depot]]


def crew_sizes(role):
    """Staff are dealt to the shifts in turn."""
    return [len(range(shift, role.staff, role.shifts)) for shift in range(role.shifts)]


def patterns(site, role, days_at_home=0):
    """For each pattern, whether each weekday is worked on site."""
    depot = site.depot != "none"
    length = 5 if depot else max(site.days_open, role.days_a_week)
    first = [days_at_home <= day < role.days_a_week for day in range(length)]
    turned = [first[length - start :] + first[: length - start] for start in range(length)]
    # A depot's weekend repeats the start of its week, and attendance thins it.
    return [days + (days[:2] if depot else [False] * (7 - length)) for days in turned]


def fullest_share(site, role, days_at_home):
    """Of the role, on its fullest day."""
    rows = patterns(site, role, days_at_home)
    return max(
        called * sum(row[day] for row in rows) / len(rows)
        for day, called in enumerate(ATTENDANCE[site.depot])
    )


def share_on_site(site, role, days_at_home):
    """Of the role's shifts."""
    return sum(map(sum, patterns(site, role, days_at_home))) / sum(map(sum, patterns(site, role)))
