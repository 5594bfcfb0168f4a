"""The wrong form of the right word."""

from ...sentences import OTHER
from ...errors.draft import FINITE, Draft, Error, base_relation, weights

DISAGREEING = {
    "third": weights("present 1 present-plural 1"),
    "present": weights("third 1"),
    "present-plural": weights("third 1"),
    "first": weights("third 1 present-plural 1"),
    "past-singular": weights("past-plural 1"),
    "past-plural": weights("past-singular 1"),
}
# For each tag: the label, and what is written instead. "be" has slots of its own.
MISFORMED = {
    "VB": ("base", weights("third 3 past 3 gerund 2.5 participle 1 present-plural 1")),
    "VBG": ("gerund", weights("base 6 participle 1 third .5")),
    "VBN": ("participle", weights("base 6 past 3 gerund 1.5 third .7")),
    "VBD": ("past", weights("participle 1 gerund .06")),
    "VBZ": ("present", weights("gerund .06 participle .02")),
    "VBP": ("present", weights("gerund .1 participle .03")),
}
PAST_CUES = frozenset("ago yesterday last once then when".split())
MODAL_PASTS = {"could": "can", "would": "will"}
COUNTERS = frozenset(
    "a an one each every another these those many several few both various different all most "
    "some other two three four five six ten lot lots number".split()
)
PLURAL_OWNERS = frozenset(("our", "their", "people"))
BEFORE_GERUNDS = ("about", "at", "in", "of")
DEMONSTRATIVES = {"this": "these", "these": "this", "that": "those", "those": "that"}
CASES = {"i": "me", "he": "him", "she": "her", "we": "us", "they": "them"}
CASES |= {objective: "I" if plain == "i" else plain for plain, objective in CASES.items()}
REFLEXIVES = {
    "myself": weights("me 3 yourself .3"),
    "ourselves": weights("us 3 myself 1 themselves 1"),
    "himself": weights("themselves 2 herself 1 itself 1"),
    "herself": weights("themselves 2 himself 1 itself 1"),
    "itself": weights("themselves 2 himself 1 herself .5"),
    "themselves": weights("himself 2 itself 2 herself 1.5"),
}
PRONOUNS = {
    "who": weights("which 3 what .3 whom .5 whose .3"),
    "which": weights("who 2 what 2 that .7"),
    "that": weights("what 2 who 1"),
    "what": weights("that 1 which 1 how 1"),
    "they": weights("it 3 he .5"),
    "them": weights("it 3 him .3"),
    "it": weights("they 1 them 1"),
    "their": weights("its 1 his 1"),
    "its": weights("their 2 his 1"),
}


def _reform(draft: Draft, i: int, slots: dict[str, float], label: str) -> bool:
    """Weights that come to less than 1 also make the error rarer."""
    analysis = draft.analysis(i) if draft.is_plain(i) and "'" not in draft.words[i] else None
    forms = analysis.forms if analysis else {}
    spelled = draft.vocabulary.spelled
    choices = {
        forms[slot]: weight
        for slot, weight in slots.items()
        if forms.get(slot) in spelled and forms[slot] != draft.words[i]
    }
    return draft.happens(sum(choices.values())) and draft.rewrite(i, 1, draft.pick(choices), label)


def _subject(draft: Draft, i: int) -> int | None:
    verb = draft.head(i) if base_relation(draft.right[i]) in ("aux", "cop") else i
    found = (j for j in draft.dependents(verb) if base_relation(draft.right[j]).endswith("subj"))
    return next(found, None)


def disagree(draft: Draft, i: int) -> bool:
    """Likelier the farther the subject is."""
    analysis, subject = draft.analysis(i), _subject(draft, i)
    if subject is not None and draft.tags[subject] == "PRP" and draft.happens(0.5):
        return False
    if subject is not None and abs(i - subject) == 1 and draft.happens(0.3):
        return False
    return _reform(draft, i, DISAGREEING.get(analysis.slot, {}) if analysis else {}, "agreement")


def misform(draft: Draft, i: int) -> bool:
    meant, slots = MISFORMED[draft.tags[i]]
    if draft.right[i].head == 0 and meant == "base" and not draft.tags[:i].count("MD"):
        slots = {slot: weight / 30 for slot, weight in slots.items()}  # an imperative
    return _reform(draft, i, slots, f"verb-form:{meant}")


def misform_adjective(draft: Draft, i: int) -> bool:
    """As "interesting" for "interested", or "use to" for "used to"."""
    passive, active = draft.analysis(i, "VBN"), draft.analysis(i, "VBG")
    if not draft.is_plain(i):
        return False
    if passive and draft.words[i] != passive.lemma:
        written = passive.forms.get(draft.pick(weights("base 3 gerund 1")), draft.words[i])
        return draft.rewrite(i, 1, written, "verb-form:participle")
    if active and "participle" in active.forms and draft.happens(0.5):
        return draft.rewrite(i, 1, active.forms["participle"], "verb-form:gerund")
    return False


