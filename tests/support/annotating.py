"""Driving `annotate`: as a process, through its session, and in a browser."""

import http.client
import json
import subprocess
import sys
from urllib.parse import urlsplit

import transfer

CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
# Model-labelled.
TREES = [
    "(S SB:Hans/NE HD:sieht/VVFIN OA:(NP NK:das/ART NK:Haus/NN))",
    "(S SB:(NP NK:Häuser/NN) HD:stehen/VVFIN MO:(PP AC:bei/APPR NK:Hans/NE))",
    "<b>&/XY",
]


class Running:
    """The command, in a process of its own."""

    def __init__(self, *arguments):
        command = [sys.executable, "-m", "transfer", "annotate", "--no-browser", *arguments]
        self.process = subprocess.Popen(
            list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
        )
        self.url = self.process.stdout.readline().strip()
        assert self.url.startswith("http://127.0.0.1:"), self.process.stderr.read()
        self.port, self.path = urlsplit(self.url).port, urlsplit(self.url).path

    def request(self, method, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(method, path, body, headers)
        with connection.getresponse() as response:
            answer = response.status, response.read().decode()
        connection.close()
        return answer

    def call(self, name, **data):
        status, text = self.request("POST", self.path + name, json.dumps(data))
        assert status == 200, text
        return json.loads(text)

    def edit(self, key, action, *nodes, **data):
        version = self.call("sentence", key=key)["version"]
        return self.call("edit", key=key, version=version, action=action, nodes=nodes, **data)

    def end(self, signal):
        """Gives what it has said."""
        self.process.send_signal(signal)
        return self.process.communicate(timeout=60)[1]


def line(sentence):
    """As `tests.support.trees.tree` reads it."""
    return str(sentence).replace("--:", "")


def number_of(nodes, name):
    """A word, a category, or `PP 2` for the second PP."""
    label, _, count = name.partition(" ")
    found = [it["number"] for it in nodes if label in (it["word"], it.get("category"))]
    return found[int(count or 1) - 1]


class Desk:
    """A session, with nodes by their names."""

    def __init__(self, session):
        self.session, self.corpus, self.key = session, session.corpus, session.corpus.entries[0].key

    @property
    def view(self):
        return self.session.sentence({"key": self.key})

    @property
    def sentence(self):
        return self.corpus.dialect.read(self.corpus.text_of(self.key))

    @property
    def tree(self):
        return line(self.sentence)

    def node(self, name):
        nodes = self.view["nodes"]
        return next(it for it in nodes if it["number"] == number_of(nodes, name))

    def edit(self, action, *names, parent=None, **data):
        view = self.view
        data |= {
            "nodes": [number_of(view["nodes"], it) for it in names],
            "parent": parent and number_of(view["nodes"], parent),
        }
        request = {"key": self.key, "version": view["version"], "action": action, **data}
        answer = self.session.edit(request)
        self.outcome, self.question = answer.get("outcome"), answer.get("question")
        return self.tree

    def saved(self):
        return {it.id: line(it) for it in transfer.trees(self.corpus.path)}

    def suggestion(self):
        return self.session.suggestion({"key": self.key, "version": self.view["version"]})

    def found(self, query="", queue=False):
        return [
            it["key"] for it in self.session.sentences({"query": query, "queue": queue})["rows"]
        ]


class Annotator:
    """A person at the page. Each step waits until the page is idle or asks something."""

    def __init__(self, page, url):
        self.page, self.errors = page, []
        page.on("pageerror", lambda it: self.errors.append(str(it)))
        page.on("console", lambda it: it.type == "error" and self._logged(it.text))
        page.goto(url)
        page.wait_for_selector("#tree svg")
        self.wait()

    def _logged(self, text):
        # The browser logs each refused edit so.
        if not text.startswith("Failed to load resource"):
            self.errors.append(text)

    def wait(self):
        self.page.wait_for_selector("body[data-busy='0'], #prompt:not([hidden])")
        assert not self.errors

    @property
    def question(self):
        return self.page.is_visible("#prompt") and self.page.inner_text("#question")

    @property
    def message(self):
        return self.page.inner_text("#message")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.wait()

    def answer(self, text):
        assert self.question
        self.page.keyboard.type(text)
        self.press("Enter")

    def node(self, name):
        label, _, count = name.partition(" ")
        shapes = self.page.locator("#tree [data-node] > text")
        found = shapes.get_by_text(label, exact=True).all()
        return sorted(found, key=lambda it: it.bounding_box()["x"])[int(count or 1) - 1]

    def label(self, name, field):
        number = self.node(name).evaluate("it => it.parentNode.dataset.node")
        return self.page.locator(f"#tree [data-of='{number}'][data-field='{field}']")

    def click(self, *targets):
        for it in targets:
            (self.node(it) if isinstance(it, str) else it).click()
            self.wait()

    def drag(self, name, parent):
        self.node(name).drag_to(self.node(parent))
        self.wait()
