"""Paraphrases share their roles, and the forms of release 0.1.0 still give their sentences."""

import re
from pathlib import Path

from support import Case, emend

ARGUMENTS = {"agent", "patient", "recipient"}

# A language, the arguments of the verb, and sentences that must all give them.
PARAPHRASES = [
    (
        "en",
        {"agent she", "patient ball", "recipient boy"},
        [
            "She gave the boy a ball.",
            "She gave a ball to the boy.",
            "The boy was given a ball by her.",
            "A ball was given to the boy by her.",
        ],
    ),
    ("en", {"agent we", "patient she"}, ["We rely on her.", "We really do rely on her."]),
    (
        "de",
        {"agent Lehrer", "patient Brief"},
        [
            "Der Lehrer schreibt den Brief.",
            "Den Brief schreibt der Lehrer.",
            "Der Brief wird vom Lehrer geschrieben.",
        ],
    ),
    (
        "nl",
        {"agent ik", "patient het", "recipient hij"},
        [
            "Ik geef het hem.",
            "Ik geef het aan hem.",
            "Ik heb het hem gegeven.",
            "Het wordt hem door mij gegeven.",
        ],
    ),
]


def arguments(form):
    return {
        f"{role} {word}"
        for role, word in re.findall(r":(\w+) \(\w+ / ([^ )]+)", form)
        if role in ARGUMENTS
    }


def each(command, language, items, *options):
    answers = emend(
        command, "--lines", "--lang", language, *options, text="\n".join(items)
    ).stdout.splitlines()
    assert len(answers) == len(items)
    return answers


class Meanings(Case):
    def test_paraphrases_share_their_arguments(self):
        for language, wanted, sentences in PARAPHRASES:
            for form in each("parse", language, sentences):
                self.assertEqual(arguments(form), wanted, form)

    def test_all_gives_paraphrases_that_parse_back(self):
        for language, wanted, sentences in PARAPHRASES[0], PARAPHRASES[2]:
            found = each("roundtrip", language, sentences[:1], "--all")[0].split("\t")
            self.assertIn(sentences[1], found)
            for form in each("parse", language, found):
                self.assertEqual(arguments(form), wanted, form)

    def test_a_fronted_modifier_differs_only_in_place(self):
        front, end = each("parse", "en", ["In Paris, we met.", "We met in Paris."])
        self.assertIn(":mod (i / in :place front :object", front)
        self.assertIn(":mod (i / in :object", end)

    def test_a_preposition_that_changes_the_sense_is_kept(self):
        sentences = ["This road leads to the village.", "She leads the team."]
        forms = each("parse", "en", sentences, "--strict")
        self.assertEqual(each("generate", "en", forms), sentences)

    def test_long_series_keep_their_order(self):
        animals = "dog cat horse cow pig bird fish goat duck hen".split() * 2
        conjuncts = " ".join(f":op (x{i} / {word} :det a)" for i, word in enumerate(animals))
        qualities = "big small old red nice young quiet happy hungry brown".split()
        modifiers = " ".join(f":mod (x{i} / {word})" for i, word in enumerate(qualities))
        forms = [
            f"(s / see :agent (i / I) :patient (a / and {conjuncts}))",
            f"(b / bark :agent (d / dog {modifiers}))",
        ]
        wanted = [
            f"I see a {', a '.join(animals[:-1])} and a hen.",
            f"The {' '.join(qualities)} dog barks.",
        ]
        self.assertEqual(each("generate", "en", forms), wanted)
        self.assertEqual(
            [found.split("\t")[0] for found in each("generate", "en", forms, "--all")], wanted
        )

    def test_released_forms(self):
        rows = [
            row.split("\t")
            for row in (Path(__file__).parent / "released.tsv").read_text().splitlines()[1:]
        ]
        for language in sorted({row[0] for row in rows}):
            _, forms, sentences = zip(*(row for row in rows if row[0] == language))
            self.assertEqual(each("generate", language, forms), list(sentences))
