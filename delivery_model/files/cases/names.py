"""What the names of columns and groups tell, in the languages of the main publishers."""

import re

from delivery_model.files.reading import folded, words


def _any_of(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b({pattern})\b")


CASES = _any_of(
    r"\w*cases?|cas|casos|casi|\w*fall|\w*falle|\w*faelle|fallzahl\w*|gevallen|infections?"
    r"|infected|\w*infektionen|positiv(es?|i|os)|positifs|confirmed|confirmados|confirmes"
)
FIGURES = _any_of("count|number|n|value|new|total|cumulative|anzahl|aantal|incidence|inzidenz|rate")
NOT_CASES = _any_of(
    r"\w*deaths?|deces|tode\w*|decessi|deceduti|fatal\w*|tests|tested|test(?! positives?)|hosp\w*"
    r"|icu|admi\w+|recover\w*|genes\w+|vacc\w*|active|negatives?|positivity|change|percent\w*"
    r"|case (id|ref|reference)"
)
CUMULATIVE = _any_of(r"cum|cumul\w*|kumul\w*|acumul\w*|running|to date|so far")
TOTAL = _any_of(r"totale?|gesamt")
NEW = _any_of(r"new\w*|daily|weekly|neue?|nouveaux|nuevos|nuovi|novos|nieuwe")
WEEKLY = _any_of(r"(bi)?weekly|weeks?|fortnight\w*")
RATE = _any_of(r"rates?|incidence|inzidenz|incidencia|taux|ti|per(?! day| week)")
SMOOTHED = _any_of(r"smooth\w*|average|avg|mean|ma")
ROLLING = _any_of(r"rolling|(7|14|seven) (d|days?|tage?|j|jours)")
POPULATION = _any_of(
    r"(?<!per )(?<!\d )(?<!k )(?<!m )(?<!million )"
    r"(pop|population|popdata|einwohner\w*|bevolkerung|poblacion|residents)(?! density)"
)
SCALED = _any_of(r"000|k|m|mn|mio|tsd|milliers")  # as in "Population (000s)"
DATE = _any_of(r"date\w*|\w*datum|day|jour|fecha|data|tag|week|\w*woche|semaine|time|period")
WEEKS = _any_of(r"(year|iso|epi)?week|wk|kw|\w*woche|semaine")
WEEK_END = _any_of(r"end|ending|ended|w e|fin")
WEEK_START = _any_of(r"start|starting|beginning|commencing|w c|debut")
REGION = _any_of(
    r"\w*region\w*|area\w*|location|countr\w+|state|county|district|borough|province|city|town"
    r"|nation|place|authority|[lu]tla|entity|\w*land|\w*kreis|dep|departement|reg|fra|site|gebiet"
)
CODE = _any_of(r"\w*code|id|iso|fips|uid|type|cd")
GROUP = _any_of(r"age|alter\w*|sex|gender|group|band|class")
POSITION = _any_of(r"lat|latitude|long|lon|longitude|index|row|year|month|jahr|monat")

YEAR = ("year", "iso year", "jahr", "meldejahr", "annee", "ano", "anno", "yr")
MONTH = ("month", "monat", "mois", "mes", "mese")
DAY = ("day", "tag", "jour", "dia", "giorno")
WEEK = ("week", "iso week", "week number", "week no", "wk", "kw", "woche", "meldewoche", "semaine")
HEADER_WORDS = ("date", "week", "cases", "new cases", "region", "area", "country", "location")

_PER = {
    "per_million": r"million|1000000|1m(?![a-z]{2})|per1m",
    "per_100000": r"100000|100k|hundredthousand",
    "per_10000": r"10000|10k",
    "per_1000": r"1000|thousand",
}
_EVERYONE = re.compile(
    r"(grand |sub)?(total|totale?s?|gesamt|insgesamt)( .*)?|.* total"
    r"|all( (ages?|areas|regions|persons|people|groups|sexes|cases|sites))?"
    r"|overall|both( sexes)?|persons|alle|tous( ages)?|ensemble|world"
)


def says(pattern: re.Pattern[str], name: str) -> bool:
    """Whether any of a name's words match."""
    return bool(pattern.search(" ".join(words(name))))


def means_everyone(value: str) -> bool:
    """Whether a group is named as the total of the others. 00+ is every age."""
    return value in ("00+", "0+") or bool(_EVERYONE.fullmatch(" ".join(words(value))))


def named_unit(name: str) -> str | None:
    """The number of people that a rate is for, if its name says."""
    return next((unit for unit, pattern in _PER.items() if re.search(pattern, folded(name))), None)
