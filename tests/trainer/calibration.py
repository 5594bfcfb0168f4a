"""Fitting the decision."""

import math
import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

from support import CHECKOUT, EMEND, Case, emend

sys.path.insert(0, str(CHECKOUT))
from trainer.calibrate import Fit, Trial  # noqa: E402
from trainer.references import read_references  # noqa: E402


class Calibration(Case):
    def test_the_fit_finds_the_numbers_that_made_the_data(self):
        chance, trials = random.Random(1), []
        for i in range(6000):
            kind, odds, cost = chance.choice("ab"), chance.gauss(0, 2), chance.gauss(0, 1)
            share = 1 / (1 + math.exp(-(0.8 * odds - 0.5 * cost + {"a": 1, "b": -1}[kind])))
            features = {"odds": odds, "cost": cost}
            trials.append(Trial(i, "quick", kind, features, "", chance.random() < share, 1))
        fit = Fit(trials)
        for found, wanted in zip(
            [fit.numbers[0] + fit.slope("a"), fit.numbers[1], fit.bias("a"), fit.bias("b")],
            (0.8, -0.5, 1, -1),
        ):
            self.assertAlmostEqual(found, wanted, delta=0.1)

    def test_each_edit_of_a_reference_is_right_by_itself(self):
        Path("a.m2").write_text(
            "S He do n't like apple .\n"
            "A 1 2|||X|||does|||R|||-|||0\nA 4 5|||X|||apples|||R|||-|||0\n"
        )
        [reference] = read_references(Path("a.m2"))
        self.assertEqual(reference.text, "He don't like apple.")
        edited = ("He doesn't like apple.", "He don't like apples.", "He don't like an apple.")
        self.assertEqual([*map(reference.is_right, edited)], [True, True, False])

    def test_a_move_that_is_recorded_as_two_edits_is_right(self):
        Path("a.m2").write_text(
            "S weil ich bin sehr krank heut\n"
            "A 2 3|||X||||||R|||-|||0\nA 5 6|||X|||heute bin|||R|||-|||0\n"
        )
        [reference] = read_references(Path("a.m2"))
        edited = ("weil ich sehr krank heut bin", "weil bin ich sehr krank heut")
        self.assertEqual([*map(reference.is_right, edited)], [True, False])

    def test_the_engine_follows_a_table_fitted_to_other_wishes(self):
        shutil.copytree(CHECKOUT / "grammars", "grammars", symlinks=True)
        rows = ["Wir geht nach Hause.", "Ich fahre mit die Bahn.\tIch fahre mit der Bahn."]
        Path("cases.tsv").write_text("\n".join(rows * 200))
        command = [
            sys.executable,
            "-B",
            "-m",
            "trainer.calibrate",
            "--quick",
            "0.5",
            "--trace",
            EMEND + "-trace",
            "--on",
            "grammars/de",
            "cases.tsv",
        ]
        done = subprocess.run(
            command, capture_output=True, text=True, env=os.environ | {"PYTHONPATH": str(CHECKOUT)}
        )
        self.assertRegex(done.stdout, "90% to 100%\t200 edits\t100% right", done.stderr)
        text = "Wir geht nach Hause. Ich fahre mit die Bahn."
        self.assertEqual(
            emend("correct", "--lang", "de", text=text).stdout,
            "Wir gehen nach Hause. Ich fahre mit der Bahn.",
        )
        self.assertEqual(
            emend("correct", "--grammar", "grammars/de", text=text).stdout,
            "Wir geht nach Hause. Ich fahre mit der Bahn.",
        )
