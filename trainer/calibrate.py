"""python -m trainer.calibrate: fits the numbers of the decision, and writes calibration.tables.

It prints how reliable the confidences are, each from a fit that left its sentence out.
"""

import argparse
import subprocess
import sys
from bisect import bisect
from collections import Counter
from dataclasses import dataclass, replace
from itertools import accumulate, takewhile
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from .engine import grammar_table
from .references import PAIR_WEIGHT, Reference, read_references

Floats: TypeAlias = NDArray[np.float64]

FIRST_LATE_FEATURE = "cost"
WEIGHT_PENALTY, BIAS_PENALTY, SLOPE_PENALTY = 2.0, 1.5, 20.0
FEWEST_FOR_BIAS, FEWEST_FOR_SLOPE = 10, 200  # trials
# The share of the right edits that the screen may lose.
SCREENED_OUT = {"quick": 0.03, "judged": 0.01}
# Of a false alarm in edited text. The judge finds much there that is a matter of taste.
EDITED_WEIGHTS = {"quick": 1, "judged": 3}
FOLDS, BLOCK = 5, 100  # sentences that are left out together
BANDS = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
HEADER = "# Fitted by trainer/calibrate.py; docs/training.md has the command.\n"


@dataclass
class Trial:
    sentence: int
    mode: str
    kind: str
    features: dict[str, float]
    edited: str
    right: bool
    weight: float  # 0 if it is not known whether it is right


def weight_of(reference: Reference, mode: str) -> float:
    return reference.weight * (EDITED_WEIGHTS[mode] if reference.is_edited else 1)


def trace(program: Path, language: str, mode: str, references: list[Reference]) -> list[Trial]:
    lines = [reference.text.encode() + b"\n" for reference in references]
    done = subprocess.run([program, language, mode], input=b"".join(lines), stdout=subprocess.PIPE)
    if done.returncode:
        sys.exit(done.returncode)
    starts, trials = [0, *accumulate(map(len, lines))], []
    for row in done.stdout.decode().split("\n")[:-1]:
        start, end, replacement, evidence = row.split("\t")
        i = bisect(starts, int(start)) - 1
        before, after = lines[i][: int(start) - starts[i]], lines[i][int(end) - starts[i] : -1]
        edited = before.decode() + replacement + after.decode()
        own_mode, kind, *pairs = evidence.split()
        features = {name: float(value) for name, value in (pair.split("=") for pair in pairs)}
        reference = references[i]
        right = reference.is_right(edited)
        weight = weight_of(reference, mode) if right or reference.is_complete else 0
        trials.append(Trial(i, own_mode, kind, features, edited, right, weight))
    return [trial for trial in trials if trial.mode == mode]


def _logistic(odds: Floats) -> Floats:
    return np.asarray(1 / (1 + np.exp(-odds)))


class Fit:
    """Logistic regression. A kind that is common enough has its own bias, and its own weight for
    the odds; both are drawn towards those that all kinds share."""

    def __init__(self, trials: list[Trial]) -> None:
        counts = Counter(trial.kind for trial in trials)
        self.names = list(trials[0].features)
        self.biased = sorted(kind for kind, count in counts.items() if count >= FEWEST_FOR_BIAS)
        self.sloped = sorted(kind for kind, count in counts.items() if count >= FEWEST_FOR_SLOPE)
        penalties = [WEIGHT_PENALTY] * len(self.names) + [BIAS_PENALTY] * len(self.biased)
        penalties += [SLOPE_PENALTY] * len(self.sloped) + [0.01]
        rows, right = self.rows(trials), np.array([trial.right for trial in trials], float)
        weights = np.array([trial.weight for trial in trials])
        self.numbers = np.zeros(len(penalties))
        for _ in range(25):
            shares = _logistic(rows @ self.numbers)
            gradient = rows.T @ (weights * (shares - right)) + penalties * self.numbers
            curvature = (rows.T * (weights * shares * (1 - shares))) @ rows + np.diag(penalties)
            self.numbers -= np.linalg.solve(curvature, gradient)

    def _row(self, kind: str, features: dict[str, float]) -> list[float]:
        biases = (float(kind == other) for other in self.biased)
        slopes = (features["odds"] * (kind == other) for other in self.sloped)
        return [*features.values(), *biases, *slopes, 1]

    def rows(self, trials: list[Trial]) -> Floats:
        return np.array([self._row(trial.kind, trial.features) for trial in trials])

    def confidences(self, trials: list[Trial]) -> Floats:
        return _logistic(self.rows(trials) @ self.numbers) if trials else np.zeros(0)

    def bias(self, kind: str) -> float:
        return float(self.numbers @ self._row(kind, dict.fromkeys(self.names, 0)))

    def slope(self, kind: str) -> float:
        own = self.numbers[len(self.names) + len(self.biased) :]
        return float(own[self.sloped.index(kind)]) if kind in self.sloped else 0


