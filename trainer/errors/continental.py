"""Errors that writers of German and of Dutch share. The tags are those of the two grammars."""

from .draft import Draft, Error
from .order import ORDER_ERRORS, clause_end
from .tabled import Tabled, only_where

SHORTEST_PART, LEAST_COUNT_OF_PART = 4, 3
LINKS = ("", "s", "n", "en", "e")


def _has_participle(draft: Draft, i: int) -> bool:
    return "PART" in (draft.tags[i - 1], *draft.tags[i : clause_end(draft, i)])


def _starts_phrase(draft: Draft, i: int) -> bool:
    return draft.tags[i - 1] in ("FIN", "ADV")


def split_compound(draft: Draft, i: int) -> bool:
    text, vocabulary = draft.right[i].text, draft.vocabulary

    def is_noun(part: str) -> bool:
        return vocabulary.counts[part.lower()] >= LEAST_COUNT_OF_PART and any(
            vocabulary.analysis(form, "NOUN") for form in (part.lower(), part.capitalize())
        )

    for at in range(SHORTEST_PART, len(text) - SHORTEST_PART + 1) if text.isalpha() else ():
        first, last = text[:at], text[at:]
        if is_noun(last) and any(is_noun(first.removesuffix(link)) for link in LINKS):
            is_capital = "NOUN" in vocabulary.capital_tags and draft.happens(0.85)
            last = last.capitalize() if is_capital else last
            return draft.rewrite(i, 1, f"{first} {last}", "split-word")
    return False


def lower(draft: Draft, i: int) -> bool:
    if draft.right[i].shape != "capital":
        return False
    if draft.tags[i] in draft.vocabulary.capital_tags:
        return draft.rewrite(i, 1, draft.words[i], "capital", exactly=True)
    return not i and draft.rewrite(i, 1, draft.words[i], "sentence-capital", exactly=True)


def capitalise(draft: Draft, i: int) -> bool:
    likely = i > 0 and draft.right[i].shape == "lower" and draft.tags[i - 1] != "PUNCT"
    return likely and draft.rewrite(i, 1, draft.words[i].capitalize(), "surplus-capital")


def double(draft: Draft, i: int) -> bool:
    """Not a pronoun, which may well follow its like."""
    return i > 0 and draft.is_plain(i) and draft.add(i, draft.words[i], "doubled-word")


def shared_errors(tabled: Tabled, ambiguous_subjects: tuple[str, ...]) -> list[Error]:
    """`ambiguous_subjects` are singular or plural, so that either verb is right beside them."""

    def shows_number(draft: Draft, i: int) -> bool:
        start = i
        while start and draft.tags[start - 1] not in ("PUNCT", "CONJ"):
            start -= 1
        return not any(word in ambiguous_subjects for word in draft.words[start : i + 2])

    return [
        Error(only_where(shows_number, tabled.reform("agreement")), "FIN", 8, 8),
        Error(tabled.reform("verb-form:infinitive"), "INF", 8, 2),
        Error(tabled.reform("verb-form:participle"), "PART", 8, 4),
        Error(only_where(_has_participle, tabled.replace("auxiliary")), "FIN", 18, 5),
        Error(tabled.omit("missing-article"), "DET", 3, 1),
        Error(only_where(_starts_phrase, tabled.add("surplus-article")), "DET", 0.5, 0.5),
        Error(tabled.replace("preposition"), "PREP", 3, 0.2),
        Error(split_compound, "NOUN", 12, 14),
        Error(capitalise, "ADJA ADJD INF ADV", 1, 0.6),
        Error(double, "PREP FIN ADV CONJ", 0.1, 0.3),
        *ORDER_ERRORS,
    ]
