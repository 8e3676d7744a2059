"""A file to fill in. Its figures are made up."""

_COUNTS = (41, 48, 45, 52, 57, 39, 35, 58, 66, 63, 71, 74, 55, 49)

TEMPLATE = "Date,Region,New cases,Population\n" + "".join(
    f"2025-01-{day:02},Example town,{count},250000\n" for day, count in enumerate(_COUNTS, 6)
)
