# SPDX-License-Identifier: ISC
"""Fixtures for the tests of the console."""

from contextlib import ExitStack

import pytest
from browser import DESKTOP, Page, start_chromium
from home import Home
from remote import RIG, Band, Remote
from support.namespace import Lan
from support.network import free_port


@pytest.fixture
def serve(chordlight, tmp_path):
    """Starts a command with a console, in the test's folder, and returns its Remote."""

    def start(*arguments, web=0, env=None):
        # Whatever searches must not reach this machine's own Avahi.
        env = {"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={tmp_path}/no-bus"} | (env or {})
        return Remote(chordlight.start(*arguments, "--web", web, cwd=tmp_path, env=env))

    return start


@pytest.fixture
def band(cleanup):
    return cleanup.enter_context(Band(free_port()))


@pytest.fixture
def rig_path(tmp_path, strip):
    path = tmp_path / "stage.ini"
    path.write_text(RIG.format(strip.target()))
    return path


@pytest.fixture
def listen(serve, band, rig_path):
    """Starts `listen` with the band and the rig."""

    def start(*arguments, **options):
        return serve("listen", "--port", band.port, "--rig", rig_path.name, *arguments, **options)

    return start


@pytest.fixture
def home(chordlight, tmp_path):
    return Home(chordlight, tmp_path / "home")


# The tests of the page run on a network of their own.


@pytest.fixture(scope="module")
def lan():
    with ExitStack() as cleanup:
        yield Lan(cleanup)


@pytest.fixture(scope="module")
def driver(lan):
    with start_chromium() as chromium:
        yield chromium


@pytest.fixture
def page(driver, request):
    driver.get_log("browser")
    yield Page(driver, getattr(request, "param", DESKTOP))
    driver.get("about:blank")
