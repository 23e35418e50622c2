# SPDX-License-Identifier: ISC
"""The console's page in headless Chromium."""

import os
import shutil

import pytest
from support.process import require, wait_until

PHONE = {"width": 390, "height": 800, "deviceScaleFactor": 2, "mobile": True}
DESKTOP = {"width": 1280, "height": 800, "deviceScaleFactor": 1, "mobile": False}

on_both_screens = pytest.mark.parametrize(
    "page", [PHONE, DESKTOP], ids=["phone", "desktop"], indirect=True
)

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
--disable-component-update --disable-sync --disable-dev-shm-usage --no-proxy-server""".split()


def start_chromium():
    require("chromium", "chromedriver")
    webdriver = pytest.importorskip("selenium.webdriver")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    service = webdriver.chrome.service.Service(shutil.which("chromedriver"))
    return webdriver.Chrome(service=service, options=options)


class Page:
    """A browser window of some size, which is touched if it is a phone's and else clicked."""

    def __init__(self, driver, screen):
        self.driver = driver
        self.is_phone = screen["mobile"]
        driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": self.is_phone})

    def open(self, url):
        self.driver.get(url)
        self.find("#link", "Live")

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def find(self, selector, text=""):
        """Waits for a visible element with some text in it."""
        script = """return [...document.querySelectorAll(arguments[0])].find(
            (each) => each.checkVisibility() && each.textContent.includes(arguments[1]))"""
        return wait_until(
            lambda: self.run(script, selector, text),
            lambda: f"{text!r} in {selector} of {self.run('return document.body.innerText')!r}",
        )

    def press(self, selector, text=""):
        """Presses the middle of an element, so whatever covers that gets the press instead."""
        script = """arguments[0].scrollIntoView({block: "center"});
            const box = arguments[0].getBoundingClientRect();
            return {x: box.x + box.width / 2, y: box.y + box.height / 2}"""
        element = self.find(selector, text)
        point = self.run(script, element)
        if not self.is_phone:
            element.click()
            return
        for kind, points in (("touchStart", [point]), ("touchEnd", [])):
            event = {"type": kind, "touchPoints": points}
            self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", event)

    def choose(self, selector, text):
        """Picks from a menu, once that has the option."""
        script = """return [...document.querySelectorAll(arguments[0] + " option")].find(
            (each) => each.text === arguments[1])"""
        self.find(selector)
        wait_until(lambda: self.run(script, selector, text), f"{text!r} in {selector}").click()

    def fill(self, selector, text):
        self.find(selector).clear()
        self.find(selector).send_keys(text)

    def wait_for_value(self, selector, value):
        script = "return document.querySelector(arguments[0])?.value"
        wait_until(lambda: self.run(script, selector) == value, f"{value!r} in {selector}")

    def submit(self, button="#section-save"):
        """Presses a button of a section's form, and waits until that has closed."""
        self.press(button)
        self.find("#rig:not(.editing)")

    def type(self, keys):
        self.driver.switch_to.active_element.send_keys(keys)

    def colour_of(self, selector):
        """Returns the red, green and blue at the middle of the first of 60 pixels."""
        script = """const canvas = arguments[0], x = canvas.width / 120;
            return [...canvas.getContext("2d").getImageData(x, canvas.height / 2, 1, 1).data]"""
        return self.run(script, self.find(selector))[:3]

    def misfits(self):
        """Returns what sticks out sideways, and the controls that are too small for a finger."""
        return self.run(
            """return [...document.querySelectorAll("body *")].filter((each) => {
                const box = each.getBoundingClientRect();
                const isSmall = each.matches("a, button, input, select") && box.height < 44;
                return each.checkVisibility() && (box.right > innerWidth + 1 || isSmall);
            }).map((each) => each.outerHTML.slice(0, 80))"""
        )

    def errors(self):
        return [entry for entry in self.driver.get_log("browser") if entry["level"] == "SEVERE"]
