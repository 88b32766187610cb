"""The web server. It answers only its own page: on loopback, and under a secret path."""

import json
import secrets
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from transfer.annotate.session import Data, Session, StaleError
from transfer.errors import TransferError, UsageError

ADDRESS = "127.0.0.1"
_CALLS = (
    "overview",
    "state",
    "sentences",
    "sentence",
    "picture",
    "suggestion",
    "edit",
    "save",
    "retrain",
    "first_model",
)
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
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
        self._session, self._token = session, secrets.token_urlsafe(24)
        try:
            self._socket = socket.create_server((ADDRESS, port))
        except (OSError, OverflowError) as error:
            raise UsageError(
                f"cannot listen on port {port}: {getattr(error, 'strerror', error)}"
            ) from None
        port = self._socket.getsockname()[1]
        self.url = f"http://{ADDRESS}:{port}/{self._token}/"
        self._hosts = {f"{it}:{port}" for it in (ADDRESS, "localhost")}
        # Read once, so that no request ever names a file.
        self._files = {
            it.name.removesuffix("index.html"): (it.read_bytes(), _TYPES[it.suffix])
            for it in Path(__file__).with_name("static").iterdir()
            if it.suffix in _TYPES
        }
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
        """Until `stop`, which may come at any time, even before this."""
        stopped = threading.Event()
        keeper = threading.Thread(target=self._keep, args=(stopped,))
        keeper.start()
        try:
            self._server.run([self._socket])
        finally:
            stopped.set()
            keeper.join()
            self._socket.close()

    def stop(self) -> None:
        self._server.should_exit = True

    def _keep(self, stopped: threading.Event) -> None:
        self._session.warm_up()
        while not stopped.wait(1):
            with self._session.lock:
                self._session.save_if_quiet()

    async def _answer(self, request: Request) -> Response:
        token, slash, name = request.path_params["path"].partition("/")
        host = request.headers.get("host", "")
        is_ours = (
            host in self._hosts
            and request.headers.get("origin", f"http://{host}") == f"http://{host}"
        )
        if not (
            is_ours
            and slash
            and secrets.compare_digest(token.encode(errors="replace"), self._token.encode())
        ):
            return Response(
                "Open the address that tiger-transfer has printed.", 403, _HEADERS, "text/plain"
            )
        if request.method != "POST" and name in self._files:
            return Response(self._files[name][0], 200, _HEADERS, self._files[name][1])
        if request.method != "POST" or name not in _CALLS:
            return _json({"error": "there is no such page"}, 404)
        body = b""
        async for block in request.stream():
            if len(body := body + block) > _LARGEST_REQUEST:
                return _json({"error": "the request is too large"}, 413)
        try:
            data = json.loads(body)
        except (ValueError, RecursionError):
            data = None
        if not isinstance(data, dict):
            return _json({"error": "the request is no JSON object"}, 400)
        return await run_in_threadpool(self._call, getattr(self._session, name), data)

    def _call(self, method: Callable[[Data], Data], data: Data) -> Response:
        with self._session.lock:
            # If the file is unreadable just now, the work goes on with what we have.
            with suppress(TransferError):
                self._session.corpus.refresh()
            try:
                return _json(method(data), 200)
            except StaleError as error:
                return _json({"error": error.cause, "view": self._session.sentence(data)}, 409)
            except TransferError as error:
                return _json({"error": error.cause}, 422)


def _json(data: Data, status: int) -> Response:
    return Response(json.dumps(data), status, _HEADERS, "application/json")
