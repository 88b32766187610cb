"""The web server. It answers only its own page: on loopback, and under a secret path."""

import json
import secrets
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from transfer.annotate.refusal import StaleError
from transfer.annotate.session import CALLS, Session
from transfer.annotate.views import Data
from transfer.errors import TransferError, UsageError

_ADDRESS = "127.0.0.1"
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_LARGEST_REQUEST = 1_000_000


class Server:
    def __init__(self, session: Session, port: int) -> None:
        self._session = session
        self._token = secrets.token_urlsafe(24)
        self._socket = _listen(port)
        # Port 0 asks for any that is free.
        port = self._socket.getsockname()[1]
        self.url = f"http://{_ADDRESS}:{port}/{self._token}/"
        self._hosts = {f"{_ADDRESS}:{port}", f"localhost:{port}"}
        self._files = _static_files()
        app = Starlette(routes=[Route("/{path:path}", self._answer, methods=["GET", "POST"])])
        config = uvicorn.Config(
            app,
            log_level="warning",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            timeout_graceful_shutdown=2,
        )
        self._server = uvicorn.Server(config)

    def run(self) -> None:
        """Serve until `stop`, which may come at any time, even before this."""
        stopped = threading.Event()
        background = threading.Thread(target=self._work_in_background, args=(stopped,))
        background.start()
        try:
            self._server.run([self._socket])
        finally:
            stopped.set()
            background.join()
            self._socket.close()

    def stop(self) -> None:
        self._server.should_exit = True

    def _work_in_background(self, stopped: threading.Event) -> None:
        self._session.warm_up()
        while not stopped.wait(1):
            with self._session.lock:
                self._session.save_if_quiet()

    async def _answer(self, request: Request) -> Response:
        token, slash, name = request.path_params["path"].partition("/")
        if not (self._is_from_our_page(request) and slash and self._is_our_token(token)):
            advice = "Open the address that tiger-transfer has printed."
            return Response(advice, 403, _HEADERS, "text/plain")
        if request.method == "POST" and name in CALLS:
            return await self._answer_call(name, request)
        if request.method != "POST" and name in self._files:
            file = self._files[name]
            return Response(file.content, 200, _HEADERS, file.media_type)
        return _json_response({"error": "there is no such page"}, 404)

    def _is_from_our_page(self, request: Request) -> bool:
        host = request.headers.get("host", "")
        origin = request.headers.get("origin")
        return host in self._hosts and origin in (None, f"http://{host}")

    def _is_our_token(self, token: str) -> bool:
        return secrets.compare_digest(token.encode(errors="replace"), self._token.encode())

    async def _answer_call(self, name: str, request: Request) -> Response:
        body = b""
        async for block in request.stream():
            body += block
            if len(body) > _LARGEST_REQUEST:
                return _json_response({"error": "the request is too large"}, 413)
        data = _json_object(body)
        if data is None:
            return _json_response({"error": "the request is no JSON object"}, 400)
        return await run_in_threadpool(self._call, getattr(self._session, name), data)

    def _call(self, method: Callable[[Data], Data], data: Data) -> Response:
        with self._session.lock:
            # If the file is unreadable for the moment, the work goes on with what we have.
            with suppress(TransferError):
                self._session.corpus.refresh()
            try:
                return _json_response(method(data), 200)
            except StaleError as error:
                view = self._session.sentence(data)
                return _json_response({"error": error.cause, "view": view}, 409)
            except TransferError as error:
                return _json_response({"error": error.cause}, 422)


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((_ADDRESS, port))
    except (OSError, OverflowError) as error:
        cause = getattr(error, "strerror", error)
        raise UsageError(f"cannot listen on port {port}: {cause}") from None


class _StaticFile(NamedTuple):
    content: bytes
    media_type: str


def _static_files() -> dict[str, _StaticFile]:
    """By their names in an address. They are read once, so that no request ever names a file."""
    files = {}
    for path in Path(__file__).with_name("static").iterdir():
        if path.suffix in _MEDIA_TYPES:
            name = "" if path.name == "index.html" else path.name
            files[name] = _StaticFile(path.read_bytes(), _MEDIA_TYPES[path.suffix])
    return files


def _json_object(body: bytes) -> Data | None:
    """None if the body is anything else."""
    try:
        data = json.loads(body)
    except (ValueError, RecursionError):
        return None
    return data if isinstance(data, dict) else None


def _json_response(data: Data, status: int) -> Response:
    return Response(json.dumps(data), status, _HEADERS, "application/json")
