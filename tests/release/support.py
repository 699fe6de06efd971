"""What the tests of released behaviour share. They use nothing but the public surface."""

import json
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

from click.testing import CliRunner

from gnc_annotate.cli.main import gnc

SAMPLES = Path(__file__).parent / "0.1.0"
LEXICON, GAZETTEER = SAMPLES / "lexicon", SAMPLES / "gazetteer"
# Always given together, since each other combination would be compiled anew.
OWN_WORDS = ("--lexicon", LEXICON, "--gazetteer", GAZETTEER)
GRAMMAR = SAMPLES / "grammar" / "rules.cg3"
GOLD = SAMPLES / "gold" / "gold.conllu"
LETTER = SAMPLES / "sources" / "letter.xml"


def run(*arguments, command=gnc, status=0, input=None):
    result = CliRunner().invoke(command, list(map(str, arguments)), input, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


def spelled(reading):
    """A reading of the JSON outputs, as `LEMMA TAG...`."""
    return " ".join([reading["lemma"], *reading["tags"]])


def has_reading(readings, wanted):
    """Whether one that is no guess has this lemma and these tags; it may have gained others."""
    lemma, *tags = wanted.split()
    return any(
        r.lemma == lemma and set(tags) <= set(r.tags) and "Guess" not in r.tags for r in readings
    )


def grammar_giving(readings, path):
    """Writes a grammar that gives each form just these readings, whatever the lexicon says."""
    lines = ["BEFORE-SECTIONS", "ADD (LookedUp) TARGET (*) ;"]
    for form, texts in readings.items():
        for text in texts:
            lemma, _, tags = text.partition(" ")
            lines.append(f'"<{form}>" APPEND ("{lemma}" {tags}) TARGET (LookedUp) ;')
    lines += ["REMOVE (LookedUp) ;", "SUBSTITUTE (LookedUp) (*) TARGET (LookedUp) ;"]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


class Review:
    """A client of a running `gnc review`."""

    def __init__(self, address, folder):
        self.address, self.folder = address, folder
        self._opener = build_opener(ProxyHandler({}))

    def request(self, path, query=None, body=None):
        """The status, headers and bytes of the answer. With a body it is a POST."""
        request = Request(f"{self.address}{path}?{urlencode(query or {})}")
        if body is not None:
            request.data = json.dumps(body).encode()
            request.add_header("Content-Type", "application/json")
        try:
            answer = self._opener.open(request, timeout=300)
        except HTTPError as refusal:
            answer = refusal
        with answer:
            return answer.status, answer.headers, answer.read()

    def get(self, route, /, **query):
        return self._json(route, query, None)

    def post(self, route, /, **body):
        return self._json(route, None, {"version": self.version} | body)

    def word(self, position):
        return self.get("word", position=position, version=self.version)

    @property
    def version(self):
        return self.get("overview")["version"]

    def _json(self, route, query, body):
        status, _, content = self.request(f"api/{route}", query, body)
        assert status == 200, content.decode()
        return json.loads(content)