def held_out(trials: list[Trial]) -> Floats:
    folds = np.array([trial.sentence // BLOCK % FOLDS for trial in trials])
    confidences = np.zeros(len(trials))
    for fold in set(folds):
        fit = Fit([trial for trial, own in zip(trials, folds) if own != fold] or trials)
        confidences[folds == fold] = fit.confidences(
            [t for t, f in zip(trials, folds) if f == fold]
        )
    return confidences


def print_reliability(mode: str, trials: list[Trial]) -> None:
    natural = np.array([trial.weight >= 1 for trial in trials])
    confidences = held_out(trials)[natural]
    right = np.array([trial.right for trial in trials])[natural]
    for low, high in zip(BANDS, BANDS[1:]):
        inside = right[(low < confidences) & (confidences <= high)]
        if len(inside):
            print(
                f"{mode}\t{low:.0%} to {high:.0%}\t{len(inside)} edits\t{inside.mean():.0%} right"
            )


def _rows(mode: str, least: float, fit: Fit, kinds: list[str]) -> tuple[str, str]:
    weights = [(name, value) for name, value in zip(fit.names, fit.numbers) if round(value, 2)]
    return (
        f"{mode:13}  least-confidence    {least:6.3f}\n"
        + "".join(f"{mode:13}  {name:18}  {value:6.2f}\n" for name, value in weights),
        "".join(
            f"{mode:13}  {kind:20}  {fit.bias(kind):6.2f}  {fit.slope(kind):5.2f}\n"
            for kind in kinds
        ),
    )


def _early(trial: Trial) -> Trial:
    features = takewhile(lambda pair: pair[0] != FIRST_LATE_FEATURE, trial.features.items())
    return replace(trial, features=dict(features))


def table_rows(
    mode: str, least: float, kinds: list[str], trials: list[Trial], loss: float | None = None
) -> list[tuple[str, str]]:
    """Those of the decision, and those of the screen."""
    fit, screen = Fit(trials), Fit([*map(_early, trials)])
    made = [t for t, share in zip(trials, fit.confidences(trials)) if t.right and share >= least]
    early = screen.confidences([*map(_early, made)])
    loss = SCREENED_OUT[mode] if loss is None else loss
    bar = min(float(np.quantile(early, loss)), least / 2) if made else 0
    return [_rows(mode, least, fit, kinds), _rows(f"{mode}-screen", bar, screen, kinds)]


def write_tables(grammar: Path, parts: list[tuple[str, str]]) -> None:
    weights, biases = map("".join, zip(*parts))
    (grammar / "tables/calibration.tables").write_text(
        f"{HEADER}[calibration]\n{weights}\n"
        f"# mode, kind, bias, slope\n[kind-calibration]\n{biases}"
    )


def main() -> None:
    cli = argparse.ArgumentParser(prog="python -m trainer.calibrate", description=__doc__)
    cli.add_argument(
        "--on",
        type=Path,
        nargs="+",
        action="append",
        required=True,
        metavar=("GRAMMAR", "FILE"),
        help=f"languages that are given together share one fit. {read_references.__doc__}",
    )
    cli.add_argument(
        "--quick",
        type=float,
        nargs="+",
        required=True,
        help="the least confidence for an edit, in each language",
    )
    cli.add_argument("--judged", type=float, nargs="+", help="the same, if there is a judge")
    cli.add_argument(
        "--pair-weight", type=float, default=PAIR_WEIGHT, help="of a made-up pair; under 1"
    )
    cli.add_argument("--screened-out", type=float, help="the share of right edits left unparsed")
    cli.add_argument("--trace", type=Path, default=Path("build/emend-trace"))
    args = cli.parse_args()
    if any(len(least) != len(args.on) for least in (args.quick, args.judged) if least):
        cli.error("give as many confidences as languages")
    references = {
        grammar: [one for path in paths for one in read_references(path, args.pair_weight)]
        for grammar, *paths in args.on
    }
    kinds = {grammar: [row[0] for row in grammar_table(grammar, "kinds")] for grammar in references}
    parts: dict[Path, list[tuple[str, str]]] = {grammar: [] for grammar in references}
    for mode in ("quick", "judged") if args.judged else ("quick",):
        program = args.trace.absolute()
        trials = [t for at, own in references.items() for t in trace(program, at.name, mode, own)]
        trials = [trial for trial in trials if trial.weight]
        if not trials:
            sys.exit(f"no repair was proposed in the mode {mode}, so there is nothing to fit")
        print_reliability(mode, trials)
        for (grammar, own), least in zip(parts.items(), getattr(args, mode)):
            own += table_rows(mode, least, kinds[grammar], trials, args.screened_out)
    for grammar, own in parts.items():
        write_tables(grammar, own)


if __name__ == "__main__":
    main()
