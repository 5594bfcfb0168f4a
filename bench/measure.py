#!/usr/bin/python3
"""Measure emend, or a peer, on one suite. Prints the figures on one line; see docs/results.md."""

import argparse
import re
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from suites import HARPER, LINK_GRAMMAR, SUITES, System  # noqa: E402


def main() -> int:
    peers = {"harper": HARPER, "link-grammar": LINK_GRAMMAR}
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("suite", choices=SUITES)
    cli.add_argument("need", nargs="*", help="bounds such as 'f05>=30'; exit 1 if one is missed")
    cli.add_argument("--emend", default="build/emend", help="the program to measure")
    cli.add_argument("--peer", choices=peers, help="measure this peer instead")
    cli.add_argument("--lang", default="en")
    cli.add_argument("--data", type=Path, required=True, help="has a folder for each language")
    cli.add_argument("--limit", type=int, help="use about this many items, evenly spread")
    cli.add_argument("--misses", action="store_true", help="print each wrong answer")
    args = cli.parse_intermixed_args()

    def command(*words: str) -> list[str]:
        return peers.get(args.peer) or [args.emend, *words, "--lines", "--lang", args.lang]

    def miss(*lines: str) -> None:
        if args.misses:
            print(*lines, sep="\n\t")

    figures = SUITES[args.suite](System(command, args.limit, miss), args.data / args.lang)
    short = []
    for need in args.need:
        name, relation, bound = re.split("([<>]=)", need)
        if (figures[name] - float(bound)) * (1 if relation == ">=" else -1) < 0:
            short.append(need)
    print(*(f"MISSED {need}" for need in short), *(f"{k}={v:.1f}" for k, v in figures.items()))
    return bool(short)


sys.exit(main())
