"""Sentences with their right corrections, against which single edits are marked."""

import re
import sys
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from pathlib import Path

from .sentences import untokenise

CLITIC = r"(?i:n't|'(?:s|re|ve|ll|d|m))\b"
TOKEN = re.compile(rf"\w+?(?={CLITIC})|{CLITIC}|\w+(?:[-.]\w+)*|\S")

PAIR_WEIGHT = 0.25  # made-up pairs are many, and unlike what people write

Words = tuple[str, ...]


def words_of(text: str) -> Words:
    return tuple(TOKEN.findall(text.replace("’", "'").replace(" - ", "-")))


def _in_order(words: Words, meant: Words) -> int:
    """How many of the words stand in the order that was meant."""
    one, other = ([word.lower() for word in side] for side in (words, meant))
    return sum(run.size for run in SequenceMatcher(None, one, other, False).get_matching_blocks())


@dataclass
class Reference:
    text: str
    errors: int
    mended: set[Words]  # the sentence after each right edit by itself
    is_complete: bool = True  # no other edit is right
    weight: float = 1  # in the fit
    is_edited: bool = False  # it is from a file of correct text
    meant: Words = ()  # after all the edits, if they are given one by one

    def is_right(self, edited: str) -> bool:
        """Annotators may record a move as a deletion and an insertion. So a move is also right if
        it brings the order nearer to the one that was meant."""
        words, written = words_of(edited), words_of(self.text)
        return words in self.mended or (
            sorted(map(str.lower, words)) == sorted(map(str.lower, written))
            and _in_order(words, self.meant) > _in_order(written, self.meant)
        )


def _from_versions(text: str, versions: list[str]) -> Reference:
    written, mended, errors = words_of(text), set(), []
    for meant in map(words_of, versions or [text]):
        changes = SequenceMatcher(None, written, meant, False).get_opcodes()
        mended.add(meant)
        errors.append(sum(change != "equal" for change, *_ in changes))
        for change, start, end, first, last in changes:
            if change != "equal":
                mended.add(written[:start] + meant[first:last] + written[end:])
            if change == "replace" and end - start == last - first:
                pairs = zip(range(start, end), meant[first:last])
                mended |= {(*written[:i], word, *written[i + 1 :]) for i, word in pairs}
    return Reference(text, min(errors), mended)


def _from_m2(block: str) -> Reference:
    source, *rows = block.split("\n")
    tokens, mended = source[2:].split(), set()
    meant = tokens.copy()
    for span, kind, replacement, *_ in (row[2:].split("|||") for row in reversed(rows)):
        if kind not in ("noop", "UNK"):
            start, end = map(int, span.split())
            meant[start:end] = words = replacement.replace("-NONE-", "").split()
            mended.add(words_of(untokenise(tokens[:start] + words + tokens[end:])))
    return Reference(untokenise(tokens), len(mended), mended, meant=words_of(untokenise(meant)))


def read_references(path: Path, pair_weight: float = PAIR_WEIGHT) -> list[Reference]:
    """An .m2 file; a .txt of correct sentences; pairs.tsv, with a group, a good and a bad sentence
    in each row; or any other .tsv, with a sentence and then each correction that is acceptable.
    A first column of single words, such as kinds, is ignored."""
    text = path.read_text().strip()
    if path.suffix == ".m2":
        return [_from_m2(block) for block in text.split("\n\n")]
    if path.suffix not in (".txt", ".tsv"):
        sys.exit(f"{path}: expected a name that ends in .m2, .txt or .tsv")
    rows = [line.split("\t") for line in text.split("\n") if line and not line.startswith("# ")]
    if path.suffix == ".tsv" and path.name != "pairs.tsv" and all(" " not in r[0] for r in rows):
        rows = [row[1:] for row in rows]
    if path.suffix == ".txt":
        return [replace(_from_versions(row[0], []), is_edited=True) for row in rows]
    if path.name != "pairs.tsv":
        return [_from_versions(row[0], row[1:]) for row in rows]
    # The words that clash in a bad sentence can be mended at either end.
    pairs = [(_from_versions(good, []), _from_versions(bad, [good])) for _, good, bad in rows]
    sides = [side for good, bad in pairs for side in (good, replace(bad, is_complete=False))]
    return [replace(side, weight=pair_weight) for side in sides]
