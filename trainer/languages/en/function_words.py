"""Articles, prepositions and other small words that are wrong, missing, surplus or misplaced."""

from ...sentences import OTHER
from ...errors.draft import FINITE, NOUNS, Draft, Error, base_relation, weights

# What is written for each preposition.
PREPOSITIONS = {
    "in": weights("on 3 at 2.5 to 1.2 of 1 for .7 into .5 with .3 by .2 during .1 from .2"),
    "on": weights("in 7 at 1.5 of 1.2 to 1 for .8 about .5 with .3 by .3 from .3"),
    "at": weights("in 7 on 2.5 to 2 for .4 with .3 of .3"),
    "to": weights("for 2.5 in 1.3 at 1 with 1 of .6 on .5 into .1 from .2 than .1"),
    "for": weights("to 4 of 2 in 1.2 on .7 during .5 since .4 about .4 at .3 with .3 from .2"),
    "of": weights("for 1.2 in 1.2 from .8 about .7 to .7 on .6 with .3 at .1 by .1"),
    "with": weights("to 2 by 1.5 of 1 in 1 for .6 on .5 about .3 at .3 from .3"),
    "from": weights("of 3 in 1 by .7 to .5 since .5 for .5 at .3 with .3 than .2 on .2"),
    "by": weights("with 3 from 1.2 in 1 on .7 of .7 for .5 to .3 at .2 until .2"),
    "about": weights("of 2.5 for 1.8 on 1.2 with .8 in .6 to .5 at .3"),
    "into": weights("in 7 to 2 on .3"),
    "since": weights("from 4 for 1"),
    "during": weights("in 1 for 1 on .7 at .7 while 1"),
    "as": weights("like 2 than 1 that .3 for .3"),
    "than": weights("as 1 from .5 of .5"),
    "like": weights("as 5"),
    "among": weights("between 4 in 1"),
    "between": weights("among 1 in .5"),
    "over": weights("in 1 on 1 during 1"),
    "through": weights("by 1 in .5 from .5"),
}
OMITTED_PREPOSITIONS = frozenset("of to for in on with at about from as by".split())
OMITTED_WORDS = frozenset(
    "is are was were be been am have has had it you we they i there do does will can and or than "
    "that which who".split()
)
STRAYS = weights("the 4 a 2 to 3 of 2 is 3 be 2 it 2 that 1.5 in 1.2 are 1 and 1.2 for 1 an .6")
STRAYS |= weights("as .6 will .7 have .6 on .5 with .4 we .4 you .4 can .4 this .4 do .4 has .3")
VAGUE_WORDS = [
    "make do have take get give",
    "makes does has takes gets gives",
    "made did had took got gave",
    "say tell talk speak",
    "said told talked spoke",
    "see look watch",
    "learn study know teach",
    "go come be get",
    "big large high great",
    "little small low short",
    "work job",
    "travel trip journey",
    "very so too much",
    "people persons",
    "and but or so",
]
MISTAKEN = {word: group.split() for group in VAGUE_WORDS for word in group.split()}
TIME_WORDS = frozenset("last next every this yesterday today tomorrow".split())
FREQUENCY_ADVERBS = frozenset(
    "always often never usually sometimes also really still rarely seldom normally just".split()
)


def surplus_kind(word: str) -> str:
    if word in ("a", "an", "the"):
        return "surplus-article"
    return "surplus-preposition" if word in PREPOSITIONS else "surplus-word"


def _article(word: str) -> str:
    return "a" if word == "an" else word


def _indefinite(before: str) -> str:
    return "an" if before[:1] in tuple("aeio") else "a"


def omit_article(draft: Draft, i: int) -> bool:
    """Rarer where the noun could stand without one."""
    word = draft.words[i]
    if word not in ("a", "an", "the") or not draft.is_plain(i):
        return False
    if word == "the" and not draft.happens(0.3 if draft.tags[draft.head(i)] == "NNS" else 0.7):
        return False
    return draft.omit(i, f"missing-article:{_article(word)}")


def swap_article(draft: Draft, i: int) -> bool:
    word, following = draft.words[i], draft.words[i + 1]
    if word == "the":
        return draft.happens(0.4) and draft.rewrite(i, 1, _indefinite(following), "article:the")
    return word in ("a", "an") and draft.is_plain(i) and draft.rewrite(i, 1, "the", "article:a")


