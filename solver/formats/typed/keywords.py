"""The words of English, French, Spanish, Portuguese, Italian and German courses, without their accents.

Each entry is a regular expression in lower case.
"""

import re

_SIGN = (
    r"(?: (?:in sign|en signe|de signe|en signo|de signo|em sinal|de sinal|in segno|di segno|im vorzeichen))?"
)
_NOT = r"(?:non|no|nao|nicht)(?:-| )?"

# kind: (English, the other languages)
_WORDS = {
    "max": (
        r"maximi[sz](?:ed?|ing|ation)|maximum|max\.?",
        r"maximiser|maximisez|maximizar|maximice|maximiere?n?|massimizza(?:re)?|massimo|maximo",
    ),
    "min": (
        r"minimi[sz](?:ed?|ing|ation)|minimum|min\.?",
        r"minimiser|minimisez|minimizar|minimice|minimiere?n?|minimizza(?:re)?|minimo",
    ),
    "subject": (
        r"sub(?:ject(?:ed)?|j?\.?) to(?: the)?(?: following)?(?: (?:constraints?|conditions|restrictions))?"
        r"|such that|so that|given(?: that)?|under(?: the)? constraints|s\.t\.c\.?"
        r"|s\. ?t\.?|s\. ?to|s/t(?=:| *\n)|st\.?",
        r"sous(?: les?| la)? (?:contraintes?|conditions)|sous|tel(?:le)?s? que|sujete? a|s\. ?(?:l\. ?)?c\.?(?:q\.?)?"
        r"|s/c(?=:| *\n)|sc|t\. ?[qc]\.?|sujei?t[oa]s? as?(?: las)?(?: (?:restricciones|restricoes))?|s\. ?a\.?|sa"
        r"|tal que|soggett[oa] ai?(?: vincoli)?|(?:con|sotto) i vincoli|tale che|s\. ?v\.?"
        r"|unter(?: den| der)? (?:neben)?bedingung(?:en)?|u\. ?d\. ?[nb]b?\.?(?:b\.?)?|udn|so ?dass|s\. ?d\.?",
    ),
    "rows": (
        r"constraints|restrictions",
        r"contraintes|restricciones|restricoes|vincoli|nebenbedingungen|restriktionen|nb(?=:)",
    ),
    "bounds": (r"bounds?", r"bornes|cotas|schranken"),
    "end": (r"end", r"fin|fim|fine|ende"),
    "where": (r"where|with", r"avec|con|donde|com|onde|dove|mit|wobei"),
    "let": (r"let|find(?= [a-z]_?\d* ?[,≥>])", r"soit|soient|sean?|sejam?|sia(?:no)?|sei(?:en)?"),
    "and": (r"and", r"et|und|ed"),
    "or": (r"or", r"ou|oder|oppure"),
    "for": (r"for", r"pour|para|per|fur|fuer"),
    "all": (
        r"(?:all|every|each|both)(?: (?:the )?(?:other|remaining))?|(?:the )?others|the rest",
        r"tou(?:te?)?s?|tod[oa]s?|cada|tutt[ei]|ogni|alle",
    ),
    "variables": (r"(?:decision )?variables?|vars?", r"variaveis|variavel|variabil[ei]|variablen"),
    "is": (r"is|are|(?:is to|must) be|the", r"est|sont|les|son|es|las|sao|sono|le|ist|sind"),
    "in": (r"in", r"dans"),
    "free": (
        rf"(?:sign-)?(?:free|unrestricted|unconstrained|unsigned|unbounded){_SIGN}|u\.?r\.?s\.?|(?:of )?any sign"
        r"|(?:has |have )?no sign (?:restrictions?|constraints?)|arbitrary"
        r"|(?:can|may) be (?:positive or )?negative|positive or negative",
        rf"(?:libres?|livres?|liber[aeio]|frei|irrestric?t[ao]s?|{_NOT}(?:restringid|vincolat|restrit)[aeio]s?"
        rf"|{_NOT}(?:restreint|contraint)e?s?|unbeschrae?nkt){_SIGN}|(?:de signe )?quelconques?|qualquer|qualsiasi"
        rf"|(?:sans restriction|sin restriccion(?:es)?|sem restricao){_SIGN}|s\.?r\.?s\.?|n\.r\.s\.?|beliebig"
        r"|nicht vorzeichenbeschrae?nkt|vorzeichenfrei",
    ),
    "nonnegative": (
        r"non(?:-| )?neg(?:ative|ativity(?: (?:constraints?|conditions?|restrictions?))?)?|not negative",
        rf"{_NOT}negati(?:fs?|v[aeio]?s?|vidade?|vite|vita|vitat(?:sbedingung(?:en)?)?)"
        r"|positi(?:f|ve)s? ou nul(?:le)?s?",
    ),
    "nonpositive": (
        r"non(?:-| )?positive",
        rf"{_NOT}positi(?:fs?|v[aeio]?s?)|negati(?:f|ve)s? ou nul(?:le)?s?",
    ),
    "positive": (r"positive", r"positi(?:fs?|v[aeio]?s?)"),
    "negative": (r"negative", r"negati(?:fs?|v[aeio]?s?)"),
    "real": (r"reals?(?: numbers?)?", r"reel(?:le)?s?|reales|reais|real[ei]|reell"),
    "continuous": (r"continuous", r"continu(?:e|a|o)?s?"),
    "integer": (
        r"integers?|integral|int|gin|generals?|whole(?: numbers?)?",
        r"entiere?s?|enter[oa]s?|inteir[oa]s?|inter[aeio]|ganzzahlig",
    ),
    "binary": (r"binary|binaries|bin|boolean", r"binaires?|binari[aeo]?s?|binae?r"),
    "infinity": (r"inf(?:inity)?", r"infini(?:to)?|unendlich"),
    "<=": (r"(?:is )?(?:less than or equal to|at most|no more than)|leq", r"au plus|hochstens"),
    ">=": (r"(?:is )?(?:greater than or equal to|at least|no less than)|geq", r"au moins|mindestens"),
    "=": (r"equals|is equal to", r"egale"),
}

