"""What the names of columns and groups tell, in the languages of the main publishers.

Figures under a name that is not understood are only assumed to be cases. `OTHER` overrules even a
name that also says cases, and `is_suspect` turns that assumption into a question.
"""

import re

from delivery_model.files.reading import any_of, folded, says, words

_DISEASE = (
    r"(flu|influen[zs]a|gripp\w*|grip(e|al)|griep|gryp[ay])( [ab])?|rsv"
    r"|(covid|corona|sars cov)( ?(19|2))?|ili|ari|respirator\w+"
)
DISEASE = any_of(_DISEASE)
CASES = any_of(
    r"(new|cum|total)?cases?|cas|casos|casi|gevallen|przypadki|случа[иев]+|infections?|infected"
    rf"|(anzahl|{_DISEASE})?(fall|falle|faelle|fallzahl(en)?)|(neu)?(infektionen|erkrankungen)"
    r"|infizierte|erkrankte|contagios?|contagi|besmettingen|incidence|inzidenz|incidencia"
)
_SHARE = r"positivity|percent\w*|pct|prozent|share|proportion|anteil|ratio"
SHARE = any_of(_SHARE)
# Deaths and admissions. The endings are spelt out where a place, such as Mortlake, starts alike.
_GRAVE = (
    r"\w*deaths?|died|dead|deceased|deces|tode\w*|tote[nr]?|\w*sterb(e(?!rg)|lich)\w*|\w*storben\w*"
    r"|decessi|deceduti|fatal\w*|mort([eio]?s?|[ae]l\w*)|fallecid\w*|muert\w*|defunci\w*|obitos?"
    r"|zgon\w*|smiertel\w*|kuol(le|em)\w*|menehty\w*|d[oø]d(a|en?|sfal\w*)?|avlidn\w*|overleden\w*"
    r"|sterfte\w*|umrti|halal\w*|elhunyt\w*|decese|vefat|olum\w*|умер\w*|помер\w*|смерт\w*|θανατ\w*"
    r"|\w*(死|사망|入院)\w*|hospitali\w+|(in|to) hospitals?|inpatients?|icu|uci|intensiv\w*"
    r"|admi(ssion|tted)\w*|ricover\w*|ingres[oa]\w*|\w*opnames?|innlagt\w*"
)
GRAVE = any_of(_GRAVE)
OTHER = any_of(
    rf"{_GRAVE}|hosp\w*|krankenhaus\w*|ziekenhuis\w*|admi\w+|recover\w*|genes\w+|vacc\w*|active"
    r"|(?<!positive )tests|tested|test(?! positives?| date| valley)|negativ\w*|change|ref"
    rf"|index(?! cases?)|temperatur\w*|{_SHARE}"
)
# Shares, measurements and counts of places, which are no cases even in "Sites reporting cases".
_UNLIKE = any_of(
    r"\w*andel|aandeel|osuus|odsetek|pourcentage|porcentaje|positivi[dt]\w+|viral load|virus ?last"
    r"|copies|concentration|\w*wastewater|abwasser\w*|beds?|betten\w*|impf\w*|doses|outbreaks"
    r"|(?<!all )(sites|providers|laboratories)|(homes|schools|practices|areas) (with|reporting)"
)
_ENCOUNTERS = (
    r"visits?|consult\w+|konsult\w+|attendances?|encounters|urgences|seen|calls|specimens|samples"
    r"|\w*test[uy]|testen|teste[st]|tamponi|pruebas|proben|performed"
)
# Other measures, or only some of the cases, unless the name also says cases.
_SUSPECT = any_of(
    rf"(?<!positive )({_ENCOUNTERS})|part|\w*(quote|rate)|tasa|tasso|taxa|viral|load|prevalence"
    r"|patients?|absen\w+|outbreak|verdacht\w*|suspect\w*|imported|severe|care homes?|reporting"
    r"|level|score|wskaznik\w*|\w*(率|検査|检测|검사)\w*"
)
# A sex, an age or a type of flu.
PART = any_of(r"(fe)?males?|(wo)?men|child(ren)?|aged?|[ab]|h \d+|\d+")
REMAINDER = any_of(r"others?|non|rest|sonstige|andere|autres?|otr[oa]s|altri|overige?")
CHANGE = any_of(r"change|growth|increase|difference")
ROUND = any_of(r"10{2,6}")  # as in a rate, in any language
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
    "per_million": r"million|1000000|1m(?![a-z]{2})|per1m|1mpop",
    "per_100000": r"100000|100k|hundredthousand",
    "per_10000": r"10000|10k",
    "per_1000": r"1000|thousand",
}
_PER_ENCOUNTER = any_of(rf"(10{{2,6}}|000|thousand|million)( k)?( \w+)? ({_ENCOUNTERS})")
_THOUSANDS = any_of(r"thousands?|millions?|tausend|tsd|milliers|1000|1 000|000 s")
_FOR_EACH = any_of(rf"{RATE.pattern}|{POPULATION.pattern}|pro|je|pour|por|na|pr|people|100")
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


def is_suspect(name: str, is_said: bool = False) -> bool:
    """Whether a name hints at something else. `is_said` if other text says that it is cases."""
    return says(_UNLIKE, name) or (says(_SUSPECT, name) and not (is_said or is_cases(name)))


def is_population(name: str) -> bool:
    """Whether a column counts all local people: not some of them, and not in thousands."""
    rest = _without(name, POPULATION, any_of(r"(19|20)\d\d|mid|total|estimated?|data|size|of"))
    return says(POPULATION, name) and not rest


def means_everyone(value: str) -> bool:
    """Whether a group is named as the total of the others. 00+ is every age."""
    return value in ("00+", "0+") or bool(_EVERYONE.fullmatch(" ".join(words(value))))


def could_be_subtotal(value: str) -> bool:
    """Whether a total is named as that of something, as "North total" is."""
    found = set(words(value)) - {"grand", "all"}
    return "subtotal" in found or (says(TOTAL, value) and len(found) > 1 and bool(subject(value)))


def has_other_scale(name: str) -> bool:
    """Whether figures are in thousands, or for each 1,000 of something that is not people."""
    if says(_PER_ENCOUNTER, name):
        return True
    return says(_THOUSANDS, name) and not ("/" in name or says(_FOR_EACH, name))


def named_unit(name: str) -> str | None:
    """The number of people that a rate is for, if its name says."""
    return next((unit for unit, pattern in _PER.items() if re.search(pattern, folded(name))), None)
