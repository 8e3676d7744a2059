"""What the names of columns and groups tell, in the languages of the main publishers.

Figures under a name that is not understood are only assumed to be cases. `OTHER` overrules even a
name that also says cases, and `SUSPECT` turns that assumption into a question.
"""

import re

from delivery_model.files.reading import any_of, folded, says, words

_DISEASE = r"(flu|influenza|grippe?|gripe|griep)( [ab])?|(covid|corona|sars cov)( ?(19|2))?|rsv|ili"
DISEASE = any_of(_DISEASE)
CASES = any_of(
    r"(new|cum|total)?cases?|cas|casos|casi|gevallen|przypadki|случа[иев]+|infections?|infected"
    rf"|(anzahl|{_DISEASE})?(fall|falle|faelle|fallzahl(en)?)|(neu)?(infektionen|erkrankungen)"
    r"|infizierte|erkrankte|contagios?|contagi|besmettingen|incidence|inzidenz|incidencia"
)
_SHARE = r"positivity|percent\w*|pct|prozent|share|proportion|anteil|ratio"
SHARE = any_of(_SHARE)
OTHER = any_of(
    r"\w*deaths?|died|dead|deces|tode\w*|\w*sterb\w*|decessi|deceduti|fatal\w*|mort\w*|fallecid\w*"
    r"|(?<!positive )tests|tested|test(?! positives?)|hosp\w*|icu|admi\w+|recover\w*"
    rf"|genes\w+|vacc\w*|active|negativ\w*|change|ref|index|{_SHARE}"
)
SUSPECT = any_of(
    # Deaths, hospitals, tests and shares in more languages.
    r"zgon\w*|kuol\w*|d[oø]d\w*|avlidn\w*|overle\w*|sterfte\w*|obitos?|muert\w*|defunci\w*|umrti"
    r"|halal\w*|elhunyt\w*|decese|vefat|olum\w*|умер\w*|помер\w*|смерт\w*|θανατ\w*|\w*(死|사망|入院)\w*"
    r"|krankenhaus\w*|intensiv\w*|ricover\w*|ingres\w*|opnames?|ziekenhuis\w*|innlagt\w*|beds?"
    r"|\w*testy|testen|teste[st]|tamponi|pruebas|proben|specimens|samples|impf\w*|doses"
    r"|\w*andel|aandeel|osuus|odsetek|pourcentage|porcentaje|part|\w*(quote|rate)|tasa|tasso|taxa"
    # Other measures, and only some of the cases.
    r"|viral|load|virus ?last|copies|concentration|\w*wastewater|abwasser\w*|prevalence|level|score"
    r"|visits?|consultations?|patients?|seen|calls|absen\w+|outbreaks?|sites|verdacht\w*|suspect\w*"
    r"|imported|severe|care homes?|child\w*|attendances?|providers|reporting|inpatients?|betten\w*"
    r"|positivi[dt]\w+|\w*storben\w*|wskaznik\w*|\w*(率|検査|检测|검사)\w*"
)
PART = any_of(r"(fe)?males?|(wo)?men|aged?|[ab]|h \d+|\d+")  # a sex, an age or a type of flu
MEASURE = any_of(r"indi[ck]a\w+|metric|measure|variable|statistic|series|kennzahl|mittari")
TALLY = any_of(r"counts?|number|value|new|anzahl|aantal|antall?|nombre|numero")
CUMULATIVE = any_of(r"cum|cumcases|cumul\w*|kumul\w*|acumul\w*|running|to date|so far")
TOTAL = any_of(r"totale?|totalcases|gesamt")
NEW = any_of(r"new|newcases|daily|weekly|neue?|neuinfektionen|nouveaux|nuevos|nuovi|novos|nieuwe")
WEEKLY = any_of(r"(bi)?weekly|weeks?|fortnight\w*")
RATE = any_of(r"rates?|incidence|inzidenz|incidencia|taux|ti|per(?! day| week)")
SMOOTHED = any_of(r"smooth\w*|average|avg|mean|ma")
ROLLING = any_of(r"rolling|(7|14|seven) (d|days?|tage?|j|jours)")
POPULATION = any_of(
    r"pop|population|popdata|einwohner(zahl)?|bevolkerung|poblacion|popolazione|inwoners"
    r"|residents?|inhabitants|habitant(e?s)"
)
REGION = any_of(
    r"\w*region\w*|area\w*|location|countr\w+|state|county|district|borough|province|city|town|ort"
    r"|nation|place|authority|[lu]tla|entity|\w*land|\w*kreis|dep|departement|reg|fra|site|gebiet"
    r"|geography"
)
CODE = any_of(r"\w*code|id|iso|fips|uid|type|cd")
GROUP = any_of(r"age|alter\w*|sex|gender|group|band|class")
AGE_OR_SEX = any_of(r"age|alter\w*|sex|gender")
POSITION = any_of(r"lat|latitude|long|lon|longitude|index|row|year|month|day|week|jahr|monat")
HEADER_WORDS = ("date", "week", "cases", "new cases", "region", "area", "country", "location")

# These mean cases only if nothing unknown is beside them: "Andel positive" is a share.
_POSITIVE = any_of(
    r"(test )?positiv(es?|i|os)( results| tests| increase)?|positifs|confirmed|confirmados"
    r"|confirmes|detections|notifications|meldungen|illnesses|sick"
)
_NEUTRAL = any_of(
    r"count|counts|number|num|no|nb|n|(metric )?value|figures?|anzahl|aantal|nombre|numero|wert"
    r"|valeur|valor|column \d+|of|by|in|the|de|d|pro|je|pour|por|all|lab|laboratory|people|persons"
    r"|reported|report|notified|specimen|publish|date|day|per|1 m|million|thousand|hundred"
    r"|10{0,6}(?= 000| k)( 000| k)+|10{3,6}"
)
_FORMS = (ROLLING, CUMULATIVE, TOTAL, NEW, WEEKLY, RATE, SMOOTHED, POPULATION)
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


def _without(name: str, *patterns: re.Pattern[str]) -> set[str]:
    text = " ".join(words(name))
    for pattern in patterns:
        text = pattern.sub("", text)
    return set(text.split())


def subject(name: str) -> set[str]:
    """The words that say whose or which cases these are, rather than in what form."""
    return _without(name, *_FORMS, CASES, _POSITIVE, _NEUTRAL)


def is_understood(name: str) -> bool:
    """Whether every word of a name is known."""
    return not _without(name, DISEASE, *_FORMS, CASES, _POSITIVE, OTHER, _NEUTRAL)


def is_other(name: str) -> bool:
    """Whether a name speaks of something that is not cases."""
    return "%" in name or says(OTHER, name)


def is_cases(name: str) -> bool:
    """Whether a name says cases, or a rate of them, and nothing against it."""
    is_weak = says(_POSITIVE, name) or bool(named_unit(name))
    return not is_other(name) and (says(CASES, name) or (is_weak and is_understood(name)))


def is_population(name: str) -> bool:
    """Whether a column counts all local people: not some of them, and not in thousands."""
    rest = _without(name, POPULATION, any_of(r"(19|20)\d\d|mid|total|estimated?|data|size|of"))
    return says(POPULATION, name) and not rest


def means_everyone(value: str) -> bool:
    """Whether a group is named as the total of the others. 00+ is every age."""
    return value in ("00+", "0+") or bool(_EVERYONE.fullmatch(" ".join(words(value))))


def named_unit(name: str) -> str | None:
    """The number of people that a rate is for, if its name says."""
    return next((unit for unit, pattern in _PER.items() if re.search(pattern, folded(name))), None)
