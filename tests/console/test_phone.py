# SPDX-License-Identifier: ISC
"""The switch that lets a phone in, and the guards of the routes of `chordlight console`."""

import copy
import json
import signal
import socket
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from home import wait_for_problem
from remote import Remote
from support.namespace import Lan
from support.process import wait_until

SURFACE = Path(__file__).parents[1] / "surface" / "surface.txt"


@pytest.fixture
def lan(cleanup):
    return Lan(cleanup)


def answers(lan, address):
    with lan.stage.entered(), socket.socket() as phone:
        return phone.connect_ex(address) == 0


def let_in(remote, lan):
    """Returns the Remote of a phone that has scanned the code."""
    remote.post("phone", value=True)
    (link,) = wait_until(lambda: remote.get("phone/links")["links"], "a link")
    parts, phone = urlsplit(link["url"]), copy.copy(remote)
    phone.address, phone.token = (parts.hostname, parts.port), parse_qs(parts.query)["token"][0]
    wait_until(lambda: answers(lan, phone.address), "the phone's port")
    return phone


def listening_addresses():
    rows = map(str.split, Path("/proc/thread-self/net/tcp").read_text().splitlines())
    return sorted(row[1].split(":")[0] for row in rows if row[3] == "0A")


def test_a_phone_gets_in_only_while_the_switch_is_on(lan, home):
    remote = home.start()
    assert remote.get("phone/links") == {"is_on": False, "links": []}
    assert listening_addresses() == ["0100007F"]

    phone = let_in(remote, lan)
    assert phone.address == (lan.DESK, 7441) and len(phone.token) == 16
    assert phone.token not in remote.process.output
    assert let_in(remote, lan).token == phone.token
    with lan.stage.entered():
        phone.post("master", value=0.5)
    remote.wait_for(lambda state: state["master"] == 0.5)

    home.wait_for_saved(lambda state: state.get("master") == 0.5)
    remote.process.stop(signal.SIGKILL)
    remote = home.start()
    wait_until(lambda: answers(lan, phone.address), "the same port")
    with lan.stage.entered():
        assert phone.get()["master"] == 0.5
        phone.post("phone", value=False)
    wait_until(lambda: listening_addresses() == ["0100007F"], "only loopback")

    assert let_in(remote, lan).token != phone.token
    with lan.stage.entered():
        assert phone.request("GET", f"/api/state?token={phone.token}").status == 401


def test_taken_ports_are_passed_over(lan, home, chordlight, cleanup):
    for port in 7440, 7441:
        cleanup.enter_context(socket.create_server(("", port)))
    remote = Remote(chordlight.start("console", env=home.env))
    assert let_in(remote, lan).address[1] != 7441 and remote.address[1] != 7440


def test_a_weak_token_in_the_state_lets_nobody_in(lan, home):
    home.write(home.state, json.dumps({"format": 1, "phone": {"token": "", "port": 7441}}))
    remote = home.start()
    assert not remote.get("phone/links")["is_on"]
    assert len(let_in(remote, lan).token) == 16


def test_every_route_has_the_guards_on_both_ports(lan, home):
    remote = home.start()
    phone = let_in(remote, lan)
    token = {"Authorization": f"Bearer {phone.token}"}
    rows = [line.split() for line in SURFACE.read_text().splitlines() if line.startswith("route")]
    routes = {(row[1], row[2]) for row in rows if row[2].startswith("/api/")}
    assert ("POST", "/api/quit") in routes
    for method, path in routes:
        body = "{}" if method == "POST" else None
        assert phone.request(method, path, body).status == 401
        for each in remote, phone:
            assert each.request(method, path, body, Host="other.example", **token).status == 403
            assert (
                each.request(method, path, body, Origin="http://a.example", **token).status == 403
            )
            assert each.request("PUT", path, body, **token).status == 405
            if body:
                form = token | {"Content-Type": "text/plain"}
                assert each.request(method, path, body, **form).status == 415
                large = token | {"Content-Length": str(2**30)}
                assert each.request(method, path, None, **large).status == 413
    assert remote.get("phone/links")["is_on"]


def test_midi_without_a_sequencer_is_reported_only_when_it_is_wanted(home):
    remote = home.start()
    assert remote.get("midi") == {"bindings": [], "learning": None, "devices": []}
    assert 'takes no "fade"' in remote.refuse("midi/learn", control="master", fade=1)
    remote.post("midi/learn", control="scene", name="verse", fade=2)
    assert remote.get("midi")["learning"] == {"control": "scene", "name": "verse", "fade": "2"}
    assert "snd-seq" in wait_for_problem(remote, "midi", "cannot open ALSA's sequencer")
    remote.post("midi/cancel")
    wait_for_problem(remote, "midi", "")
    assert "ALSA lib" not in remote.process.output
