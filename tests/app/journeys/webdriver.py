"""Driving Firefox and WebKit, whose usual builds Playwright cannot drive."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

from selenium import webdriver
from selenium.common import exceptions
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from tests.app.journeys.browser import LAPTOP, PATIENCE_MILLISECONDS, POINT_OF

# The page has not yet drawn the element, or has just drawn it anew.
_NOT_YET = (
    exceptions.ElementClickInterceptedException,
    exceptions.ElementNotInteractableException,
    exceptions.JavascriptException,
    exceptions.StaleElementReferenceException,
)

_TWO_FRAMES = "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))"
_NOTE_ERRORS = """
  window.errors = [];
  addEventListener("error", (event) => errors.push(event.message));
  addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
"""


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    assert found, f"Install {names[0]}. CONTRIBUTING.md says where to find it."
    return found


def firefox():
    options = webdriver.FirefoxOptions()
    options.binary_location = program("firefox-esr", "firefox")
    options.add_argument("-headless")
    return webdriver.Firefox(options, webdriver.FirefoxService(program("geckodriver")))


@contextmanager
def webkit():
    """WebKitGTK has no headless mode, so it gets a screen of its own."""
    screen = [program("Xvfb"), "-displayfd", "1", "-screen", "0", "1600x1200x24"]
    with subprocess.Popen(screen, stdout=subprocess.PIPE, text=True) as server:
        try:
            env = os.environ | {"DISPLAY": f":{server.stdout.readline().strip()}"}
            service = webdriver.WebKitGTKService(program("WebKitWebDriver"), env=env)
            with webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), service) as driver:
                yield driver
        finally:
            server.terminate()


class Tab:
    def __init__(self, driver, screenshots: Path):
        self.driver, self.screenshots = driver, screenshots
        driver.set_window_size(LAPTOP["width"], LAPTOP["height"] + 100)

    def walk(self, *steps):
        """Each step leaves a screenshot, also one that fails."""
        for number, step in enumerate(steps, 1):
            try:
                step(self)
            finally:
                # WebKit gives the last frame that it has painted.
                self.driver.execute_async_script(_TWO_FRAMES)
                self.driver.save_screenshot(self.screenshots / f"{number}-{step.__name__}.png")
            assert self.run("return errors") == [], step.__name__
            assert not self.all("[data-testid=stException]"), step.__name__

    def wait_for(self, condition, what=""):
        wait = WebDriverWait(self.driver, PATIENCE_MILLISECONDS / 1000, 0.1, _NOT_YET)
        return wait.until(lambda _: condition(), what)

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def wait_until(self, expression):
        return self.wait_for(lambda: self.run(f"return {expression}"), expression)

    def load(self, url=None):
        """Without an address, it refreshes."""
        self.driver.get(url) if url else self.driver.refresh()
        self.run(_NOTE_ERRORS)
        self.wait_until("Boolean(document.querySelector('.pm-canvas').view.at)")

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector, words=""):
        """The first such element that shows these words, once there is one."""
        shown = """return [...document.querySelectorAll(arguments[0])].find((x) =>
            x.checkVisibility() && `${x.ariaLabel} ${x.innerText}`.includes(arguments[1]))"""
        return self.wait_for(lambda: self.run(shown, selector, words), f"{selector}: {words}")

    def expect_words(self, words):
        self.find("body", words)

    def press(self, words, selector="button"):
        def is_pressed():
            self.find(selector, words).click()
            return True

        self.wait_for(is_pressed, words)

    def click(self, u, v=None):
        """A vertex or an edge of the picture."""
        self.run("document.querySelector('.pm-surface').scrollIntoView({ block: 'nearest' })")
        x, y = self.wait_for(lambda: self.run(f"return ({POINT_OF})(arguments[0])", [u, v]))
        mouse = ActionBuilder(self.driver, duration=0)
        mouse.pointer_action.move_to_location(round(x), round(y)).click()
        mouse.perform()
