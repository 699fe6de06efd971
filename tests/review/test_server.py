"""The real command, on a free port of the loopback."""

from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

from click.testing import CliRunner

from gnc_annotate.cli import review as command


def test_only_the_page_itself_is_answered(address, folder):
    place = urlsplit(address)

    def status(path, method="GET", **headers):
        with closing(HTTPConnection(place.hostname, place.port)) as connection:
            connection.request(method, path, headers=headers)
            return connection.getresponse().status

    assert place.hostname == "127.0.0.1"
    assert status("/api/overview", Origin=address.rstrip("/")) == 200
    assert status("/api/overview", Host=f"localhost:{place.port}") == 200
    for host in ("corpus.example", "localhost.corpus.example", ""):
        assert status("/api/overview", Host=host) == 403
    for origin in ("http://corpus.example", "null", "http://127.0.0.1:1"):
        assert status("/api/overview", Origin=origin) == 403
        assert status("/api/undo", "POST", Origin=origin) == 403
    assert status("/api/overview", **{"Sec-Fetch-Site": "cross-site"}) == 403
    assert status("/api/undo", "POST") == 415
    for path in ("/static/../app.py", "/static/%2e%2e/app.py", "/api/document?name=../a"):
        assert status(path) == 404

    taken = CliRunner().invoke(command.review, [str(folder), "--port", str(place.port)])
    assert taken.exit_code == 1
    assert f"cannot listen on port {place.port}" in taken.stderr


def test_no_other_site_may_frame_the_page_or_load_its_data(address):
    place = urlsplit(address)
    with closing(HTTPConnection(place.hostname, place.port)) as connection:
        connection.request("GET", "/")
        headers = connection.getresponse().headers
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
    assert headers["Cross-Origin-Resource-Policy"] == "same-origin"


def test_a_folder_with_no_tei_is_refused(extra, tmp_path):
    result = CliRunner().invoke(command.review, [str(tmp_path)])
    assert result.exit_code == 1
    assert "no NAME.ann.xml here" in result.stderr


def test_the_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(command, "find_spec", lambda name: None)
    result = CliRunner().invoke(command.review, [str(tmp_path)])
    assert result.exit_code == 1
    assert "pip install '.[review]'" in result.stderr
