"""Gramma, a LanguageTool client from npm. It is told our loopback address with every call."""

import json
import os
import subprocess

from support import Case, serving

SCRIPT = """
const { check, replaceAll } = require("gramma");
const [url, text, markdown] = process.argv.slice(1);
check(text, { api_url: url, language: "auto", markdown: Boolean(markdown) }).then(({ matches }) => {
  const changes = matches.map((match) => ({ ...match, change: match.replacements[0].value }));
  console.log(JSON.stringify(replaceAll(text, changes)));
});
"""


class Client(Case):
    def test_it_applies_our_findings(self):
        text = "😀 The **list** of [tickets](a.md) are long.\n\nShe swim.\n"
        right = text.replace("are", "is").replace("swim", "swims")
        cases = (text, right, "yes"), ("They goed home.", "They went home.", "")
        with serving() as server:
            for wrong, wanted, markdown in cases:
                output = subprocess.check_output(
                    ["node", "--eval", SCRIPT, f"{server.url}v2/check", wrong, markdown],
                    cwd=os.environ["EMEND_BUILT"],
                )
                self.assertEqual(json.loads(output), wanted)
