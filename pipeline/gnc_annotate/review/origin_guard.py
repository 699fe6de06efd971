"""Keeps other web sites, which the same browser has open, away from the corpus."""

import re

from flask import Flask, Response, abort, request

# Any port, since an SSH tunnel may give the page another.
_OUR_HOST = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d+)?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def guard(app: Flask) -> None:
    @app.before_request
    def refuse_strangers() -> None:
        host = request.headers.get("Host", "")
        if not _OUR_HOST.fullmatch(host):
            abort(403, "The review answers only as 127.0.0.1 or localhost.")
        is_ours = request.headers.get("Origin", f"http://{host}") == f"http://{host}"
        # A browser sends no Origin with a plain GET, but it says where the request came from.
        site = request.headers.get("Sec-Fetch-Site", "none")
        if not is_ours or (request.path != "/" and site not in ("same-origin", "none")):
            abort(403, "The review answers only its own page.")
        if request.method == "POST" and not request.is_json:
            abort(415, "Expected JSON.")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
