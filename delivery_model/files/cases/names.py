"""What the names of columns and groups tell, in the languages of the main publishers.

A name that is not understood is a question. `OTHER` overrules even one that also says cases.
"""

import re

from delivery_model.files.reading import any_of, folded, says, words

_DISEASE = (
    r"(flu|influen[zs]a|gripp\w*|grip(e|al)|griep|gryp[ay])( [ab])*( like)?|rsv|vrs|ili|ari"
    r"|(covid|corona|sars cov)( ?(19|2))?|respirator\w+|\w+virus|measles|pertussis"
)
DISEASE = any_of(_DISEASE)
SUBTYPE = any_of(r"a?h \d+|pdm|b ?victoria|b?yamagata")
CASES = any_of(
    r"(new|cum|total)?cases?|casecount|cas|casos|casi|cazuri|gevallen|infections?|infected"
    rf"|(anzahl|neu|melde|(erkrankung|krankheit|infektion)s|{_DISEASE})?(fall|falle|faelle)"
    r"|fallzahl(en)?|(neu)?(infektionen|erkrankungen)|infizierte|erkrankte|contagi(os?|ados)?"
    r"|besmettingen|incidence|inzidenz|incidencia|przypadk\w+|zachorowa\w+|zakaze\w+|pripad[uy]"
    r"|nakazen\w+|tilf(eller|ælde)|smitte[dt]e|tapau(kset|sta)|tartun\w+|eset(ek|szam)|vaka|kasus"
    r"|slucaj\w+|atvej\w+|случа[иев]+|заболевш\w+|випадк\w+|κρουσματα|\w*(感染者|陽性者|病例|확진)\w*"
)
_SHARE = r"positivity|percent\w*|pct|prozent|share|proportion|ratio|\w*(anteil|andel|procent)"
_SHARE += r"|osuus|odsetek|pourcentage|porcentaje|quote|part des?|positivi[dt]\w+"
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
_ENCOUNTERS = (
    r"visits?|consult\w+|konsult\w+|attendances?|encounters|urgences|specimens|samples|tests"
    r"|\w*test[uy]|testen|teste[dst]|testati|tamponi|pruebas|proben"
)
OTHER = any_of(
    rf"{_GRAVE}|{_SHARE}|(?<!positive )({_ENCOUNTERS})|test(?! positives?| date| valley)|negativ\w*"
    r"|hosp\w*|krankenhaus\w*|ziekenhuis\w*|admi\w+|recover\w*|genes\w+|vacc\w*|impf\w*|doses"
    r"|active|change|ref|index(?! cases?)|temperatur\w*|viral load|virus ?last|copies|concentration"
    r"|\w*wastewater|abwasser\w*|beds?|betten\w*|outbreaks|(?<!all )(sites|providers|laboratories)"
    r"|(homes|schools|practices|areas) (with|reporting)"
)
# A sex, an age or a type of flu.
PART = any_of(r"(fe)?males?|(wo)?men|child(ren)?|aged?|[ab]|\d+")
REMAINDER = any_of(r"others?|non|rest|sonstige|andere|autres?|otr[oa]s|altri|overige?")
CHANGE = any_of(r"change|growth|increase|difference")
ROUND = any_of(r"10{2,6}")  # as in a rate, in any language
MEASURE = any_of(r"indi[ck]a\w+|metric|measure|variable|statistic|series|kennzahl|mittari")
# Columns whose cells never say what the figures count.
ASIDE = any_of(
    r"age|alter\w*|sex|gender|\w*code|source|status|notes?|comments?|remarks?|version"
    r"|disease|pathogen|virus|erreger|krankheit|maladie|enfermedad|organi[sz]ation|company|employer"
)
CUMULATIVE = any_of(r"cum|cumcases|cumul\w*|kumul\w*|acumul\w*|running|to date|so far")
TOTAL = any_of(r"totale?|totalcases|gesamt")
NEW = any_of(r"new|newcases|daily|weekly|neue?|neuinfektionen|nouveaux|nuevos|nuovi|novos|nieuwe")
WEEKLY = any_of(r"(bi)?weekly|weeks?|fortnight\w*")
RATE = any_of(r"rates?|incidence|inzidenz|incidencia|taux|tas(a|so)|taxa|ti|per(?! day| week)")
SMOOTHED = any_of(r"smooth\w*|average|avg|mean|ma")
ROLLING = any_of(r"rolling|(7|14|seven) (d|days?|tage?|j|jours)")
POPULATION = any_of(
    r"pop|population|popdata|einwohner(zahl)?|bevolkerung|poblacion|popolazione|inwoners"
    r"|residents?|inhabitants|habitant(e?s)|populacao|bevolking|befolkning|folkmangd|ludnosci?"
)
REGION = any_of(
    r"\w*region\w*|area\w*|location|countr\w+|state|county|district|borough|province|city|town|ort"
    r"|nation|place|authority|[lu]tla|entity|\w*land|\w*kreis|dep|departement|reg|fra|site|gebiet"
    r"|geography|gemeinde|stadt|bezirk|kanton|commune|ville|pays|provinci[ae]|municip(io|ality)|comun[ei]"
    r"|pais|gemeente|kommune?|kunta|alue|wojewodztwo|powiat|kraj"
)
CODE = any_of(r"\w*code|id|iso|fips|uid|type|cd")
GROUP = any_of(r"age|alter\w*|sex|gender|group|band|class")
POSITION = any_of(r"lat|latitude|long|lon|longitude|index|row|year|month|day|week|jahr|monat")
HEADER_WORDS = ("date", "week", "cases", "new cases", "region", "area", "country", "location")

