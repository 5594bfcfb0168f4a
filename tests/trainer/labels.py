"""The labels of errors, real and injected, are those of the grammars' repairs."""

import random
import sys
from pathlib import Path

from support import CHECKOUT, EMEND, Case

sys.path.insert(0, str(CHECKOUT))
from trainer.engine import Engine, grammar_table  # noqa: E402
from trainer.errors.draft import Vocabulary  # noqa: E402
from trainer.errors.injector import Injector  # noqa: E402
from trainer.errors.order import ORDER_ERRORS  # noqa: E402
from trainer.languages import language_of  # noqa: E402
from trainer.languages.de.trees import with_stts_tags  # noqa: E402
from trainer.languages.en import forms  # noqa: E402
from trainer.sentences import Sentence, Token, kind_of  # noqa: E402

# Each word is WRITTEN, or WRITTEN|KIND|MEANT|LABEL.
ESSAYS = """
wir|R:ORTH|Wir|sentence-capital fahren mit der|R:DET:FORM|dem|article:em
alte|R:ADJ:FORM|alten|adjective-ending:en Bus in|R:ADP|ins|missing-article:ins
kino|R:ORTH|Kino|capital .

Er glaubt|-|-|missing-comma dass|M:PUNCT|,|keep ich kommt|R:VERB:FORM|komme|agreement .

Die Haus|R:ORTH|Haustür|split-word Tür|R:ORTH|Haustür|keep ,|U:PUNCT||surplus-comma ist
ofen|R:OTHER|zu|other und Schlüssel|M:DET|der|missing-article:der fellt|R:SPELL|fehlt|spelling .
"""


def labelled(sentences):
    return {(token.text, token.label) for sentence in sentences for token in sentence.tokens}


def tagged(text):
    pairs = [word.split("/") for word in text.split()]
    shapes = ["capital" if word[0].isupper() else "lower" for word, _ in pairs]
    return Sentence([Token(w, t == "PUNCT", s, t) for (w, t), s in zip(pairs, shapes)])


class Labels(Case):
    def language(self, code):
        engine = Engine(Path(EMEND).parent / "emend-annotate", CHECKOUT / "grammars" / code)
        return language_of(engine, Path())

    def injected(self, language, vocabulary, sentence):
        injector = Injector(vocabulary, language.errors(vocabulary), language.writers)
        chance = random.Random(1)
        found = labelled(injector.corrupt(sentence, "everyday", chance) for _ in range(1500))
        kinds = {row[0] for row in grammar_table(language.engine.grammar, "kinds")}
        self.assertEqual({kind_of(label) for _, label in found} - kinds, {"keep"})
        return found

    def test_german(self):
        essays = [[word.split("|") for word in essay.split()] for essay in ESSAYS.split("\n\n")]
        essays = [[(word + ["-", "-", "keep"])[:4] for word in essay] for essay in essays]
        blocks = ("".join("\t".join(word[:3]) + "\n" for word in essay) for essay in essays)
        Path("learner.tsv").write_text("\t\t\n".join(blocks))
        german = self.language("de")
        sentence = tagged("Er/PRON sagt/FIN ,/PUNCT dass/SUB er/PRON dem/DET alten/ADJA Mann/NOUN")
        words = [sentence, *german.further_words()]
        vocabulary = Vocabulary(german.engine, words, german.capital_tags)
        self.assertEqual(
            [[t.label for t in s.tokens] for s in german.real_pools(vocabulary, None)["learner"]],
            [[word[3] for word in essay] for essay in essays],
        )
        self.assertLessEqual(
            {("der", "article:em"), ("alte", "adjective-ending:en"), ("sagt", "missing-comma")},
            self.injected(german, vocabulary, sentence),
        )

    def test_dutch(self):
        dutch = self.language("nl")
        sentence = tagged("Het/DET huis/NOUN wordt/FIN groter/ADJD dan/SUB verwacht/PART")
        words = [sentence, tagged("de/DET word/FIN als/SUB")]
        vocabulary = Vocabulary(dutch.engine, words, dutch.capital_tags)
        self.assertLessEqual(
            {("De", "article"), ("word", "agreement"), ("als", "comparison:dan")},
            self.injected(dutch, vocabulary, sentence),
        )

    def assert_injects(self, code, errors, further_words, cases):
        """A case is a tagged sentence, and a way to spoil it with each label after a slash."""
        language = self.language(code)
        words = [tagged(text) for text in (further_words, *(right for right, _ in cases))]
        vocabulary = Vocabulary(language.engine, words, language.capital_tags)
        injector, chance = Injector(vocabulary, errors, language.writers), random.Random(1)
        for right, wrong in cases:
            written = (injector.corrupt(tagged(right), "everyday", chance) for _ in range(600))
            self.assertIn(wrong, {
                " ".join(f"{t.text}/{t.label}".removesuffix("/keep") for t in one.tokens)
                for one in written})

    def test_errors_of_order(self):
        calls = "Wir/PRON rufen/FIN den/DET Arzt/NOUN an/PTK ./PUNCT"
        self.assert_injects("de", ORDER_ERRORS, "anrufen/INF", [
            (calls, "Wir rufen an/word-order den Arzt ."),
            (calls, "Wir anrufen/word-order den Arzt ."),
            ("Er/PRON hat/FIN das/DET Lied/NOUN gehört/PART ./PUNCT",
             "Er hat gehört/word-order das Lied ."),
        ])

    def test_english_errors_of_form(self):
        self.assert_injects("en", forms.ERRORS, "try/VB swimming/VBG cheapest/JJS", [
            ("Tired/JJ of/IN trying/VBG", "Tired to/preposition:of try/verb-form:gerund"),
            ("Ready/JJ to/TO swim/VB", "Ready for/preposition:to swimming/verb-form:base"),
            ("Much/RB cheaper/JJR than/IN", "Much cheapest/comparison:comparative than"),
        ])

    def test_further_german_trees_get_the_main_tags(self):
        row = "1\tx\t_\t{}\t{}\t_\t0\t{}\t_\t_".format
        for before, after in (("ADJ JJ amod", "ADJA"), ("SCONJ CC mark", "KOUS")):
            self.assertEqual(with_stts_tags(row(*before.split())).split("\t")[4], after)
