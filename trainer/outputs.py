"""What both networks say of each token, and the losses on it.

A row of outputs has the layout of model/network.h: scores for tags, relations, labels and
distances, then a vector for the token as a dependent and one for it as a head. Row 0 is the root.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate

import torch
from torch import Tensor
from torch.nn import functional

from .sentences import ANY_ERROR, KEEP, MAYBE_CASUAL, OTHER, UNMARKED, Sentence, kind_of

MOST_TAGS, MOST_RELATIONS, DISTANCES, ARC_SIZE = 64, 48, 16, 96
IGNORED = -1
NEVER, NEW_NAME = -1e4, -2.0  # added to a score

# The kinds that casual writing has too often for a treebank's text to count as free of them.
CASUAL_KINDS = frozenset(
    "missing-comma comma-splice capital sentence-capital surplus-capital apostrophe spelling "
    "missing-hyphen split-word run-together other".split()
)
# The chance that a real error goes unmarked: in an essay, a comma there, and in a treebank. Each
# must be well under 1, or a network could give every token of such text that error at no loss.
OVERLOOKED, OVERLOOKED_COMMA, OVERLOOKED_CASUAL = 0.25, 0.5, 0.7


def _chance_of(name: str, label: str) -> float:
    """That a token is given this name, when it has that label in truth."""
    overlooked = {KEEP: 1, "missing-comma": OVERLOOKED_COMMA}.get(label, OVERLOOKED)
    if name == MAYBE_CASUAL:
        return OVERLOOKED_CASUAL if kind_of(label) in CASUAL_KINDS else label == KEEP
    return {UNMARKED: overlooked, ANY_ERROR: 1 - overlooked}.get(name, name == label)


def choose_labels(sentences: Iterable[Sentence], most: int) -> list[str]:
    """Every kind, and the commonest labels that also say what a repair brings in."""
    counts = Counter(t.label for s in sentences for t in s.tokens if t.label[0] != "?")
    # Near words are very many, and are tried even without a label of their own.
    worth = {name: n / (4 if kind_of(name) == "confused-word" else 1) for name, n in counts.items()}
    ranked = sorted(worth, key=lambda label: -worth[label])
    kinds = sorted({kind_of(label) for label in ranked} - {KEEP, OTHER})
    labels = [KEEP, OTHER, *kinds]
    return labels + sorted([label for label in ranked if ":" in label][: most - len(labels)])


@cache
def _distance_buckets(rows: int) -> Tensor:
    index = torch.arange(rows)
    offsets = index[:, None] - index[None, :]
    buckets = 1 + 2 * torch.bucketize(offsets.abs(), torch.tensor([1, 2, 3, 4, 6, 10]))
    buckets += offsets > 0
    buckets[:, 0] = 0
    return buckets


@dataclass
class Layout:
    tags: list[str]
    relations: list[str]
    labels: list[str]
    label_room: int

    @cached_property
    def sizes(self) -> list[int]:
        return [MOST_TAGS, MOST_RELATIONS, self.label_room, DISTANCES, ARC_SIZE, ARC_SIZE]

    @property
    def _lists(self) -> list[list[str]]:
        return [self.tags, self.relations, self.labels]

    @cached_property
    def label_names(self) -> list[str]:
        """The labels, then the names for sets of them."""
        return [*self.labels, ANY_ERROR, UNMARKED, MAYBE_CASUAL]

    @cached_property
    def _indices(self) -> list[dict[str, int]]:
        lists = (self.tags, self.relations, self.label_names)
        return [{name: i for i, name in enumerate(names)} for names in lists]

    @cached_property
    def admitted(self) -> Tensor:
        """For each of label_names and each label, the log chance of the one given the other."""
        chances = [[_chance_of(name, label) for label in self.labels] for name in self.label_names]
        return torch.tensor(chances, dtype=torch.float).log().clamp(min=NEVER)

    def label_index(self, label: str) -> int:
        labels = self._indices[2]
        return labels[label] if label in labels else labels.get(kind_of(label), labels[OTHER])

    def carry_over(self, earlier: "Layout", weight: Tensor, bias: Tensor) -> tuple[Tensor, Tensor]:
        """An output layer for this layout, from one for another. A new name starts as a rare
        variety of its kind, or of the first name in its list."""
        sources, is_new = torch.arange(len(bias)), torch.zeros(len(bias))
        for start, names, known in zip(accumulate([0, *self.sizes]), self._lists, earlier._lists):
            for i, name in enumerate(names):
                nearest = next(n for n in (name, kind_of(name), OTHER, known[0]) if n in known)
                sources[start + i] = start + known.index(nearest)
                is_new[start + i] = nearest != name
        return weight[sources], bias[sources] + NEW_NAME * is_new

    def targets(self, sentence: Sentence, with_tree: bool) -> list[tuple[int, int, int, int]]:
        """For each row: its tag, relation, head and label. The root's says who wrote the text."""
        tags, relations, _ = self._indices
        root = (IGNORED, IGNORED, IGNORED, self.label_index(OTHER if sentence.by_learner else KEEP))
        if not with_tree:
            return [root] + [(*root[:3], self.label_index(t.label)) for t in sentence.tokens]
        return [root] + [
            (
                tags.get(t.tag, IGNORED),
                relations.get(t.relation, IGNORED),
                t.head,
                self.label_index(t.label),
            )
            for t in sentence.tokens
        ]

    def label_scores(self, outputs: Tensor) -> Tensor:
        return outputs.split(self.sizes, -1)[2][..., : len(self.labels)]

    def label_loss(self, outputs: Tensor, targets: Tensor) -> Tensor:
        """Summed over rows [row][output]: minus the log probability of the names given."""
        scores = self.label_scores(outputs).log_softmax(-1)
        return -(scores + self.admitted[targets[:, 3]]).logsumexp(-1).sum()

    def syntax_scores(self, outputs: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """Of tags, relations and heads, from [sentence][row][output] of sentences equally long."""
        tags, relations, _, distances, dependents, heads = outputs.split(self.sizes, -1)
        count, rows, _ = outputs.shape
        arcs = dependents @ heads.transpose(1, 2)
        arcs = arcs + distances.gather(2, _distance_buckets(rows).expand(count, rows, rows))
        arcs = arcs + NEVER * torch.eye(rows)
        return tags[..., : len(self.tags)], relations[..., : len(self.relations)], arcs

    def syntax_loss(self, outputs: Tensor, targets: Tensor, trust: Tensor | None = None) -> Tensor:
        """`trust` is the weight of each sentence."""
        losses = [
            functional.cross_entropy(
                scores.flatten(0, 1),
                targets[..., i].flatten(),
                ignore_index=IGNORED,
                reduction="none",
            )
            for i, scores in enumerate(self.syntax_scores(outputs))
        ]
        by_sentence = torch.stack(losses).sum(0).view(len(outputs), -1).sum(1)
        return (by_sentence if trust is None else trust * by_sentence).sum()

    def write_trees(self, outputs: Tensor, sentences: list[Sentence]) -> None:
        """Gives sentences of one length the likeliest tag, relation and head of each token."""
        best = [scores.argmax(-1)[:, 1:].tolist() for scores in self.syntax_scores(outputs)]
        for sentence, tags, relations, heads in zip(sentences, *best):
            for token, tag, relation, head in zip(sentence.tokens, tags, relations, heads):
                token.tag, token.relation = self.tags[tag], self.relations[relation]
                token.head = IGNORED if token.relation == "punct" else head
