"""A training run that can be stopped at any time and resumed, with the same result."""

import random
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor, nn

SEED = 1996
WARM_UP = 0.03  # of the run
GREATEST_GRADIENT = 1.0

Losses = Iterable[tuple[float, Tensor]]  # how far through its round each batch is, and its loss
Schedule = Callable[[float], float]  # the share of the peak rate, after so many rounds


@dataclass(frozen=True)
class Plan:
    rounds: int
    scale: float = 1  # of a round's size
    earlier: Path | None = None  # the weights to go on from
    first: int = 0  # the rounds that those have read, so that this run reads other sentences


def seeded(*purpose: object) -> random.Random:
    return random.Random(repr((SEED, *purpose)))


def save_atomically(value: object, path: Path) -> None:
    partial = path.with_suffix(".partial")
    torch.save(value, partial)
    partial.replace(path)


def falling(rounds: int) -> Schedule:
    """Rises briefly, then falls in a straight line."""
    return lambda done: min(0.05 + done / rounds / WARM_UP, 1.01 - done / rounds)


def steady(rounds: int) -> Schedule:
    """Falls only in the second half, so until then a run can be resumed with more rounds."""
    return lambda done: min(0.05 + done / 1.5, 1, 0.01 + 2 * (1 - done / rounds))


def train(
    network: nn.Module,
    optimiser: torch.optim.Optimizer,
    rounds: int,
    losses_of: Callable[[int], Losses],
    checkpoint: Path,
    labels: list[str],
    schedule: Callable[[int], Schedule] = falling,
) -> None:
    """Each round ends with a checkpoint. It is of no use once the outputs have other labels."""
    peaks = [group["lr"] for group in optimiser.param_groups]
    first = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        if schedule(saved["rounds"])(saved["done"]) != schedule(rounds)(saved["done"]):
            sys.exit(f"{checkpoint}: this is from a run of {saved['rounds']} rounds, not {rounds}")
        if saved.get("labels") != labels:
            sys.exit(f"{checkpoint}: this is from a run with other labels; delete it")
        network.load_state_dict(saved["network"])
        optimiser.load_state_dict(saved["optimiser"])
        first = saved["done"]
    network.train()
    for number in range(first, rounds):
        torch.manual_seed(SEED + number)
        began, values = time.process_time(), []
        for part, loss in losses_of(number):
            for group, peak in zip(optimiser.param_groups, peaks):
                group["lr"] = peak * schedule(rounds)(number + part)
            torch.autograd.backward(loss)
            nn.utils.clip_grad_norm_(network.parameters(), GREATEST_GRADIENT)
            optimiser.step()
            optimiser.zero_grad()
            values.append(loss.item())
        state = {"network": network.state_dict(), "optimiser": optimiser.state_dict()}
        progress = {"done": number + 1, "rounds": rounds, "labels": labels}
        save_atomically(state | progress, checkpoint)
        print(
            f"{checkpoint.stem}: round {number + 1} of {rounds}, {len(values)} steps, "
            f"loss {sum(values) / len(values):.4f}, {time.process_time() - began:.0f} s",
            file=sys.stderr,
            flush=True,
        )
    network.eval()