def shift_tense(draft: Draft, i: int) -> bool:
    """Only where the rest of the sentence shows the tense, since otherwise either is right."""
    others = [tag for j, tag in enumerate(draft.tags) if j != i and tag in FINITE]
    past = "VBD" in others and not {"VBZ", "VBP"} & {*others}
    word = draft.words[i]
    if draft.tags[i] == "MD":
        cued = past and word in MODAL_PASTS and draft.words[i + 1] != "n't"
        return cued and draft.rewrite(i, 1, MODAL_PASTS[word], f"tense:{word}")
    if draft.tags[i] != "VBD":
        present = others and "VBD" not in others and draft.happens(0.1)
        plural = "past-plural" if word == "are" else "past-singular"
        return bool(present) and _reform(draft, i, {"past": 1, plural: 1}, "tense:present")
    dated = any(w in PAST_CUES or (len(w) == 4 and w[:2] in ("19", "20")) for w in draft.words)
    if not (past or dated or draft.happens(0.15)):
        return False
    if word in ("was", "were"):
        return draft.rewrite(i, 1, "is" if word == "was" else "are", "tense:past")
    subject = _subject(draft, i)
    singular = subject is not None and (
        draft.tags[subject] in ("NN", "NNP") or draft.words[subject] in ("he", "she", "it")
    )
    return _reform(draft, i, {"present": 1, "third": 1.2 if singular else 0.05}, "tense:past")


def miscount(draft: Draft, i: int) -> bool:
    """Mostly where the phrase itself shows the number. A verb that disagrees is blamed instead."""
    dependents = draft.dependents(i)
    relations = {base_relation(draft.right[j]) for j in dependents}
    before = {draft.words[j] for j in dependents if j < i}
    before |= {draft.words[draft.head(i)]} if "of" in before else set()
    own = base_relation(draft.right[i])
    bare = not any(draft.tags[j] in ("DT", "PRP$") for j in dependents)
    if before & {"this", "that", "these", "those"}:
        weight = 0.15
    elif before & COUNTERS or "nummod" in relations:
        weight = 1.0 if draft.tags[i] == "NNS" else 0.4
    elif before & PLURAL_OWNERS and draft.tags[i] == "NNS":
        weight = 0.6
    elif own == "compound":
        weight = 0.1
    elif draft.tags[i] == "NNS":
        weight = 0.6 if bare else 0.08
    else:
        weight = 0.12 if bare else 0.02
    slot = "singular" if draft.tags[i] == "NNS" else "plural"
    return _reform(draft, i, {slot: weight * (0.35 if own == "nsubj" else 1)}, "number")


def miscount_demonstrative(draft: Draft, i: int) -> bool:
    word = draft.words[i]
    if word not in DEMONSTRATIVES or draft.right[i].relation != "det":
        return False
    likely = draft.tags[draft.head(i)] == "NNS" or draft.happens(0.3)
    return likely and draft.rewrite(i, 1, DEMONSTRATIVES[word], "number")


def overregularise(draft: Draft, i: int) -> bool:
    """As "goed", "childs" or "informations"."""
    analysis = draft.analysis(i) if draft.is_plain(i) else None
    if not analysis or analysis.lemma in ("be", "have", "do"):
        return False
    slot = "plural" if draft.tags[i] == "NN" and "plural" not in analysis.forms else analysis.slot
    written = analysis.overregular.get(slot)
    if not written or (written in draft.vocabulary.spelled and slot == analysis.slot):
        return False
    return draft.rewrite(i, 1, written, "inflection")


def miscase(draft: Draft, i: int) -> bool:
    word = draft.words[i]
    joined = "and" in (draft.words[i - 1], draft.words[i + 1])
    if word not in CASES or not draft.is_spaced(i + 1) or not (joined or draft.happens(0.04)):
        return False
    return draft.rewrite(i, 1, CASES[word], "case")


def misreflect(draft: Draft, i: int) -> bool:
    choices = REFLEXIVES.get(draft.words[i])
    return choices is not None and draft.rewrite(i, 1, draft.pick(choices), "reflexive")


def misrefer(draft: Draft, i: int) -> bool:
    word = draft.words[i]
    if word not in PRONOUNS or (word in ("it", "they", "that") and draft.happens(0.7)):
        return False
    written = draft.pick(PRONOUNS[word])
    if written == "that" and word == "which" and draft.words[i - 1] != ",":
        return False
    if word in ("it", "they") and draft.right[i].relation != "obj":
        return draft.tags[i + 1] in ("MD", "VBD") and draft.rewrite(i, 1, written, OTHER)
    return draft.is_spaced(i + 1) and draft.rewrite(i, 1, written, f"pronoun:{word}")


