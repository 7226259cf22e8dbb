"""Drives headless Chromium through its DevTools pipe, which needs no driver and opens no port."""

import base64
import json
import os
import select
import shutil
import subprocess

import pytest

PATIENCE_SECONDS = 120
FLAGS = [
    "--headless",
    "--no-sandbox",
    "--disable-gpu",
    "--remote-debugging-pipe",
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]


def find_chromium():
    return shutil.which("chromium-headless-shell") or shutil.which("chromium")


class Browser:
    """One tab. Whatever it logs, throws or fetches is kept for `complaints`."""

    def __init__(self, profile):
        # Chromium reads descriptor 3 and writes to 4.
        shell = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh"]
        command = [*shell, find_chromium(), *FLAGS, f"--user-data-dir={profile}"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.unread, self.events, self.calls, self.session, self.url = b"", [], 0, {}, None
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        self.resize(1280, 800)

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.process.stdout], [], [], PATIENCE_SECONDS)[0], "no answer"
            chunk = os.read(self.process.stdout.fileno(), 1 << 20)
            assert chunk, "Chromium ended"
            self.unread += chunk
        message, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **params):
        self.calls += 1
        message = {"id": self.calls, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        self.process.stdin.flush()
        while (answer := self.receive()).get("id") != self.calls:
            pass
        assert "error" not in answer, answer
        return answer["result"]

    def resize(self, width, height):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.call("Emulation.setDeviceMetricsOverride", **size)

    def open(self, path):
        self.events, self.url = [], path.as_uri()
        self.call("Page.navigate", url=self.url)
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events):
            self.receive()

    def value(self, script):
        answer = self.call(
            "Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True
        )
        assert "exceptionDetails" not in answer, answer["exceptionDetails"]
        return answer["result"].get("value")

    def wait_until(self, condition):
        check = f"new Promise(done => setTimeout(() => done(Boolean({condition})), 20))"
        for _ in range(50 * PATIENCE_SECONDS):
            if self.value(check):
                return
            assert self.complaints() == []
        raise AssertionError(f"never true: {condition}")

    def of(self, selector, expression):
        return self.value(f"document.querySelector({json.dumps(selector)}).{expression}")

    def text(self, selector):
        return self.of(selector, "textContent")

    def rows(self, selector):
        """The texts of a table's visible rows."""
        return self.value(
            f"[...document.querySelectorAll({json.dumps(selector + ' tr:not([hidden])')})]"
            ".map(row => [...row.cells].map(cell => cell.textContent))"
        )

    def point(self, selector, across=0.5, down=0.5):
        """Moves the mouse to a place in an element, given as shares of its size."""
        self.of(selector, "scrollIntoView({block: 'nearest'})")
        box = self.of(selector, "getBoundingClientRect().toJSON()")
        place = {"x": box["x"] + across * box["width"], "y": box["y"] + down * box["height"]}
        self.call("Input.dispatchMouseEvent", type="mouseMoved", **place)
        return place

    def click(self, selector, across=0.5):
        place = self.point(selector, across)
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **place)

    def press(self, key):
        for kind in ("keyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key)

    def screenshot(self, path):
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

    def complaints(self):
        """Console output, errors and dialogs, and requests for anything outside the page."""
        noise = ("consoleAPICalled", "exceptionThrown", "entryAdded", "javascriptDialogOpening")
        found = [event for event in self.events if event.get("method", "").endswith(noise)]
        urls = [
            event["params"]["request"]["url"]
            for event in self.events
            if event.get("method") == "Network.requestWillBeSent"
        ]
        return found + [url for url in urls if url != self.url and not url.startswith("data:")]

    def close(self):
        """Chromium leaves when its pipe closes."""
        try:
            self.process.communicate(timeout=PATIENCE_SECONDS)
        finally:
            self.process.kill()


@pytest.fixture(scope="module", name="browser")
def browser_fixture(tmp_path_factory):
    if find_chromium() is None:
        pytest.skip("needs chromium-headless-shell or chromium")
    browser = Browser(tmp_path_factory.mktemp("profile"))
    yield browser
    browser.close()
