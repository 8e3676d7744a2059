"""The same site with more or fewer staff."""

from delivery_model.scenario.site import Site


def _headcounts(site: Site, total: int) -> dict[str, int]:
    """In proportion. As far as the total allows, no role vanishes and no pair is split."""
    exact = {name: role.staff * total / site.staff for name, role in site.roles.items()}
    found, left = dict.fromkeys(exact, 0), total
    least = {
        name: 2 * role.shifts if site.is_depot and role.in_pairs else 1
        for name, role in site.staffed.items()
    }
    for name in sorted(least, key=lambda name: -exact[name]):
        if least[name] <= left:
            found[name], left = least[name], left - least[name]
    kept = [name for name in least if found[name]] or list(least)
    for _ in range(left):
        found[max(kept, key=lambda name: exact[name] - found[name])] += 1
    return found


def scaled(site: Site, staff: int) -> Site:
    """Roles, floor area and rooms in proportion, so that rooms stay as crowded.

    A depot's rooms are left alone: the study's rules already give it more as it grows.
    """
    if staff == site.staff:
        return site
    factor = staff / site.staff
    changes: dict = {f"roles.{name}.staff": n for name, n in _headcounts(site, staff).items()}
    if site.deliveries_per_day is not None:
        changes["deliveries_per_day"] = min(round(factor * site.deliveries_per_day), 1_000_000)
    for name, space in site.spaces.items():
        if not (site.is_depot or space.room_per_cohort):
            floor = min(max(1.0, round(factor * space.floor_m2, 1)), 1_000_000)
            rooms = min(max(1, int(factor * space.rooms + 0.5)), staff)
            changes[f"spaces.{name}"] = {"floor_m2": floor, "rooms": rooms}
    return site.with_values(changes)
