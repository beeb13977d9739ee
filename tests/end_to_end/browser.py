"""Drives headless Chromium through its DevTools pipe, with real pointer and key events."""

import fcntl
import json
import os
import select
import shutil
import subprocess
import time

import pytest

FLAGS = [
    "--headless",
    "--remote-debugging-pipe",
    # Chromium's sandbox refuses to run as root, as containers do; it only opens our own files.
    "--no-sandbox",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-extensions",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]
CONTROL = 2
PATIENCE_SECONDS = 120


class Browser:
    """One tab. An error in a page's script, or a request for more than a file, fails the test."""

    def __init__(self, profile):
        program = shutil.which("chromium")
        if program is None:
            pytest.skip("chromium is not installed")
        commands, self._commands = os.pipe()
        self._replies, replies = os.pipe()

        def connect_pipes():
            # Chromium reads descriptor 3 and writes 4, which the pipes' ends may now occupy.
            ends = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 10) for end in (commands, replies)]
            os.dup2(ends[0], 3)
            os.dup2(ends[1], 4)

        self._process = subprocess.Popen(
            [program, *FLAGS, f"--user-data-dir={profile}", "about:blank"],
            preexec_fn=connect_pipes,
            close_fds=False,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        os.close(commands)
        os.close(replies)
        self._unread = b""
        self._sent = 0
        self._session = {}
        self._events = []
        self.requests = []
        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", **target, flatten=True)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        self.resize(1400, 900)

    def close(self):
        os.close(self._commands)
        try:
            self._process.wait(timeout=20)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        os.close(self._replies)

    def _receive(self):
        while b"\0" not in self._unread:
            assert select.select([self._replies], [], [], PATIENCE_SECONDS)[0], "Chromium hangs"
            received = os.read(self._replies, 1 << 20)
            assert received, "Chromium has ended"
            self._unread += received
        text, self._unread = self._unread.split(b"\0", 1)
        message = json.loads(text)
        event, details = message.get("method"), message.get("params")
        assert event not in ("Runtime.exceptionThrown", "Page.javascriptDialogOpening"), details
        assert event != "Log.entryAdded" or details["entry"]["level"] != "error", details
        if event == "Network.requestWillBeSent":
            self.requests.append(details["request"]["url"])
            assert self.requests[-1].startswith(("file:", "data:", "blob:"))
        self._events.append(event)
        return message

    def call(self, method, **parameters):
        self._sent += 1
        command = {"id": self._sent, "method": method, "params": parameters, **self._session}
        os.write(self._commands, json.dumps(command).encode() + b"\0")
        while (reply := self._receive()).get("id") != self._sent:
            pass
        assert "error" not in reply, reply
        return reply["result"]

    def evaluate(self, expression):
        result = self.call(
            "Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True
        )
        assert "exceptionDetails" not in result, result
        return result["result"].get("value")

    def settle(self):
        """Wait until the page has painted what the last event caused."""
        self.evaluate(
            "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
        )

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            assert time.monotonic() < deadline
            self.settle()

    def wait_for(self, event, action):
        self._events.clear()
        action()
        while event not in self._events:
            self._receive()
        self.settle()

    def open(self, path):
        assert path.is_file()
        self.requests.clear()
        self.wait_for("Page.loadEventFired", lambda: self.call("Page.navigate", url=path.as_uri()))

    def follow(self, selector):
        x, y = self.centre(selector)
        self.wait_for("Page.loadEventFired", lambda: self._press_and_release(x, y))

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.call("Emulation.setDeviceMetricsOverride", **metrics)

    def each(self, selector, expression):
        """The value of `expression` for each `node` that matches."""
        nodes = f"[...document.querySelectorAll({json.dumps(selector)})]"
        return self.evaluate(f"{nodes}.map((node) => {expression})")

    def texts(self, selector):
        return self.each(selector, "node.textContent")

    def rows(self, selector):
        return self.each(f"{selector} tbody tr", "[...node.cells].map((cell) => cell.textContent)")

    def facts(self, selector):
        return dict(zip(self.texts(f"{selector} dt"), self.texts(f"{selector} dd"), strict=True))

    def centre(self, selector, text=None):
        """Scroll to the first match, or the first with that text, and give its centre."""
        index = 0 if text is None else self.texts(selector).index(text)
        node = f"document.querySelectorAll({json.dumps(selector)})[{index}]"
        self.evaluate(f"{node}.scrollIntoView({{block: 'nearest', inline: 'nearest'}})")
        self.settle()
        box = self.evaluate(f"{node}.getBoundingClientRect().toJSON()")
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def _mouse(self, kind, x, y, **details):
        self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, **details)

    def _press_and_release(self, x, y):
        self._mouse("mousePressed", x, y, button="left", clickCount=1)
        self._mouse("mouseReleased", x, y, button="left", clickCount=1)

    def hover(self, x, y):
        self._mouse("mouseMoved", x, y)
        self.settle()

    def click(self, x, y):
        self._press_and_release(x, y)
        self.settle()

    def click_on(self, selector, text=None):
        self.click(*self.centre(selector, text))

    def drag(self, x, y, to_x):
        self._mouse("mousePressed", x, y, button="left", clickCount=1)
        self._mouse("mouseMoved", to_x, y, button="left", buttons=1)
        self._mouse("mouseReleased", to_x, y, button="left", clickCount=1)
        self.settle()

    def wheel(self, x, y, amount, modifiers=0):
        self._mouse("mouseWheel", x, y, deltaX=0, deltaY=amount, modifiers=modifiers)
        self.settle()

    def press(self, key):
        for kind in ("keyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key)
        self.settle()

    def type_into(self, selector, text):
        self.click_on(selector)
        self.call("Input.insertText", text=text)
        self.settle()


@pytest.fixture(name="browser", scope="module")
def browser_fixture(tmp_path_factory):
    browser = Browser(tmp_path_factory.mktemp("profile"))
    yield browser
    browser.close()
