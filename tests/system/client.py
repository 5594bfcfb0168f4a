"""A LanguageTool client from npm, which sends Markdown as annotated data."""

import os
import subprocess
from pathlib import Path

from support import Case, serving

CLIENT = Path(os.environ["EMEND_BUILT"]) / "node_modules/languagetool-cli/dist/language-tool.js"


class Client(Case):
    def test_it_places_our_findings(self):
        Path("notes.md").write_text("# Notes\n\nThe **list** of `open` tickets are long.\n")
        with serving() as server:
            done = subprocess.run(
                ["node", CLIENT, "--url", f"{server.url}v2/check", "notes.md"],
                capture_output=True,
                text=True,
                env=os.environ | {"no_proxy": "127.0.0.1"},
            )
        self.assertRegex(done.stdout + done.stderr, r'3:32-3:35.*subject "list" is singular')