def missound(draft: Draft, i: int) -> bool:
    word = draft.words[i]
    if not draft.is_plain(i) or word not in ("a", "an"):
        return False
    odd = (word == "an") != (_indefinite(draft.words[i + 1]) == "an")
    likely = odd or draft.happens(0.3 if word == "an" else 0.025)
    return likely and draft.rewrite(i, 1, "a" if word == "an" else "an", "sound-form")


def add_article(draft: Draft, i: int) -> bool:
    if base_relation(draft.right[i]) not in ("nsubj", "obj", "obl", "nmod", "root", "conj"):
        return False
    before = [j for j in draft.dependents(i) if j < i]
    if any(draft.tags[j] in ("DT", "PRP$", "CD", "WDT", "POS") for j in before):
        return False
    start = min(
        [j for j in before if draft.right[j].relation in ("amod", "compound", "flat")] + [i]
    )
    if draft.tags[start - 1] in ("DT", "POS", "PRP$", "JJ", "CC", "RB", *NOUNS):
        return False
    if draft.tags[i] == "JJ":
        likely = draft.words[i - 1] in ("is", "was", "be") and draft.happens(0.3)
        return likely and draft.add(start, _indefinite(draft.words[start]), "surplus-article")
    indefinite = draft.happens({"NN": 0.35, "NNS": 0.15}.get(draft.tags[i], 0))
    if draft.tags[i] in ("NNS", "NNP") and not indefinite and draft.happens(0.4):
        return False
    article = _indefinite(draft.words[start]) if indefinite else "the"
    return draft.add(start, article, "surplus-article")


def _is_selected(draft: Draft, i: int) -> bool:
    """Whether a preposition comes straight after the verb or adjective that it goes with."""
    return draft.tags[i - 1][:2] in ("VB", "JJ") and draft.head(draft.head(i)) == i - 1


def swap_preposition(draft: Draft, i: int) -> bool:
    word = draft.words[i]
    if word not in PREPOSITIONS or not draft.is_plain(i):
        return False
    choices = weights("for 1.2") if draft.tags[i] == "TO" else PREPOSITIONS[word]
    likely = draft.happens(sum(choices.values()) / (8 if _is_selected(draft, i) else 14))
    return likely and draft.rewrite(i, 1, draft.pick(choices), f"preposition:{word}")


def omit_preposition(draft: Draft, i: int) -> bool:
    word = draft.words[i]
    if draft.tags[i] == "TO":
        return draft.happens(0.6) and draft.omit(i, "missing-to")
    fixed = _is_selected(draft, i) or draft.words[i - 1] in ("lot", "because", "out", "instead")
    if word not in OMITTED_PREPOSITIONS or not (fixed or draft.happens(0.22)):
        return False
    return draft.omit(i, f"missing-preposition:{word}")


def add_preposition(draft: Draft, i: int) -> bool:
    word, before = draft.words[i], draft.words[i - 1]
    after_verb = draft.tags[i - 1].startswith("VB") and before not in ("is", "are", "was", "were")
    if word in ("home", "there", "here", "abroad") and after_verb:
        choices = weights("to 4 in 1 at 1")
    elif word in TIME_WORDS and draft.right[max(draft.head(i), 0)].relation.startswith("obl:"):
        choices = weights("in 2 on 1 at 1")
    elif before in ("despite", "most", "many", "million", "thousand", "hundred", "much", "some"):
        choices = weights("of .6" if before == "despite" or draft.tags[i] in NOUNS else "")
    elif after_verb and any(
        draft.right[j].relation in ("obj", "iobj") and draft.phrase_start(j) == i
        for j in draft.dependents(i - 1)
    ):
        choices = weights("to .05 about .02 of .02 with .025 for .025 on .025 in .02 at .01")
    else:
        return False
    likely = draft.happens(sum(choices.values()))
    return likely and draft.add(i, draft.pick(choices), "surplus-preposition")


def add_to(draft: Draft, i: int) -> bool:
    """After a modal, or after the object of a verb such as "let"."""
    if "to" in draft.words[max(i - 3, 0) : i]:
        return False
    caused = base_relation(draft.right[i]) == "xcomp" and draft.words[draft.head(i)][:3] in (
        "let",
        "mak",
        "mad",
    )
    modal = "MD" in (draft.tags[i - 1], draft.tags[i - 2]) and draft.happens(0.06)
    return (caused or modal) and draft.add(i, "to", "surplus-to")


