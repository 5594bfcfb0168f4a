"""A correct sentence while errors are being put into it."""

import random
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from ..engine import Analysis, Engine
from ..sentences import KEEP, NO_HEAD, UNKNOWN, Sentence, Token

FINITE = ("VBZ", "VBP", "VBD", "MD")
NOUNS = ("NN", "NNS", "NNP", "NNPS")


def weights(text: str) -> dict[str, float]:
    """Reads "in 3 on 1"."""
    words = text.split()
    return dict(zip(words[::2], map(float, words[1::2])))


def base_relation(token: Token) -> str:
    return token.relation.partition(":")[0]


class Vocabulary:
    """The words of the training text: their counts, and what the lexicon says of them."""

    def __init__(
        self, engine: Engine, sentences: Iterable[Sentence], capital_tags: tuple[str, ...]
    ) -> None:
        self.capital_tags = capital_tags
        written = Counter(token.text for sentence in sentences for token in sentence.tokens)
        self.counts: Counter[str] = Counter()
        for text, count in written.items():
            self.counts[text.lower()] += count
        self.words = engine.lexicon(text for text in {*written, *self.counts} if text[0] != "`")
        self.spelled = {text for text, word in self.words.items() if word.spelled}

    def analyses(self, text: str) -> list[Analysis]:
        if text == "I":
            forms = [text]
        elif "NOUN" in self.capital_tags and not text.islower():
            forms = [text, text.lower()]
        else:
            forms = [text.lower()]
        return [
            found for form in forms if form in self.words for found in self.words[form].analyses
        ]

    def analysis(self, text: str, tag: str) -> Analysis | None:
        """The commonest that goes with a tag."""
        fitting = [found for found in self.analyses(text) if tag in found.tags.split()]
        return max(fitting, key=lambda found: found.frequency) if fitting else None


