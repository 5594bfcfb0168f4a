"""Training the judge, on one language or on several at once."""

from pathlib import Path

import torch

from .corpus import syntax_layout
from .examples import Examples, scaled
from .judge import LABEL_ROOM, Judge, pack
from .judge_file import load_adapter
from .outputs import choose_labels
from .run import SEED, Losses, Plan, seeded, steady, train
from .sentences import Sentence

ROUNDS_FOR_LABELS = 20
RATE = 4e-4


def _round(
    languages: list[Examples], scale: float, times: int, number: int, purpose: str
) -> list[Sentence]:
    """The sentences of each language are spread evenly through it."""
    placed = []
    for examples in languages:
        recipe = scaled(scaled(examples.language.judge_round, scale), times)
        own = examples.round(recipe, number, purpose)
        placed += [(i / len(own), sentence) for i, sentence in enumerate(own)]
    return [sentence for _, sentence in sorted(placed, key=lambda pair: pair[0])]


def train_judge(languages: list[Examples], base: str, plan: Plan, checkpoint: Path) -> Judge:
    """A finished run is only loaded."""
    sample = _round(languages, plan.scale, ROUNDS_FOR_LABELS, 0, "labels")
    trees = [tree for examples in languages for tree in examples.pools["treebank"]]
    layout = syntax_layout(trees, choose_labels(sample, LABEL_ROOM), LABEL_ROOM)
    torch.manual_seed(SEED)
    judge = Judge(base, layout)
    if plan.earlier:
        load_adapter(judge, plan.earlier)
    # The frozen layers are scaled by their first batch, which must be the same after resuming.
    torch.autograd.backward(judge.loss(next(pack(judge.split(sample[:100]))), seeded("scales")))
    judge.zero_grad()

    def losses(number: int) -> Losses:
        sentences = _round(languages, plan.scale, 1, plan.first + number, "judge")
        batches = list(pack(judge.split(sentences)))
        chance = seeded("masks", number)
        for i, batch in enumerate(batches):
            yield i / len(batches), judge.loss(batch, chance)

    train(judge, judge.optimiser(RATE), plan.rounds, losses, checkpoint, layout.labels, steady)
    return judge
