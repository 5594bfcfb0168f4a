"""Tiny runs of the PyTorch trainer, whose files the engine then loads."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

import torch
from transformers import AutoTokenizer, RobertaConfig, RobertaForMaskedLM
from transformers.utils import cached_file

from support import CHECKOUT, EMEND, Case, emend

sys.path.insert(0, str(CHECKOUT))
from trainer.engine import Engine, grammar_table  # noqa: E402
from trainer.examples import Examples  # noqa: E402
from trainer.judge_file import adapter_file, read_judge  # noqa: E402
from trainer.languages import language_of  # noqa: E402
from trainer.outputs import Layout  # noqa: E402
from trainer.run import Plan  # noqa: E402
from trainer.sentences import ANY_ERROR, MAYBE_CASUAL, UNMARKED  # noqa: E402
from trainer.train_judge import train_judge  # noqa: E402

BUILT = Path(EMEND).parent
CLAUSES = ("dogs NNS bark VBP", "child NN swims VBZ", "birds NNS sang VBD", "rain NN fell VBD")


def write_data(folder):
    folder.mkdir()
    tree = "1\tThe\t_\t_\tDT\t_\t2\tdet\t_\t_\n2\t{}\t_\t_\t{}\t_\t3\tnsubj\t_\t_\n"
    tree += "3\t{}\t_\t_\t{}\t_\t0\troot\t_\t_\n\n"
    trees = [tree.format(*clause.split()) for clause in CLAUSES] * 50
    # The grammar's tables name tags, and refuse a ranker that lacks one.
    for _, tags, *_ in grammar_table(CHECKOUT / "grammars/en", "universal-tags"):
        trees += [f"1\tx\t_\t_\t{tag}\t_\t0\troot\t_\t_\n\n" for tag in tags.split()]
    (folder / "trees.conllu").write_text("".join(trees))
    rows = (CHECKOUT / "tests/repair/snapshot/prose.tsv").read_text().splitlines()
    correct = [row for row in rows if "\t" not in row and row[0] != "#"]
    for i, name in enumerate(("everyday", "news", "textbooks", "documentation")):
        (folder / f"{name}.txt").write_text("\n".join(correct[i::4]))
    (folder / "fixes.tsv").write_text("\n".join(row for row in rows if "\t" in row))
    (folder / "learner-marks.tsv").write_text("He\tc\nswim\ti\n.\tc\n\nWe\tc\nall\tc\nswim\tc\n")
    return folder


def write_base(folder):
    tokeniser = AutoTokenizer.from_pretrained("FacebookAI/roberta-base")
    config = RobertaConfig(
        vocab_size=len(tokeniser),
        hidden_size=128,
        intermediate_size=128,
        num_hidden_layers=2,
        num_attention_heads=2,
        max_position_embeddings=130,
        type_vocab_size=1,
        layer_norm_eps=1e-5,
    )
    torch.manual_seed(1)
    RobertaForMaskedLM(config).save_pretrained(folder)
    shutil.copy(cached_file("FacebookAI/roberta-base", "tokenizer.json"), folder)
    return str(folder)


class UncertainLabels(Case):
    def test_a_comma_after_every_token_does_not_explain_text_that_may_lack_some(self):
        layout = Layout([], [], ["keep", "other", "missing-comma"], 3)

        def loss(believed, names):
            outputs = torch.zeros(len(names), sum(layout.sizes))
            layout.label_scores(outputs)[:] = torch.tensor(believed).log()
            targets = torch.tensor([[0, 0, 0, layout.label_index(name)] for name in names])
            return layout.label_loss(outputs, targets)

        for names in ([UNMARKED] * 9 + [ANY_ERROR], [MAYBE_CASUAL] * 10):
            self.assertLess(loss([0.9, 0.05, 0.05], names), loss([0.01, 0.01, 0.98], names))


class Layouts(Case):
    def test_outputs_are_carried_over_by_name_and_a_new_label_starts_under_its_kind(self):
        earlier = Layout(["A", "B"], ["root"], ["keep", "other", "case"], 4)
        later = Layout(["B", "A"], ["root"], ["keep", "other", "case:him", "case"], 4)
        bias = torch.arange(float(sum(earlier.sizes)))
        weight, carried = later.carry_over(earlier, bias[:, None], bias)
        keep, other, case = earlier.label_scores(bias).tolist()
        self.assertEqual(carried[:2].tolist(), [1, 0])
        self.assertEqual(later.label_scores(weight[:, 0]).tolist(), [keep, other, case, case])
        self.assertEqual(later.label_scores(carried).tolist(), [keep, other, case - 2, case])


class Training(Case):
    def setUp(self):
        super().setUp()
        torch.set_num_threads(1)
        self.data, self.base = write_data(Path("data")), write_base(Path("base").absolute())
        self.language = Path("languages/en").absolute()
        self.language.mkdir(parents=True)
        for name in ("grammar.image", "lexicon.db"):
            (self.language / name).symlink_to(BUILT / "share/emend/en" / name)
        # The trainer takes earlier weights from the grammar's folder.
        (self.language / "tables").symlink_to(CHECKOUT / "grammars/en/tables")

    def train(self, network, output, *options):
        command = [sys.executable, "-B", "-m", "trainer", network, output, *options]
        command += ["--on", self.language, self.data, self.data / "trees.conllu"]
        command += ["--annotate", BUILT / "emend-annotate", "--base", self.base]
        done = subprocess.run(
            list(map(str, command)),
            capture_output=True,
            text=True,
            env=os.environ | {"PYTHONPATH": str(CHECKOUT)},
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stderr

    def test_both_networks_learn_resume_and_load(self):
        engine = Engine(BUILT / "emend-annotate", self.language)
        examples = [Examples(language_of(engine, self.data), self.data / "trees.conllu", 2, Path())]

        def adapter(name, plan=Plan(2, 0.02)):
            return adapter_file(train_judge(examples, self.base, plan, Path(name)))

        with patch("trainer.run.print", side_effect=KeyboardInterrupt, create=True):
            self.assertRaises(KeyboardInterrupt, adapter, "broken.pt")
        self.assertEqual(torch.load("broken.pt")["done"], 1)
        self.assertTrue(
            adapter("broken.pt") == adapter("unbroken.pt"), "resuming must change nothing"
        )

        torch.save(torch.load("broken.pt") | {"labels": ["keep"]}, "broken.pt")
        self.assertRaisesRegex(SystemExit, "broken.pt: .* other labels", adapter, "broken.pt")

        # Two rounds are too few to learn the tags, and so is the last round of each network here.
        judge, ranker = self.language / "judge.adapter", self.language / "ranker.weights"
        judge.write_bytes(adapter("longer.pt", Plan(10, 0.2)))
        self.assertTrue(adapter_file(read_judge(judge)) == judge.read_bytes())
        first = ("--work", ".", "--tagger-epochs", 2, "--scale", 0.02, "--rounds", 3)
        self.assertIn("ranker: round 3 of 3", self.train("ranker", ranker, *first))
        for network, file in (("judge", judge), ("ranker", ranker)):
            before = file.read_bytes()
            self.train(network, file, "--after", 10, "--scale", 0.001, "--rounds", 1)
            self.assertTrue(file.read_bytes() != before)

        environment = os.environ | {"EMEND_DATA": str(self.language.parent), "EMEND_JUDGES": "made"}
        done = emend("model", "install", "en", "--from", self.base, env=environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        for options in (["--quick"], []):
            done = emend(
                "parse", "--format", "conllu", *options, text="The birds sang", env=environment
            )
            rows = [line.split("\t") for line in done.stdout.splitlines() if line[:1].isdigit()]
            self.assertEqual(
                [(row[4], row[6], row[7]) for row in rows],
                [("DT", "2", "det"), ("NNS", "3", "nsubj"), ("VBD", "0", "root")],
                done.stderr,
            )
