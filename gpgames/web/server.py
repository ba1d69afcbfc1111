"""A server for one person on this computer.

Any site that the person visits can send requests here. So each request must carry the token, name
this host and come from this page. It gets one of three fixed files or calls one of the session's
actions, and no part of it ever names a file.
"""

import hmac
import json
import secrets
import socketserver
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib import resources
from typing import Any, Self

from gpgames.errors import GpgamesError, InputError
from gpgames.files import json_line
from gpgames.kernel import Array
from gpgames.web.session import Session
from gpgames.workers import interruptibly, stop_flag

HOST = "127.0.0.1"
MAX_REQUEST_BYTES = 2**20
SEARCH_SECONDS = 30.0  # for one request, beyond what the player's own settings ask for
_FILES = {
    "": ("index.html", "text/html"),
    "page.css": ("page.css", "text/css"),
    "page.js": ("page.js", "text/javascript"),
}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class WebServer:
    """It answers at `url` from the moment that it is made until it is closed."""

    def __init__(self, session: Session, port: int = 0) -> None:
        if not 0 <= port < 2**16:
            raise InputError(f"a port is from 0 to 65535, not {port}")
        try:
            self._listener = _Listener(session, port)
        except OSError as error:
            raise InputError(f"port {port} cannot be used: {error.strerror}") from None
        try:
            interruptibly(session.warm_up)  # so that compiling is no part of a request's time
        except BaseException:
            self._listener.server_close()
            raise
        self.url = f"http://{HOST}:{self._listener.port}/{self._listener.token}/"
        self._thread = threading.Thread(target=self._listener.serve_forever, daemon=True)
        self._thread.start()

    def wait(self) -> None:
        """Until another thread closes it, or Ctrl-C."""
        self._thread.join()

    def close(self) -> None:
        self._listener.shutdown()
        self._listener.server_close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class _Listener(socketserver.ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 32

    def __init__(self, session: Session, port: int) -> None:
        self._session = session
        self._worker = ThreadPoolExecutor(1, "gpgames")  # so actions never overlap
        self._stop: Array = self._worker.submit(stop_flag).result()
        super().__init__((HOST, port), _Handler)
        self.token, self.port = secrets.token_urlsafe(24), self.server_address[1]

    def act(self, action: str, request: dict[str, Any]) -> Any:
        return self._worker.submit(self._timed, action, request).result()

    def server_close(self) -> None:
        self._stop[0] = 1
        self._worker.shutdown(cancel_futures=True)
        super().server_close()

    def _timed(self, action: str, request: dict[str, Any]) -> Any:
        self._stop[0] = 0
        alarm = threading.Timer(SEARCH_SECONDS + self._session.own_seconds, self._stop.fill, [1])
        alarm.start()
        try:
            return self._session.act(action, request)
        finally:
            alarm.cancel()
            alarm.join()


class _RefusedError(Exception):
    """Holds a status and its cause."""


class _Handler(BaseHTTPRequestHandler):
    server: _Listener
    timeout = 10  # for a client that stops sending

    def do_GET(self) -> None:
        self._serve(self._send_file)

    def do_POST(self) -> None:
        self._serve(self._answer)

    def log_message(self, format: str, *arguments: Any) -> None:
        """Every address holds the token."""

    def _serve(self, respond: Callable[[str], None]) -> None:
        try:
            respond(self._admitted())
        except _RefusedError as refused:
            self._refuse(*refused.args)
        except GpgamesError as error:
            self._refuse(HTTPStatus.BAD_REQUEST, str(error))
        except Exception:
            self._refuse(HTTPStatus.INTERNAL_SERVER_ERROR, "gpgames failed; see its terminal")
            raise

    def _send_file(self, name: str) -> None:
        if name not in _FILES:
            raise _RefusedError(HTTPStatus.NOT_FOUND, "there is no such page")
        file, kind = _FILES[name]
        self._send(
            HTTPStatus.OK, kind, (resources.files(__package__) / "static" / file).read_bytes()
        )

    def _answer(self, action: str) -> None:
        length = self.headers.get("Content-Length", "")
        if not length.isdecimal() or len(length) > 18:
            raise _RefusedError(HTTPStatus.LENGTH_REQUIRED, "a request must give its length")
        if int(length) > MAX_REQUEST_BYTES:
            cause = f"a request may have {MAX_REQUEST_BYTES:,} bytes at most"
            raise _RefusedError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, cause)
        try:
            request = json.loads(self.rfile.read(int(length)))
        except (ValueError, RecursionError):
            request = None
        if not isinstance(request, dict):
            raise _RefusedError(HTTPStatus.BAD_REQUEST, "a request must be a JSON object")
        answer = self.server.act(action, request)
        self._send(HTTPStatus.OK, "application/json", json_line(answer).encode(errors="replace"))

    def _admitted(self) -> str:
        """The path after the token."""
        hosts = [f"{name}:{self.server.port}" for name in (HOST, "localhost")]
        host, origin = self.headers.get("Host"), self.headers.get("Origin")
        token, slash, name = self.path.partition("?")[0][1:].partition("/")
        if host not in hosts or origin not in (None, f"http://{host}"):
            raise _RefusedError(HTTPStatus.FORBIDDEN, "only the page itself may ask")
        if not slash or not hmac.compare_digest(token.encode(), self.server.token.encode()):
            raise _RefusedError(HTTPStatus.FORBIDDEN, "open the whole address that gpgames printed")
        return name

    def _refuse(self, status: HTTPStatus, cause: str) -> None:
        self._send(status, "application/json", json.dumps({"error": cause}).encode())

    def _send(self, status: HTTPStatus, kind: str, body: bytes) -> None:
        own = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body))}
        try:
            self.send_response(status)
            for name, value in (own | _HEADERS).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)
        except ConnectionError:
            pass  # the tab was closed