def adverb_of(adjective: str) -> str:
    for ending, suffix in (("ic", "ically"), ("ble", "bly"), ("ple", "ply"), ("ll", "lly")):
        if adjective.endswith(ending):
            return adjective[: -len(ending)] + suffix
    return {"good": "well", "true": "truly"}.get(adjective) or (
        adjective[:-1] + "ily" if adjective.endswith("y") else adjective + "ly"
    )


def misclass(draft: Draft, i: int) -> bool:
    """An adjective for its adverb, or the reverse."""
    word, spelled = draft.words[i], draft.vocabulary.spelled
    if not draft.is_plain(i):
        return False
    if draft.tags[i] == "JJ":
        adverb = adverb_of(word)
        likely = adverb in spelled and draft.happens(0.08)
        return likely and draft.rewrite(i, 1, adverb, "word-class:adjective")
    for stem in (word[:-2], word[:-4], word[:-1] + "e", word[:-3] + "y", word[:-1], "good"):
        if adverb_of(stem) == word and draft.vocabulary.analysis(stem, "JJ"):
            return draft.rewrite(i, 1, stem, "word-class:adverb")
    return False


def miscompare(draft: Draft, i: int) -> bool:
    analysis = draft.analysis(i)
    if not analysis or analysis.slot == "positive" or draft.words[i] in ("more", "most", "less"):
        return False
    marker = "more" if analysis.slot == "comparative" else "most"
    if draft.happens(0.6) or draft.words[i] == "least":
        return draft.add(i, marker, "double-comparative")
    return draft.rewrite(i, 1, f"{marker} {analysis.lemma}", "comparison")


def misgrade(draft: Draft, i: int) -> bool:
    """As "worst than" or "cheap than"."""
    likely = "than" in draft.words[i + 1 : i + 3] and draft.words[i] not in ("more", "less")
    slots = weights("superlative 1 positive 1")
    return likely and _reform(draft, i, slots, "comparison:comparative")


def swap_complement(draft: Draft, i: int) -> bool:
    """An infinitive for a gerund, or the reverse."""
    if draft.tags[i] == "TO":
        analysis = draft.analysis(i + 1) if draft.tags[i + 1] == "VB" else None
        gerund = analysis.forms.get("gerund") if analysis else None
        if not gerund or draft.happens(0.6):
            return False
        if draft.happens(0.5):
            return draft.rewrite(i, 2, gerund, "selected-form:infinitive")
        if not draft.is_open(i + 1) or not draft.rewrite(i, 1, "for", "preposition:to"):
            return False
        return draft.rewrite(i + 1, 1, gerund, "verb-form:base")
    analysis, relation = draft.analysis(i), base_relation(draft.right[i])
    if not analysis or not draft.is_plain(i) or "to" in draft.words[max(i - 2, 0) : i]:
        return False
    likely = relation == "xcomp" or (draft.tags[i - 1] == "IN" and draft.happens(0.12))
    return likely and draft.rewrite(i, 1, f"to {analysis.lemma}", "selected-form:gerund")


def misform_after_preposition(draft: Draft, i: int) -> bool:
    """As "look forward to see", "about write" or "tired to try"."""
    word, analysis = draft.words[i], draft.analysis(i + 1) if draft.tags[i + 1] == "VBG" else None
    if not analysis or not draft.is_plain(i + 1) or not draft.is_open(i + 1):
        return False
    if word in BEFORE_GERUNDS and draft.tags[i - 1] in ("JJ", "VBN", "NN") and draft.happens(0.6):
        if not draft.rewrite(i, 1, "to", f"preposition:{word}"):
            return False
    elif word != "to" and draft.happens(0.7):
        return False
    return draft.rewrite(i + 1, 1, analysis.lemma, "verb-form:gerund")


ERRORS = [
    Error(disagree, "VBZ VBP VBD", 14, 7),
    Error(misform, "VB", 3.5, 1.1),
    Error(misform, "VBG", 8, 1.6),
    Error(misform, "VBN", 8, 2.8),
    Error(misform, "VBD VBZ VBP", 5, 1.5),
    Error(misform_adjective, "JJ", 7, 2.5),
    Error(shift_tense, "VBD VBZ VBP MD", 11, 0.7),
    Error(miscount, "NN NNS", 20, 4),
    Error(miscount_demonstrative, "DT", 14, 5),
    Error(overregularise, "VBD VBN NNS NN", 4, 1),
    Error(miscase, "PRP", 15, 3),
    Error(misreflect, "PRP", 25, 12),
    Error(misrefer, "PRP PRP$ WP WDT", 3, 0.6),
    Error(misclass, "JJ RB", 5, 1.5),
    Error(miscompare, "JJR JJS RBR RBS", 7, 1),
    Error(misgrade, "JJR RBR", 30, 10),
    Error(swap_complement, "TO VBG", 8, 1),
    Error(misform_after_preposition, "IN TO", 35, 4),
]
