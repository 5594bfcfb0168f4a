"""The training text: a treebank, and prose of several registers that a first ranker tags."""

import gzip
import lzma
import pickle
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import torch

from .engine import Engine
from .outputs import Layout
from .ranker import LABEL_ROOM, Features, Ranker, batches
from .ranker_file import read_ranker
from .run import SEED, Losses, seeded, train
from .sentences import KEEP, OTHER, UNKNOWN, Sentence

SHORTEST, LONGEST = 3, 60  # tokens
TAGGER_BATCH = 400
UNPACKERS: dict[str, Callable[[bytes], bytes]] = {".xz": lzma.decompress, ".gz": gzip.decompress}

Value = TypeVar("Value")


def read_text(folder: Path, name: str) -> str:
    """A file of a folder, which may be compressed."""
    for path in (folder / (name + suffix) for suffix in ("", ".xz", ".gz")):
        if path.exists():
            unpack = UNPACKERS.get(path.suffix, bytes)
            return unpack(path.read_bytes()).decode()
    sys.exit(f"{folder}: there is no {name}")


def kept(path: Path, make: Callable[[], Value]) -> Value:
    """What make() gives, stored so that a resumed run need not make it again."""
    if not path.exists():
        partial = path.with_suffix(".partial")
        partial.write_bytes(pickle.dumps(make()))
        partial.replace(path)
    value: Value = pickle.loads(path.read_bytes())
    return value


def is_prose(sentence: Sentence) -> bool:
    tokens = sentence.tokens
    words = sum(token.shape in ("lower", "capital", "hyphenated") for token in tokens)
    return SHORTEST <= len(tokens) <= LONGEST and 2 * words >= len(tokens)


def syntax_layout(treebank: list[Sentence], labels: list[str], label_room: int) -> Layout:
    tokens = [token for sentence in treebank for token in sentence.tokens]
    tags = sorted({token.tag for token in tokens} - {UNKNOWN})
    relations = sorted({token.relation for token in tokens} - {UNKNOWN})
    return Layout(tags, relations, labels, label_room)


class Tagger:
    """A ranker whose trees say where errors can be put in: one that so many epochs on the
    treebank make, or with no epochs the one that the grammar has."""

    def __init__(self, engine: Engine, treebank: list[Sentence], epochs: int, work: Path) -> None:
        self.treebank = treebank
        self.features = Features(engine)
        if not epochs:
            self.ranker, self.features.kept = read_ranker(engine.grammar / "ranker.weights")
            self.layout = self.ranker.layout
            return
        torch.manual_seed(SEED)
        self.features.choose([(treebank, 1)], 2)
        self.layout = syntax_layout(treebank, [KEEP, OTHER], LABEL_ROOM)
        self.ranker = Ranker(len(self.features.kept), self.layout, 0.22)
        optimiser, labels = self.ranker.optimiser(0.004), self.layout.labels
        train(self.ranker, optimiser, epochs, self._losses, work / "tagger.pt", labels)

    def _losses(self, epoch: int) -> Losses:
        order = seeded("tagger", epoch)
        sentences = order.sample(self.treebank, len(self.treebank))
        made = batches(self.features, sentences, TAGGER_BATCH, order)
        for i, batch in enumerate(made):
            targets = torch.tensor([self.layout.targets(s, True) for s in batch.sentences])
            loss = self.layout.syntax_loss(self.ranker(batch.features), targets)
            yield i / len(made), loss / TAGGER_BATCH

    @torch.no_grad()
    def tag(self, sentences: list[Sentence]) -> list[Sentence]:
        for batch in batches(self.features, sentences, 2000, seeded()):
            self.layout.write_trees(self.ranker(batch.features), batch.sentences)
        return sentences


@dataclass
class Corpus:
    treebank: list[Sentence]
    prose: dict[str, list[Sentence]]  # by register

    def sentences(self) -> Iterator[Sentence]:
        yield from self.treebank
        for sentences in self.prose.values():
            yield from sentences


def read_prose(engine: Engine, folder: Path, register: str, most: int) -> list[Sentence]:
    """Shuffled, and without repeats. A paragraph is split where two spaces follow a stop."""
    text = read_text(folder, f"{register}.txt").replace(".  ", ".\n")
    lines = sorted(set(text.split("\n")))
    seeded("prose", register).shuffle(lines)
    return [sentence for sentence in engine.tokenise(lines[:most]) if is_prose(sentence)]
