"""An import is all or nothing, whatever happens to it."""

import signal
import subprocess
import time
from pathlib import Path

from support import EMEND, Case, capped, emend

LOG = Path("emend/lexicon.db-wal")


class Durability(Case):
    def setUp(self):
        super().setUp()
        emend("lexicon", "add", "blorfon", "noun", "plural=blorfa", check=True)
        self.before = emend("lexicon", "export").stdout

    def write_rows(self, count):
        rows = (f"w{i},noun,{'sense' * 90}\n" for i in range(count))
        Path("many.csv").write_text("lemma,pos,sense\n" + "".join(rows))

    def stopped_in_mid_write(self):
        self.write_rows(100_000)
        importer = subprocess.Popen(
            [EMEND, "lexicon", "import", "many.csv"], stdout=subprocess.DEVNULL
        )
        self.addCleanup(importer.wait)
        self.addCleanup(importer.kill)
        while not LOG.exists() or LOG.stat().st_size < 100_000:
            self.assertIsNone(importer.poll())
            time.sleep(0.001)
        importer.send_signal(signal.SIGSTOP)
        return importer

    def assert_as_before(self):
        self.assertEqual(emend("lexicon", "export", timeout=50).stdout, self.before)
        corrected = emend("correct", text="The blorfa works.", timeout=50).stdout
        self.assertEqual(corrected, "The blorfa work.")

    def test_a_kill_leaves_the_earlier_lexicon(self):
        importer = self.stopped_in_mid_write()
        importer.kill()
        importer.wait()
        self.assert_as_before()
        self.assertEqual(emend("lexicon", "add", "zib").returncode, 0)

    def test_readers_go_on_and_then_see_the_new_words(self):
        with subprocess.Popen(
            [EMEND, "check", "--lines", "--doubtful"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        ) as reader:
            print("The zibbet works.", file=reader.stdin, flush=True)
            self.assertIn("zibbet", reader.stdout.readline())
            importer = self.stopped_in_mid_write()
            self.assert_as_before()
            importer.send_signal(signal.SIGCONT)
            self.assertEqual(importer.wait(), 0)
            emend("lexicon", "add", "zibbet", check=True)
            print("The zibbet works.", file=reader.stdin, flush=True)
            reader.stdin.close()
            self.assertNotIn("<stdin>:2:", reader.stdout.read())
        self.assertEqual(emend("lexicon", "lookup", "w99999").returncode, 0)

    def test_a_full_disk_leaves_the_earlier_lexicon(self):
        """A cap on the size of files stands in for it, at the log and at the temporary file."""
        for count, named in (2_000, "lexicon.db"), (50_000, "temporary file"):
            self.write_rows(count)
            done = emend("lexicon", "import", "many.csv", preexec_fn=capped(FSIZE=200_000))
            self.assertEqual(done.returncode, 2)
            self.assertIn(named, done.stderr)
            self.assert_as_before()