ATTRIBUTES = frozenset(
    ["free", "nonnegative", "nonpositive", "positive", "negative", "real", "continuous", "integer", "binary"]
)
UNITS = re.compile(
    r"h|hrs?|hours?|min|mins|minutes?|days?|weeks?|units?|items?|pieces?|g|mg|kgs?|grams?|lbs?|pounds?|oz|tons?|tonnes?"
    r"|l|ml|lit(?:re|er|ro)s?|gal(?:lon)?s?|(?:[ck]?m|ft)[23]?|feet|acres?|ha|hectares?|k?cal(?:ories)?|kwh|dollars?|euros?|usd|eur"
    r"|heures?|horas?|ore|stunden|std|unites|unidades|unita|stuck|minutos|minuti|minuten"
)
MULTIPLIERS = re.compile(
    r"[kKM]|(?i:hundreds?|thousands?|[mb]illions?|mil|mille|millones|mio|lakhs?|crores?|dozens?)"
)
ROMAN = re.compile(r"(?=.)(?:X{0,2}(?:IX|IV|V?I{0,3})|x?(?:ix|iv|v?i{1,3}|v))")
FUNCTIONS = frozenset(
    ["sqrt", "exp", "log", "log2", "log10", "ln", "sin", "cos", "tan", "floor", "ceil", "pow"]
)

UNACCENTED = str.maketrans("àáâãäçèéêëìíîïòóôõöùúûüñÀÁÂÃÄÇÈÉÊËÌÍÎÏÒÓÔÕÖÙÚÛÜÑ", "aaaaaceeeeiiiiooooouuuun" * 2)

_KINDS = [(kind, language > 0) for kind in _WORDS for language in range(2)]
# Every entry is tried in a look-ahead of its own, so that the longest can win. It ends with a word or a stop.
_PHRASES = re.compile(
    "".join(rf"(?=((?:{words})(?:(?<=\.)|(?![\w'])))|)" for pair in _WORDS.values() for words in pair)
)
_LONGEST = 60


def keyword(text: str, at: int = 0) -> tuple[str, bool, int] | None:
    """The kind of the longest keyword that starts at `at`, whether it is not English, and where it ends.

    >>> keyword("Sujeto a: x"), keyword("steel")
    (('subject', True, 8), None)
    """
    match = _PHRASES.match(text[at : at + _LONGEST].translate(UNACCENTED).lower())
    if match is None or match.lastindex is None:
        return None
    lengths = [len(found or "") for found in match.groups()]
    longest = max(lengths)
    return *_KINDS[lengths.index(longest)], at + longest


def whole_keyword(text: str) -> str | None:
    """The kind of keyword that `text` is, but for a colon after it."""
    found = keyword(text)
    return found[0] if found and text[found[2] :].strip() in ("", ":") else None
