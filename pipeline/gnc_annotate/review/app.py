"""The web application. One thread serves it, so requests never meet."""

from typing import Any

from flask import Flask, Response, abort, jsonify, request
from werkzeug.exceptions import Conflict, HTTPException, NotFound

from gnc_annotate.core.errors import GncError
from gnc_annotate.core.model import DEFAULT_VARIETY, Reading
from gnc_annotate.corrections.records import Correction, to_line
from gnc_annotate.morph import VARIETIES
from gnc_annotate.review import views
from gnc_annotate.review.corpus import NO_DOCUMENT, Corpus, Document
from gnc_annotate.review.editing import PARTS, Edit, Editor, Overtaken, marked_sentences
from gnc_annotate.review.gold_export import gold_stream
from gnc_annotate.review.name_spans import NameSpans
from gnc_annotate.review.origin_guard import guard
from gnc_annotate.review.query import STATES, Query, Test, parse
from gnc_annotate.review.reanalysis import Analysis, paradigms
from gnc_annotate.review.search import Hits, asks_for_rules, counts_by_reading, search
from gnc_annotate.review.typed_readings import typed_reading
from gnc_annotate.review.views import Data

HITS_A_PAGE = 50

_MOST_COUNTED = 30
_LONGEST_TRIAL = 2000  # characters
_CHANGED = (
    "The corpus has been annotated again, so nothing was changed. The page is now up to date."
)


def create_app(corpus: Corpus) -> Flask:
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = 64 << 20
    guard(app)
    api = _Api(corpus)
    for name in ("overview", "rules", "search", "document", "word", "analyse", "paradigm"):
        app.add_url_rule(f"/api/{name}", name, api.answering(name))
    for name in ("preview", "correct", "restore", "check", "discard", "attach", "undo"):
        app.add_url_rule(f"/api/{name}", name, api.answering(name), methods=["POST"])
    app.add_url_rule("/api/hits.csv", "hits", api.hits_csv)
    app.add_url_rule("/api/gold.cg", "gold", api.gold)
    app.add_url_rule("/", "page", lambda: app.send_static_file("index.html"))

    @app.errorhandler(GncError)
    def users_error(error: GncError) -> tuple[Response, int]:
        return jsonify(error=str(error)), 409 if isinstance(error, Overtaken) else 400

    @app.errorhandler(HTTPException)
    def http_error(error: HTTPException) -> tuple[Response, int]:
        return jsonify(error=error.description), error.code or 500

    return app


