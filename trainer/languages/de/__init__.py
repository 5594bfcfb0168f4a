"""German: its text, its writers and their errors. Most of what learners do is in their essays, so
the errors that are put in lean towards those of fluent writers."""

from collections.abc import Iterable
from functools import cached_property

from ...corpus import Tagger, read_text
from ...errors.continental import lower, shared_errors
from ...errors.draft import Draft, Error, Vocabulary, weights
from ...errors.order import VERBS
from ...errors.spelling import Confusions, Misspellings, run_together
from ...errors.tabled import Tabled, only_where
from ...repairs import Repairs
from ...sentences import Sentence, Token
from .. import Language, Pools
from .essays import Row, label_essays, read_essays
from .trees import with_stts_tags

SOUNDS = (
    "ä/a ö/o ü/u ä/e äu/eu ß/ss ß/s ie/i ie/ei ih/i eh/e ah/a oh/o uh/u ee/e tz/z ck/k sch/sh "
    "sch/ch v/f w/v ph/f d/t g/k b/p ig/ich lich/lig ung/un ss/s nn/n mm/m ll/l tt/t k/c z/s ü/i"
)
# A comma before these is never a matter of taste.
AFTER_COMMA = ("aber", "sondern", "denn", "um", "ohne", "statt")


def omit_comma(draft: Draft, i: int) -> bool:
    """Those that part clauses. One before "und" or "oder" is optional, and stays."""
    opens = draft.tags[i + 1] in ("SUB", "REL", "WH") or draft.words[i + 1] in AFTER_COMMA
    opens |= draft.tags[i + 1] == "PREP" and draft.tags[i + 2] == "REL"
    closes = "FIN" in (draft.tags[i - 1], draft.tags[i + 1]) and draft.tags[i + 1] != "CONJ"
    return draft.words[i] == "," and (opens or closes) and draft.omit_mark(i, "missing-comma")


def add_comma(draft: Draft, i: int) -> bool:
    """After the first phrase of a clause, and before a comparison."""
    if draft.tags[i] == "FIN":
        likely = i > 2 and {"PUNCT", "FIN", "SUB", "REL"}.isdisjoint(draft.tags[:i])
    else:
        likely = draft.words[i] in ("als", "wie", "sowie") and "FIN" not in draft.tags[i:]
    return likely and draft.words[i - 1].isalpha() and draft.add(i, ",", "surplus-comma")


def put_auxiliary_early(draft: Draft, i: int) -> bool:
    """Only after a participle, since "hat lesen wollen" is right."""
    is_last = draft.tags[i + 1] in ("FIN", "INF") and draft.tags[i + 2] == "PUNCT"
    return is_last and draft.tags[i - 1] not in VERBS and draft.move(i, i + 1, "word-order")


def _has_determiner(draft: Draft, i: int) -> bool:
    return draft.tags[i - 1] in ("DET", "ADJA")


class German(Language):
    base = "FacebookAI/xlm-roberta-base"
    registers = ("everyday", "children", "wikipedia")
    most_sentences = 60_000
    capital_tags = ("NOUN", "NAME")
    writers = {
        "everyday": weights("clean 20 slip 35 learner 45"),
        "children": weights("clean 35 slip 35 learner 30"),
        "wikipedia": weights("clean 35 slip 45 learner 20"),
        "taught": weights("clean 25 slip 35 learner 40"),
        "treebank": weights("clean 40 slip 35 learner 25"),
    }
    judge_round = {
        "everyday": 150,
        "children": 420,
        "wikipedia": 170,
        "treebank": 110,
        "learner": 1000,
    }
    ranker_round = {
        "everyday": 2500,
        "children": 5500,
        "wikipedia": 3500,
        "treebank": 700,
        "learner": 4500,
    }
    taught = {"everyday": 6000, "children": 12_000, "wikipedia": 8000}
    taught_in_round = 9000
    has_few_trees = True

    def further_trees(self) -> str:
        return with_stts_tags(read_text(self.folder, "trees.conllu"))

    @cached_property
    def _essays(self) -> list[list[Row]]:
        return read_essays(read_text(self.folder, "learner.tsv"))

    def further_words(self) -> Iterable[Sentence]:
        for rows in self._essays:
            words = (word for row in rows for word in (row.written, *row.meant.split()))
            yield Sentence([Token(word) for word in words])

    def real_pools(self, vocabulary: Vocabulary, tagger: Tagger) -> Pools:
        repairs = Repairs(self.engine.grammar, vocabulary)
        return {"learner": label_essays(self.engine, repairs, self._essays)}

    def errors(self, vocabulary: Vocabulary) -> list[Error]:
        tabled = Tabled(Repairs(self.engine.grammar, vocabulary))
        return [
            *shared_errors(tabled, ("sie",)),
            Error(tabled.reform("article"), "DET PREP", 12, 4),
            Error(tabled.reform("adjective-ending"), "ADJA", 14, 5),
            Error(tabled.reform("case"), "REL", 10, 5),
            Error(tabled.reform("case"), "PRON", 4, 0.7),
            Error(only_where(_has_determiner, tabled.reform("case")), "NOUN", 12, 6),
            Error(only_where(_has_determiner, tabled.reform("number")), "NOUN", 1.2, 0.4),
            Error(tabled.replace("missing-article"), "PREP", 14, 3),
            Error(tabled.omit("missing-to"), "ZU", 8, 3),
            Error(put_auxiliary_early, "PART", 8, 0),
            Error(omit_comma, "PUNCT", 30, 22, casual=True),
            Error(add_comma, "FIN PREP CONJ SUB", 12, 8),
            Error(lower, "*", 2.5, 2, casual=True),
            Error(Misspellings(SOUNDS, "äöüß").misspell, "*", 2.5, 2, casual=True),
            Error(run_together, "*", 3, 3, casual=True),
            *Confusions(self.engine, vocabulary).errors(slips=0.3),
        ]


LANGUAGE = German
