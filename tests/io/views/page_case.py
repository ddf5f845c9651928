"""A headless Chromium for plan pages, and ways to use them."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webelement import WebElement


class PageCase(unittest.TestCase):
    program: str
    folder: Path
    browser: webdriver.Chrome

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        driver = shutil.which("chromedriver")
        if driver is None:
            raise RuntimeError("this test needs the packages chromium and chromium-driver")
        options = webdriver.ChromeOptions()
        for flag in ("headless=new", "disable-gpu", "disable-dev-shm-usage", "window-size=1280,900"):
            options.add_argument(f"--{flag}")
        options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium has none for root, as in a container.
        options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
        # The browser is in another zone than the shop, which must change nothing.
        service = Service(driver, env={**os.environ, "TZ": "Pacific/Auckland"})
        cls.browser = webdriver.Chrome(service=service, options=options)
        cls.addClassCleanup(cls.browser.quit)

    @classmethod
    def jobshop(cls, arguments: str) -> None:
        subprocess.run([cls.program, *arguments.split(), "--quiet"], cwd=cls.folder, check=True)

    def tearDown(self) -> None:
        """Script errors, and any attempt to load another file, end up in the log."""
        self.next_frame()
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, name: str) -> None:
        self.browser.get((self.folder / name).as_uri())

    def find(self, selector: str) -> WebElement:
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector: str) -> str:
        return " ".join(self.find(selector).text.split())

    def value(self, expression: str) -> Any:
        return self.browser.execute_script(f"return {expression}")

    def next_frame(self) -> None:
        self.browser.execute_async_script("requestAnimationFrame(() => setTimeout(arguments[0]))")

    def picture(self) -> str:
        self.next_frame()
        return str(self.value("byId('canvas').toDataURL()"))

    def press(self, *keys: str) -> None:
        ActionChains(self.browser).send_keys(*keys).perform()

    def point_at(self, operation: int) -> ActionChains:
        """Moves the pointer to just after the start of an operation's bar."""
        place = f"view.placesOf(plan.operations[{operation}])[0]"
        x = self.value(f"view.x({place}.operation.start) + 8 - view.width / 2")
        y = self.value(f"middleOf({place}) - view.height / 2")
        return ActionChains(self.browser, duration=0).move_to_element_with_offset(self.find("canvas"), x, y)

    def cells(self, rows: str) -> Any:
        """The texts of some table rows, whether they are on screen or meant for paper."""
        script = """return [...document.querySelectorAll(arguments[0])]
            .map((row) => [...row.cells].map((cell) => cell.textContent))"""
        return self.browser.execute_script(script, rows)

    def emulate(self, **media: object) -> None:
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", media)
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.setEmulatedMedia", {"media": ""})

    def print_with(self, button: str) -> None:
        self.browser.execute_script("window.print = () => {}")
        self.find(button).click()


def main() -> None:
    PageCase.program = str(Path(sys.argv.pop(1)).resolve())
    unittest.main()
