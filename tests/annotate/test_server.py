"""The guards. Every request goes to the test's own server on 127.0.0.1."""

import json
import shutil
import signal
from pathlib import Path

import pytest

from tests.support.annotating import Running


@pytest.fixture(scope="module")
def server(checkout, tmp_path_factory):
    running = Running(shutil.copy(checkout / "samples/gold.export", tmp_path_factory.mktemp("it")))
    yield running
    assert "Traceback" not in running.end(signal.SIGINT)
    assert running.process.returncode == 0


def test_it_listens_on_loopback_only(server):
    if not (table := Path("/proc/net/tcp")).exists():
        pytest.skip("this system has no table of sockets")
    rows = [it.split() for it in table.read_text().splitlines()]
    listening = [it[1] for it in rows if it[1].endswith(f":{server.port:04X}") and it[3] == "0A"]
    assert listening == [f"0100007F:{server.port:04X}"]


def test_it_answers_its_own_page(server):
    origin = f"http://127.0.0.1:{server.port}"
    assert server.request("GET", server.path)[1].startswith("<!doctype html>")
    assert server.request("POST", server.path + "state", "{}", Origin=origin)[0] == 200


@pytest.mark.parametrize(
    "header",
    ["Host: other.test", "Origin: http://other.test", "Origin: null", "Origin: http://127.0.0.1:1"],
)
def test_foreign_headers_are_refused(server, header):
    headers = dict([header.split(": ")])
    assert server.request("GET", server.path, **headers)[0] == 403
    assert server.request("POST", server.path + "state", "{}", **headers)[0] == 403


@pytest.mark.parametrize("path", ["/", "/main.js", "/state", "//state", "/wrong/state", "/%C3%A4/"])
def test_nothing_is_answered_without_the_token(server, path):
    assert server.request("GET", path)[0] == server.request("POST", path, "{}")[0] == 403


@pytest.mark.parametrize("name", ["../server.py", "%2e%2e/server.py", "gold.export", "close"])
def test_no_request_names_a_file_or_another_method(server, name):
    for method in ("GET", "POST"):
        assert server.request(method, server.path + name, "{}")[0] == 404


def test_odd_requests_get_a_reason(server):
    assert server.request("POST", server.path + "edit", "[")[0] == 400
    view = server.call("sentence", key="1")
    good = {"key": "1", "version": view["version"], "action": "relabel", "nodes": [1]}
    for name in (*good, "field", "value"):
        for value in (None, [[]], {"a": 1}, -1, "\ud800"):
            request = good | {"field": "tag", "value": "X", name: value}
            status, text = server.request("POST", server.path + "edit", json.dumps(request))
            assert status in (409, 422), request
            assert json.loads(text)["error"]
    assert server.call("sentence", key="1") == view


def test_a_port_in_use(server, run, treebank):
    result = run("annotate", treebank("c.export", "Ja/ITJ"), "--port", server.port)
    assert result.status == 2
    assert f"cannot listen on port {server.port}" in result.err