class Draft:
    """Each edit returns whether it was made. A token takes part in one at most."""

    def __init__(self, tokens: list[Token], vocabulary: Vocabulary, chance: random.Random) -> None:
        self.right, self.vocabulary, self.chance = tokens, vocabulary, chance
        self.words = [token.text.lower() for token in tokens] + ["", ""]  # so -1 is no word
        self.tags = [token.tag for token in tokens] + ["", ""]
        self.written: dict[int, list[Token]] = {}
        self.added: dict[int, Token] = {}  # before a token
        self.closed: set[int] = set()
        self.shifted: set[int] = set()  # what depends on these is given no head
        in_code = False
        for i, token in enumerate(tokens):
            in_code ^= token.text == "`"
            if in_code or token.text == "`":
                self.closed.add(i)

    def happens(self, probability: float) -> bool:
        return self.chance.random() < probability

    def pick(self, choices: dict[str, float]) -> str:
        return self.chance.choices(list(choices), list(choices.values()))[0]

    def analysis(self, i: int, tag: str = "") -> Analysis | None:
        return self.vocabulary.analysis(self.right[i].text, tag or self.tags[i])

    def dependents(self, i: int) -> list[int]:
        return [j for j, token in enumerate(self.right) if token.head == i + 1]

    def head(self, i: int) -> int:
        """-1 if it has none."""
        return max(self.right[i].head - 1, -1)

    def phrase_start(self, i: int) -> int:
        while (first := min(self.dependents(i), default=i)) < i:
            i = first
        return i

    def is_plain(self, i: int) -> bool:
        """A word in lower case, or with the capital of a sentence's start."""
        shape = self.right[i].shape
        return shape == "lower" or (shape == "capital" and (i == 0 or self.words[i] == "i"))

    def is_spaced(self, i: int) -> bool:
        """Whether there is a token here, with a space before it."""
        return 0 <= i < len(self.right) and not self.right[i].glued

    def is_open(self, i: int) -> bool:
        return i not in self.closed

    def _claim(self, start: int, end: int) -> bool:
        places = range(start, end)
        if start < 0 or end > len(self.right) or not self.closed.isdisjoint(places):
            return False
        self.closed.update(places)
        return True

    def _cased(self, i: int, text: str) -> str:
        return text[0].upper() + text[1:] if i == 0 and self.right[0].text[0].isupper() else text

    def _uncased(self, i: int) -> Token:
        """A token as it would be inside a sentence."""
        token = self.right[i]
        if (
            i
            or token.tag in self.vocabulary.capital_tags
            or token.shape != "capital"
            or token.text == "I"
        ):
            return token
        return token.respelled(self.words[i], token.label)

    def rewrite(self, i: int, count: int, text: str, label: str, exactly: bool = False) -> bool:
        """Puts `text` for some tokens. Its first token gets the label; a "+" glues two."""
        if text == self.right[i].text or not self._claim(i, i + count):
            return False
        first, *rest = (text if exactly else self._cased(i, text)).replace("+", " +").split()
        inside = range(i + 1, i + count + 1)
        main = next((t for t in self.right[i : i + count] if t.head not in inside), self.right[i])
        self.written |= {j: [] for j in range(i, i + count)}
        self.written[i] = [replace(main.respelled(first, label), glued=self.right[i].glued)]
        self.written[i] += [Token(word.lstrip("+"), word[0] == "+") for word in rest]
        return True

    def omit(self, i: int, label: str) -> bool:
        """Leaves out a word. The next gets the label."""
        if not (self.is_spaced(i) and self.is_spaced(i + 1) and self._claim(i, i + 2)):
            return False
        following = self.right[i + 1]
        if i == 0 and following.shape == "lower":
            following = following.respelled(self._cased(0, following.text), label)
        self.written |= {i: [], i + 1: [replace(following, label=label)]}
        return True

    def omit_mark(self, i: int, label: str) -> bool:
        """Leaves out a mark. The word before gets the label."""
        if not (self.is_spaced(i + 1) and self._claim(i - 1, i + 1)):
            return False
        self.written |= {i - 1: [replace(self.right[i - 1], label=label)], i: []}
        return True

    def add(self, i: int, text: str, label: str) -> bool:
        """Puts a surplus word or comma before a token."""
        if not (self.is_spaced(i) and (i or text != ",") and self._claim(i, i + 1)):
            return False
        self.added[i] = Token(self._cased(i, text), text == ",", label=label)
        self.written[i] = [self._uncased(i)]
        return True

    def move(self, i: int, after: int, label: str) -> bool:
        """Moves a word to the right."""
        if not (i and self.is_spaced(i) and self.is_spaced(i + 1) and self._claim(i, after + 1)):
            return False
        self.written |= {i: [], after: [self.right[after], replace(self.right[i], label=label)]}
        return True

    def move_left(self, i: int, before: int, label: str) -> bool:
        if not (before and self.is_spaced(before) and self._claim(before, i + 1)):
            return False
        self.written |= {i: [], before: [replace(self.right[i], label=label), self.right[before]]}
        self.shifted.add(before)
        return True

    def prefix(self, i: int, later: int, label: str) -> bool:
        """Takes a later word away, and joins it to the front of this one."""
        joined = self.words[later] + self.words[i]
        if not (self.is_open(later) and self.rewrite(i, 1, joined, label)):
            return False
        self.closed.add(later)
        self.written[later] = []
        return True

    def tokens(self) -> list[Token]:
        """As written. They keep the tags and heads of the words that were meant."""
        tokens: list[Token] = []
        rows = {0: 0}
        for i, token in enumerate(self.right):
            tokens += [self.added[i]] if i in self.added else []
            written = self.written.get(i, [token])
            if written:
                rows[i + 1] = len(tokens) + 1
            elif tokens and token.tag in NOUNS:
                rows[i + 1] = len(tokens)
            tokens += written
        heads = [
            NO_HEAD if t.head - 1 in self.shifted else rows.get(t.head, NO_HEAD) for t in tokens
        ]
        return [
            Token(
                t.text, t.glued, t.shape, t.tag, t.relation, NO_HEAD if h == i + 1 else h, t.label
            )
            for i, (t, h) in enumerate(zip(tokens, heads))
        ]

    def label_also(self, i: int, label: str) -> None:
        """Gives the further tokens of a rewriting, but for its last, the label too."""
        for token in self.written[i][1:-1]:
            token.label = label if token.label == KEEP and token.tag == UNKNOWN else token.label


@dataclass(frozen=True)
class Error:
    """A kind of error. Its rates are per cent of the tokens with one of its tags."""

    make: Callable[[Draft, int], bool]
    tags: str  # "*" for any
    by_learners: float
    by_slip: float
    casual: bool = False  # a treebank's text has it too, unmarked