_POSITIVE = any_of(
    r"(test(ing)? )?positi(ve?|ves|vi|vos|fs|ef)( results| tests| samples| specimens| increase"
    r"| getest(ete)?)?|(lab(oratory)? |daily)?confirmed|confirmados|confirmes|lab(oratory)? reports"
)
# These mean cases only if nothing unknown is beside them: "Sick pay" is none.
_ILL = any_of(
    r"detections|nachweise|notifications|meldungen|meldingen|(staff )?(off )?(ill|sick)"
    rf"|illness(es)?|malades|kranke|enfermos|zieken|diagnoses|episodes|(new|{_DISEASE}) patients"
)
_NEUTRAL = any_of(
    r"counts?|number|num|no|nb|n|y|(metric |obs )?value|figures?|frequency|amount|quantity|qty"
    r"|entries|anzahl|aantal|antall?|nombre|numero|cantidad|quantidade|liczba|pocet|количество|wert"
    r"|valeur|valore?|waarde|v[aæe]rd[ei]|wartosc|column \d+|of|by|in|the|with|de|d|pro|je|pour|por"
    r"|all|pcr|people|persons|reported|report|notified|specimen|publish|date|day|per|1 m|million"
    r"|thousand|hundred|10{0,6}(?= 000| k)( 000| k)+|10{3,6}"
)
_WHOLE = any_of(
    r"(19|20)\d\d|mid|totale?|estimated?|data|size|of|all|ages|census|area|local|usual|liczba"
    r"|municipale|legale|residente"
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
_FOR_EACH = any_of(rf"{RATE}|{POPULATION}|pro|je|pour|por|na|pr|people|100")
_EVERYONE = re.compile(
    r"(grand |sub)?(total|totale?s?|gesamt|insgesamt)( .*)?|.* (total|gesamt|insgesamt)"
    r"|all( (ages?|areas|regions|persons|people|groups|sexes|cases|sites))?"
    r"|overall|both( sexes)?|persons|alle|tous( ages)?|ensemble|world"
)


def _without(name: str, *patterns: str) -> set[str]:
    text = " ".join(words(name))
    for pattern in patterns:
        text = re.sub(pattern, "", text)
    return set(text.split())


def subject(name: str) -> set[str]:
    """The words that say whose or which cases these are, rather than in what form."""
    return _without(name, _POSITIVE, _ILL, *_FORMS, CASES, _NEUTRAL)


def is_understood(name: str) -> bool:
    """Whether every word of a name is known."""
    return not _without(name, _POSITIVE, _ILL, DISEASE, *_FORMS, CASES, OTHER, _NEUTRAL)


def is_other(name: str) -> bool:
    """Whether a name speaks of something that is not cases."""
    return "%" in name or says(OTHER, name)


def is_cases(name: str) -> bool:
    """Whether a name says cases, or a rate of them, and nothing against it."""
    is_weak = (says(_ILL, name) or bool(named_unit(name))) and is_understood(name)
    return not is_other(name) and (says(CASES, name) or says(_POSITIVE, name) or is_weak)


def is_population(name: str) -> bool:
    """Whether a column counts all local people: not some of them, and not in thousands."""
    return says(POPULATION, name) and not _without(name, POPULATION, _WHOLE)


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
