"""Errors of word order in German and Dutch. The tags are those of the two grammars."""

from .draft import Draft, Error

VERBS = ("FIN", "INF", "PART")
PERSONAL = (
    "ich du er es wir mich dich sich ihn uns euch mir dir ihm ik hij we wij me zich hem ons"
).split()


def clause_end(draft: Draft, i: int) -> int:
    while draft.tags[i] not in ("PUNCT", "CONJ", ""):
        i += 1
    return i


def put_verb_third(draft: Draft, i: int) -> bool:
    """After a fronted phrase or clause, the subject comes before the verb."""
    subject = draft.tags[i + 1] == "PRON" and draft.right[i + 1].relation.startswith("nsubj")
    fronted = draft.tags[i - 1] in ("ADV", "NOUN", "ADJD") and "SUB" not in draft.tags[:i]
    is_first_comma = draft.words[i - 1] == "," and "," not in draft.words[: i - 1]
    fronted |= is_first_comma and draft.tags[0] == "SUB" and draft.tags[i - 2] in VERBS
    return subject and fronted and draft.move(i, i + 1, "word-order")


def put_verb_early(draft: Draft, i: int) -> bool:
    """A dependent clause gets the order of a main one. Only an object or a predicate shows that,
    since other phrases may follow a final verb."""
    verb = clause_end(draft, i) - 1
    has_subject = draft.tags[i + 1] == "PRON" and draft.tags[i + 2] in ("DET", "ADJD", "PRON")
    is_final = verb > i + 2 and draft.tags[verb] == "FIN" and "FIN" not in draft.tags[i:verb]
    return has_subject and is_final and draft.move_left(verb, i + 2, "word-order")


def put_pronoun_late(draft: Draft, i: int) -> bool:
    """A personal pronoun follows the prepositional phrase that it should come before."""
    if draft.words[i] not in PERSONAL or draft.tags[i - 1] not in ("FIN", "SUB", "PRON"):
        return False
    end = i + 2
    while draft.tags[end] in ("DET", "ADJA"):
        end += 1
    has_phrase = draft.tags[i + 1] == "PREP" and draft.tags[end] in ("NOUN", "NAME")
    is_last = has_phrase and draft.tags[end + 1] in ("PUNCT", *VERBS)
    return is_last and draft.move(i, end, "word-order")


def put_negation_late(draft: Draft, i: int) -> bool:
    likely = draft.words[i] in ("nicht", "niet") and draft.tags[i + 1] == "ADJD"
    return likely and draft.tags[i + 2] == "PUNCT" and draft.move(i, i + 1, "word-order")


def close_bracket_early(draft: Draft, i: int) -> bool:
    """A last verb or particle comes before the noun phrase that it should follow."""
    start = i - 1
    while draft.tags[start - 1] in ("DET", "ADJA"):
        start -= 1
    has_phrase = draft.tags[i - 1] == "NOUN" and draft.tags[start] == "DET"
    is_bare = has_phrase and draft.tags[start - 1] in ("FIN", "PRON", "ADV")
    return is_bare and draft.tags[i + 1] == "PUNCT" and draft.move_left(i, start, "word-order")


def keep_particle_joined(draft: Draft, i: int) -> bool:
    """A particle stays on a verb that has come second."""
    particle = clause_end(draft, i) - 1
    joined = draft.words[particle] + draft.words[i]
    is_split = i > 0 and draft.tags[particle] == "PTK" and joined in draft.vocabulary.spelled
    return is_split and draft.prefix(i, particle, "word-order")


ORDER_ERRORS = [
    Error(put_verb_third, "FIN", 25, 0),
    Error(put_verb_early, "SUB", 30, 0),
    Error(put_pronoun_late, "PRON", 20, 0),
    Error(put_negation_late, "*", 20, 0),
    Error(close_bracket_early, "PART INF", 20, 0),
    Error(close_bracket_early, "PTK", 45, 0),
    Error(keep_particle_joined, "FIN", 15, 0),
]
