"""The one browser that all tests share, and what a user can do and see in it."""

import atexit
import functools
import json
import os
import shutil
import tempfile
import time
import unittest
import urllib.parse
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

import documents
from servers import Server

PATIENCE_SECONDS = 120
WINDOW = (1280, 800)
DOWNLOADS = tempfile.TemporaryDirectory()
atexit.register(DOWNLOADS.cleanup)


def program_on_path(name):
    path = shutil.which(name)
    assert path, f"{name} is missing; `scripts/install-packages test` installs it"
    return path


@functools.cache
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = program_on_path("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update", "no-proxy-server",
                 "disable-dev-shm-usage", "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    driver = webdriver.Chrome(service=Service(program_on_path("chromedriver")), options=options)
    atexit.register(driver.quit)
    driver.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": DOWNLOADS.name})
    return driver


@functools.cache
def shop():
    """A server for the tests that write nothing."""
    server = Server(documents.shop())
    atexit.register(server.stop)
    return server


def link_to(text):
    return "#" + urllib.parse.urlencode({"query": text})


class PageCase(unittest.TestCase):
    """Every test also checks that the page met no error, and kept to its own origin."""

    def setUp(self):
        self.browser = browser()
        self.origins = set()
        self.resize(*WINDOW)
        self.prefer("light")

    def tearDown(self):
        injected = self.all(".injected")
        self.browser.get("about:blank")
        requested = self.requested_addresses()
        messages = self.browser.get_log("browser")
        for origin in self.origins:
            self.browser.execute_cdp_cmd(
                "Storage.clearDataForOrigin", {"origin": origin, "storageTypes": "all"})

        self.assertEqual(injected, [])
        self.assertNotEqual(requested, [])
        own = tuple(f"{origin}/" for origin in self.origins)
        self.assertEqual([url for url in requested if not url.startswith(own)], [])
        # The network's entries are the refusals that tests provoke.
        faults = [entry["message"] for entry in messages
                  if entry["level"] == "SEVERE" and entry["source"] != "network"]
        self.assertEqual(faults, [])

    def requested_addresses(self):
        log = self.browser.get_log("performance")
        events = [json.loads(entry["message"])["message"] for entry in log]
        urls = [event["params"]["request"]["url"].removeprefix("blob:") for event in events
                if event["method"] == "Network.requestWillBeSent"]
        return [url for url in urls if not url.startswith(("about:", "chrome:", "data:"))]

    # Setting up

    def started(self, server):
        self.addCleanup(server.stop)
        return server

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def prefer(self, scheme):
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def visit(self, server=None, fragment=""):
        address = (server or shop()).url
        self.origins.add("http://" + urllib.parse.urlsplit(address).netloc)
        self.browser.get("about:blank")
        self.browser.get(address + fragment)
        self.wait_for_outcome()

    def reload(self):
        self.browser.refresh()
        self.wait_for_outcome()

    # Looking

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.wait_until(lambda: self.all(selector), selector)[0]

    def each(self, selector, expression):
        """The values of a JavaScript expression over `it`, for each element."""
        script = f"return [...document.querySelectorAll(arguments[0])].map((it) => {expression})"
        return self.browser.execute_script(script, selector)

    def texts(self, selector):
        return self.each(selector, "it.textContent")

    def text(self, selector):
        return " ".join(self.each(selector, "it.innerText"))

    def rows(self):
        cells = "[...it.querySelectorAll('td:not(.filler)')].map((cell) => cell.textContent)"
        return self.each("#output tbody tr", cells)

    def editor_text(self):
        return self.each(".CodeMirror", "it.CodeMirror.getValue()")[0]

    def focused(self):
        return self.browser.switch_to.active_element

    def wait_until(self, condition, what):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (value := condition()):
            if time.monotonic() > deadline:
                self.fail(f"waited in vain for {what}; the page says:\n{self.text('body')[:2000]}")
            time.sleep(0.05)
        return value

    def wait_for_text(self, selector, text):
        self.wait_until(lambda: text in self.text(selector), f"{text!r} in {selector}")

    def wait_for_outcome(self):
        self.one("#output[aria-busy=false]")

    # Doing

    def click(self, label, within="body"):
        path = f".//*[self::button or self::a][normalize-space(text())='{label}']"
        self.one(within).find_element(By.XPATH, path).click()

    def press(self, keys, holding=()):
        actions = ActionChains(self.browser)
        for modifier in holding:
            actions.key_down(modifier)
        actions.send_keys(keys)
        for modifier in holding:
            actions.key_up(modifier)
        actions.perform()

    def write(self, text):
        """Replaces the editor's text, as pasting would, and leaves the cursor at its end."""
        self.browser.execute_script("""
            const editor = document.querySelector(".CodeMirror").CodeMirror;
            editor.setValue(arguments[0]);
            editor.execCommand("goDocEnd");
            editor.focus();""", text)

    def begin(self, text):
        self.write(text)
        self.press(Keys.ENTER, holding=[Keys.CONTROL])

    def send(self, text, button="run"):
        self.write(text)
        self.one(f"#{button}").click()
        self.wait_for_outcome()

    def show_tables(self):
        self.one("#show-tables").click()
        self.one("#diagram:not([aria-busy]) > *")

    def download(self, label):
        """The name and the content of the file that a link gives."""
        def finished():
            files = list(Path(DOWNLOADS.name).iterdir())
            is_done = len(files) == 1 and files[0].suffix not in ("", ".crdownload")
            return is_done and files[0].stem[0] != "." and files[0].stat().st_size and files[0]

        self.click(label, within=".downloads")
        file = self.wait_until(finished, "a download")
        content = file.read_text(encoding="utf-8")
        file.unlink()
        return file.name, content
