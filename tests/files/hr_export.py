"""A made-up HR export, with names and reasons that must go nowhere."""

import random
import re
from datetime import date, timedelta

PRIVATE = re.compile(r"Quillfeather|migraine|maternity", re.IGNORECASE)
FIRST = date(2025, 10, 6)


def hr_export(weeks=16, staff=30):
    """About 4% of staff are off sick, and as many again are on maternity leave."""
    luck, lines = random.Random(2), ["Name,Start date,End date,Reason"]
    for day in range(7 * weeks):
        for person in range(staff):
            if luck.random() < 0.02:
                start = FIRST + timedelta(day)
                end = start + timedelta(luck.randrange(7))
                reason = luck.choice(["Migraine", "Maternity"])
                lines.append(f"Quillfeather {person},{start},{end},{reason}")
    return "\n".join(lines)