def omit_word(draft: Draft, i: int) -> bool:
    word, relation = draft.words[i], base_relation(draft.right[i])
    if word not in OMITTED_WORDS or not draft.is_plain(i):
        return False
    if word in ("that", "which", "who") and relation != "nsubj":
        return False  # it may be left out
    if word in ("that", "which", "who") and draft.words[i + 1] in ("is", "are", "was", "were"):
        return False
    common = word in ("it", "be", "is", "are", "been", "was") or draft.happens(0.3)
    common |= draft.tags[i - 1] == "MD"
    return common and draft.omit(i, f"missing-word:{word}")


def add_helper(draft: Draft, i: int) -> bool:
    """As in "I am agree", or "the man who came he left"."""
    if draft.tags[i - 1] == "PRP" and draft.analysis(i) and draft.right[i].relation != "aux":
        be = {"i": "am", "you": "are", "we": "are", "they": "are"}.get(draft.words[i - 1], "is")
        be = "was" if draft.tags[i] == "VBD" else be
        return draft.right[i].relation != "cop" and draft.add(i, be, "surplus-word")
    if draft.tags[i - 1] in NOUNS and i > 2 and draft.tags[i] in ("VBZ", "VBP"):
        return draft.add(i, "it" if draft.tags[i] == "VBZ" else "they", "surplus-word")
    return False


def add_stray(draft: Draft, i: int) -> bool:
    """What an edit left behind. It is put beside a small word, where it cannot be right."""
    word = draft.words[i]
    if word not in STRAYS and draft.tags[i] not in ("MD", "PRP", "PRP$", "DT"):
        return False
    stray = draft.pick(STRAYS)
    if stray == word or draft.happens(0.35):
        return draft.is_plain(i) and draft.add(i, draft.right[i].text, "doubled-word")
    if stray in ("that", "and") or i == 0:
        return False
    return draft.add(i + draft.happens(0.5), stray, surplus_kind(stray))


def misplace_adverb(draft: Draft, i: int) -> bool:
    """Between a verb and its object."""
    if draft.words[i] not in FREQUENCY_ADVERBS or draft.head(i) != i + 1:
        return False
    has_object = any(draft.right[j].relation == "obj" for j in draft.dependents(i + 1))
    return has_object and draft.move(i, i + 1, "word-order")


def invert_embedded(draft: Draft, i: int) -> bool:
    """As in "I wonder where is it"."""
    if i < 2 or draft.tags[i - 1] not in ("WRB", "WP") or draft.tags[i + 1] not in FINITE:
        return False
    helper = draft.tags[i + 1] == "MD" or draft.words[i + 1] in ("is", "are", "was", "were")
    asked = draft.tags[i - 2].startswith(("VB", "PRP")) and draft.words[i - 1] != "when"
    return helper and asked and draft.move(i, i + 1, "word-order")


def mistake_word(draft: Draft, i: int) -> bool:
    """The networks must keep their footing beside errors that no repair mends."""
    if draft.words[i] in MISTAKEN and draft.is_plain(i) and draft.happens(0.7):
        rare = draft.tags[i] != "CC" or draft.happens(0.15)
        return rare and draft.rewrite(i, 1, draft.chance.choice(MISTAKEN[draft.words[i]]), OTHER)
    if draft.tags[i] == "JJ" and draft.head(i) == i + 1 and draft.happens(0.1):
        return draft.move(i, i + 1, OTHER)
    return draft.tags[i][:2] in ("NN", "VB") and draft.happens(0.03) and draft.omit(i, OTHER)


ERRORS = [
    Error(omit_article, "DT", 8.5, 3),
    Error(swap_article, "DT", 1.6, 0.2),
    Error(missound, "DT", 12, 10),
    Error(add_article, "NN NNS NNP JJ", 5.5, 0.6),
    Error(swap_preposition, "IN TO", 8.5, 1.2),
    Error(omit_preposition, "IN TO", 5, 3),
    Error(add_preposition, "*", 11, 1.5),
    Error(add_to, "VB", 20, 5),
    Error(omit_word, "*", 2, 2),
    Error(add_helper, "VBZ VBP VBD", 1.2, 0.3),
    Error(add_stray, "*", 0.2, 1.2),
    Error(misplace_adverb, "RB", 14, 1),
    Error(invert_embedded, "PRP", 25, 2),
    Error(mistake_word, "*", 3, 0.3),
]
