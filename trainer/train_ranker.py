"""Training a ranker, with the judge as its teacher."""

from pathlib import Path

import torch
from torch import Tensor

from .corpus import kept, syntax_layout
from .examples import Examples, scaled
from .judge import Judge
from .judge_file import read_judge
from .outputs import choose_labels
from .ranker import LABEL_ROOM, Batch, Features, Ranker, batches
from .ranker_file import load_ranker, ranker_file
from .run import SEED, Losses, Plan, seeded, steady, train
from .sentences import Sentence
from .teacher import taught

BATCH, RATE, DROPOUT = 1000, 0.003, 0.12
LABEL_WEIGHT = 3.0
PREDICTED_TREE_WEIGHT, POOR_TREE_WEIGHT = 0.4, 0.03  # the second where the tagger had few trees
# A feature is kept if its votes come to this: one from each token of prose, more from the treebank.
LEAST_VOTES, TREEBANK_VOTES = 14, 6


def _loss(ranker: Ranker, batch: Batch, predicted_weight: float) -> Tensor:
    layout = ranker.layout
    outputs = ranker(batch.features)
    targets = torch.tensor([layout.targets(sentence, True) for sentence in batch.sentences])
    trust = torch.tensor([1 if s.has_gold_tree else predicted_weight for s in batch.sentences])
    labels = layout.label_loss(outputs.flatten(0, 1), targets.flatten(0, 1))
    return (LABEL_WEIGHT * labels + layout.syntax_loss(outputs, targets, trust)) / BATCH


def _lessons(examples: Examples, judge: Judge, scale: float) -> dict[str, list[Sentence]]:
    language, pools = examples.language, examples.pools
    counts = scaled(language.taught, scale).items()
    prose = [sentence for name, count in counts for sentence in pools[name][-count:]]
    seeded("taught").shuffle(prose)
    lessons = {"taught": taught(judge, prose)}
    for sentence in lessons["taught"]:
        sentence.has_gold_tree = language.has_few_trees
    return lessons | ({"marked": taught(judge, pools["marked"])} if "marked" in pools else {})


def train_ranker(examples: Examples, teacher: Path, plan: Plan) -> bytes:
    """Returns the file of weights."""
    language, pools, work = examples.language, examples.pools, examples.work
    recipe = scaled(language.ranker_round, plan.scale)
    predicted_weight = POOR_TREE_WEIGHT if language.has_few_trees else PREDICTED_TREE_WEIGHT
    features = Features(language.engine)
    votes = [
        (pools["treebank"], TREEBANK_VOTES),
        *((pools[name], 1) for name in language.registers),
    ]
    features.choose(votes, LEAST_VOTES)
    labels = choose_labels(examples.round(recipe, 0, "labels"), LABEL_ROOM)
    torch.manual_seed(SEED)
    layout = syntax_layout(pools["treebank"], labels, LABEL_ROOM)
    ranker = Ranker(len(features.kept), layout, DROPOUT)
    if plan.earlier:
        load_ranker(ranker, features, plan.earlier)
    pools |= kept(
        work / "lessons.pickle", lambda: _lessons(examples, read_judge(teacher), plan.scale)
    )
    recipe |= scaled({"taught": language.taught_in_round}, plan.scale)

    def losses(number: int) -> Losses:
        sentences = examples.round(recipe, plan.first + number, "ranker")
        made = batches(features, sentences, BATCH, seeded("ranker", number))
        for i, batch in enumerate(made):
            yield i / len(made), _loss(ranker, batch, predicted_weight)

    train(ranker, ranker.optimiser(RATE), plan.rounds, losses, work / "ranker.pt", labels, steady)
    return ranker_file(ranker, features)