class _Api:
    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._analysis = Analysis(corpus)
        self._editor = Editor(corpus)
        self._names = NameSpans(corpus)

    def answering(self, name: str) -> Any:
        def answer() -> Data:
            self._refresh()
            data: Data = getattr(self, name)()
            if "done" in data:
                self._refresh()
            change = self._editor.to_undo
            return data | {
                "version": self._corpus.version,
                "revision": self._corpus.contents.revision,
                "undo": change.description if change else "",
                "change": change and {"id": change.id, "words": change.size},
            }

        return answer

    def _refresh(self) -> None:
        self._corpus.refresh()
        self._editor.update()
        self._names.update()

    def overview(self) -> Data:
        corpus = self._corpus
        about: Data = {"folder": corpus.folder.resolve().name, "file": str(corpus.file.resolve())}
        about |= views.safekeeping(corpus, self._editor.changes)
        varieties = list(dict.fromkeys([DEFAULT_VARIETY, *VARIETIES]))
        lists = {"glosses": views.glosses(), "varieties": varieties}
        return views.overview(self._corpus) | about | lists

    def rules(self) -> Data:
        return {"rules": views.rule_names(self._corpus)}

    def search(self) -> Data:
        corpus, query = self._corpus, _query(request.args)
        if _needs_trace(query):
            done, total = self._analysis.trace_some()
            if done < total:
                return {"traced": done / total}
        found = search(corpus, query)
        counts, readings = counts_by_reading(corpus, found, _MOST_COUNTED)
        hits = self._of_one_reading(found, request.args)
        pages = max(1, -(-len(hits.targets) // HITS_A_PAGE))
        page = min(_page(), pages - 1)
        rows = slice(page * HITS_A_PAGE, (page + 1) * HITS_A_PAGE)
        values = corpus.words.readings.values
        return {
            "total": len(hits.targets),
            "page": page,
            "pages": pages,
            "hits": list(views.concordance(corpus, hits, rows)),
            "counts": [{**values[number]._asdict(), "count": count} for number, count in counts],
            "readings": readings,
        }

    def document(self) -> Data:
        document = self._document(request.args.get("name"))
        return views.page_of(self._corpus, document, _page(), request.args.get("at", type=int))

    def word(self) -> Data:
        position = self._position(request.args.get("position", type=int), request.args)
        return views.word(self._corpus, self._analysis, position)

    def analyse(self) -> Data:
        text = request.args.get("text", "")
        if len(text) > _LONGEST_TRIAL:
            raise GncError(f"try at most {_LONGEST_TRIAL:,} characters at a time")
        return {"sentences": list(map(views.tried, self._analysis.of_text(text, _variety())))}

    def paradigm(self) -> Data:
        word = request.args.get("word", "").strip()
        found = [views.paradigm(p, word) for p in paradigms(word, _variety())] if word else []
        if not found:
            raise GncError(f"the lexicon of {_variety()} Georgian has no word {word}")
        return {"paradigms": found}

    def preview(self) -> Data:
        positions, model, reading = self._correction()
        plans = {part: self._editor.plan(positions, model, reading, part) for part in PARTS}
        counts = {part: len(plan) for part, plan in plans.items()}
        marks = self._corpus.marks
        replaced = {part: int((marks[list(plan)] > 0).sum()) for part, plan in plans.items()}
        about = {"ticked": len(positions), "reading": reading._asdict()}
        return about | {"counts": counts, "replaced": replaced}

    def correct(self) -> Data:
        if (part := _body().get("part", PARTS[0])) not in PARTS:
            abort(400, f"`part` is one of {', '.join(PARTS)}.")
        plan = self._editor.plan(*self._correction(), part)
        if len(plan) != _body().get("count", 1):
            abort(409, "The hits have changed since they were counted, so nothing was changed.")
        return self._make(self._editor.correct(plan))

    def restore(self) -> Data:
        return self._make(self._editor.restore(self._ticked()))

    def check(self) -> Data:
        return self._make(self._editor.check(self._word_in_body(), bool(_body().get("checked"))))

    def discard(self) -> Data:
        return self._make(self._editor.discard(self._lost()))

    def attach(self) -> Data:
        """A correction to a word; or all those of its missing document to a `document`."""
        lost = self._lost()
        if "document" not in _body():
            return self._make(self._editor.attach(lost, self._word_in_body()))
        orphans = (c for c, reason in self._corpus.lost if reason == NO_DOCUMENT)
        alike = [correction for correction in orphans if correction.document == lost.document]
        return self._make(self._editor.attach_all(alike, self._document(_body()["document"])))

    def undo(self) -> Data:
        body = request.get_json(silent=True)
        return {"done": self._editor.undo(body.get("change") if isinstance(body, dict) else None)}

    def hits_csv(self) -> Response:
        self._refresh()
        text = views.as_csv(self._corpus, self._hits(request.args))
        return _download(text, "concordance.csv", "text/csv")

    def gold(self) -> Response:
        self._refresh()
        if (variety := _variety()) not in VARIETIES:
            abort(404, "There is no such variety.")
        text = "".join(gold_stream(marked_sentences(self._corpus, variety)))
        return _download(text, f"gold-{variety}.cg", "text/plain")

    def _make(self, edit: Edit) -> Data:
        """With `dry_run` it only counts, for a page to ask whether this is meant."""
        if seen := _body().get("revision"):
            self._editor.require_unchanged(edit, seen)
        if _body().get("dry_run") and edit.size:
            return {"words": edit.size}
        is_first = not self._editor.changes
        return {"done": edit.description, "made": self._editor.make(edit), "is_first": is_first}

    def _lost(self) -> Correction:
        for correction, _ in self._corpus.lost:
            if to_line(correction) == _body().get("line"):
                return correction
        raise Conflict("This correction is no longer among those without a place.")

    def _document(self, name: object) -> Document:
        for document in self._corpus.documents:
            if document.name == name:
                return document
        raise NotFound("The corpus has no such document.")

    def _correction(self) -> tuple[list[int], int, Reading]:
        """The ticked words, the one whose reading was chosen, and that reading."""
        model = self._word_in_body()
        shown = views.word(self._corpus, self._analysis, model)["readings"]
        offered = (Reading(reading["lemma"], reading["tags"]) for reading in shown)
        return self._ticked(), model, typed_reading(str(_body().get("reading", "")), offered)

    def _ticked(self) -> list[int]:
        body = _body()
        listed = body.get("positions", [self._word_in_body()])
        if not isinstance(listed, list):
            abort(400, "`positions` is a list.")
        positions = {self._position(position, body) for position in listed}
        if isinstance(body.get("search"), dict):  # all of its hits, but for those listed
            positions = set(self._hits(body["search"]).targets.tolist()) - positions
        return sorted(positions)

    def _hits(self, fields: Any) -> Hits:
        query = _query(fields)
        while _needs_trace(query) and self._analysis.trace_some()[0] < len(self._corpus):
            pass
        return self._of_one_reading(search(self._corpus, query), fields)

    def _of_one_reading(self, hits: Hits, fields: Any) -> Hits:
        if "lemma" not in fields:
            return hits
        reading = Reading(str(fields["lemma"]), tuple(str(fields.get("msd", "")).split()))
        number = self._corpus.words.readings.ids.get(reading, -1)
        return hits.where(self._corpus.chosen[hits.targets] == number)

    def _word_in_body(self) -> int:
        return self._position(_body().get("position"), _body())

    def _position(self, position: object, fields: Any) -> int:
        if fields.get("version") != self._corpus.version:
            abort(409, _CHANGED)
        if type(position) is not int or not 0 <= position < len(self._corpus):
            abort(400, "The corpus has no such word.")
        return position


def _query(fields: Any) -> Query:
    """The search box, narrowed by the fields under it."""
    tests = [Test(name) for name in STATES if fields.get(name)]
    for field, attribute in (("tags", "msd"), ("name", "name"), ("rule", "rule"), ("doc", "doc")):
        if value := str(fields.get(field, "")).strip():
            tests.append(Test(attribute, value))
    return parse(str(fields.get("q", ""))).narrowed(tests)


def _needs_trace(query: Query) -> bool:
    return any(asks_for_rules(slot.condition) for slot in query.slots)


def _body() -> Data:
    if not isinstance(body := request.get_json(), dict):
        abort(400, "Expected a JSON object.")
    return body


def _page() -> int:
    return max(request.args.get("page", 0, type=int), 0)


def _variety() -> str:
    return request.args.get("variety") or DEFAULT_VARIETY


def _download(text: str, name: str, kind: str) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(text.encode(errors="replace"), mimetype=kind, headers=headers)
