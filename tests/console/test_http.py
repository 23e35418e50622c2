# SPDX-License-Identifier: ISC
"""The HTTP API, over real sockets."""

import select
import socket

import pytest
from remote import TOKEN
from support.frames import A, F, HUES
from support.namespace import Lan
from support.network import free_port
from support.process import wait_until


@pytest.fixture
def connect(cleanup):
    return lambda remote: cleanup.enter_context(socket.create_connection(remote.address, 30))


def is_served(connection):
    try:
        connection.sendall(b"HEAD / HTTP/1.1\r\nHost: localhost\r\n\r\n")
        return connection.recv(4096).startswith(b"HTTP/1.1 200")
    except ConnectionError:
        return False


def is_closed(connection):
    try:
        return select.select([connection], [], [], 0)[0] and not connection.recv(1)
    except ConnectionResetError:
        return True


def test_the_state_shows_the_music_the_fixtures_and_the_outputs(listen, strip):
    remote = listen()
    remote.wait_for(lambda state: state["fixtures"][0]["picture"]["rgb"] == "ffff00" * 60)
    remote.wait_for(lambda state: state["outputs"][0]["fps"] > 0)
    state = remote.get()
    assert state["music"]["lead"] == "A" and state["music"]["hues"][A] == HUES[A]
    assert [source["id"] for source in state["sources"]] == [1]
    assert state["outputs"][0]["state"] == "up"
    strip.close()
    remote.wait_for(lambda state: state["outputs"][0]["state"] == "down")
    assert remote.get()["outputs"][0]["problem"]


def test_freeze_holds_a_colour_and_the_master_still_dims_it(listen, band, strip):
    remote = listen()
    strip.wait_for_hue(HUES[A])
    remote.post("freeze", value=True)
    band.note = F
    remote.wait_for(lambda state: state["sources"][0]["music"]["lead"] == "F")
    remote.post("master", value=0)
    strip.wait_for_black()
    remote.post("master", value=1)
    strip.wait_for_hue(HUES[A])
    remote.post("freeze", value="toggle")
    strip.wait_for_hue(HUES[F])


def test_presets_and_controls_reach_the_hosted_plugin(serve, strip):
    remote = serve("demo", "--mute", "--loop", "--to", strip.target())
    before = remote.get()["plugin"]
    assert "bass" in remote.get("catalogue")["presets"]
    remote.post("preset", name="bass")
    assert remote.get()["plugin"]["highest_note"] < before["highest_note"]
    assert "gate" in remote.refuse("set", name="gate", value=1000)
    remote.post("set", name="source_id", value=7)
    remote.wait_for(lambda state: 7 in [source["id"] for source in state["sources"]])
    assert remote.process.stop() == 0


def test_the_page_has_a_policy_and_loopback_needs_no_token(listen):
    remote = listen()
    assert remote.url.startswith("http://127.0.0.1:") and not remote.token
    page = remote.request("GET", "/")
    assert page.getheader("Content-Type") == "text/html; charset=utf-8"
    policy = page.getheader("Content-Security-Policy")
    assert "default-src 'none'" in policy and "unsafe" not in policy
    assert remote.request("GET", "/api/blackout").getheader("Allow") == "POST"
    assert remote.request("GET", "/api/state", Host="other.example").status == 403
    foreign = remote.request("POST", "/api/blackout", '{"value":1}', Origin="http://other.example")
    assert foreign.status == 403 and not remote.get()["blackout"]


def test_another_machine_needs_the_printed_token(cleanup, serve):
    lan = Lan(cleanup)
    remote = serve("listen", web="0.0.0.0:8080")
    assert remote.url == f"http://{lan.DESK}:8080/?token={remote.token}"
    assert serve("listen", "--port", 7441, web="0.0.0.0:8081").token != remote.token
    unasked = serve("listen", "--port", 7442, web=8082)
    with lan.stage.entered():
        for path in ("/", "/api/state", "/api/state?token=" + "x" * 16):
            assert remote.request("GET", path).status == 401
        assert remote.request("POST", "/api/blackout", '{"value":1}').status == 401
        assert remote.request("GET", f"/?token={remote.token}").status == 200
        assert not remote.get()["blackout"]
        with pytest.raises(ConnectionRefusedError):
            socket.create_connection((lan.DESK, unasked.address[1]))


def test_a_restart_keeps_the_port_and_the_users_token(listen):
    port = free_port(socket.SOCK_STREAM)
    for _ in range(2):
        remote = listen(web=port, env={"CHORDLIGHT_TOKEN": TOKEN})
        assert remote.url == f"http://127.0.0.1:{port}/?token={TOKEN}"
        assert remote.request("GET", "/api/state", Connection="close").status == 401
        assert remote.process.stop() == 0


def test_mistakes_at_the_start_are_named_and_light_nothing(chordlight, listen, udp_receiver):
    lights = udp_receiver()
    command = ("demo", "--mute", "--to", f"ddp://127.0.0.1:{lights.port}")
    assert "in use" in chordlight.refuse(*command, "--web", listen().address[1])
    assert "in use" in chordlight.refuse(*command, "--osc", lights.port)
    assert "--web: the port" in chordlight.refuse(*command, "--web", "70000")
    assert "no IP address" in chordlight.refuse(*command, "--web", "stage:80")
    short = {"CHORDLIGHT_TOKEN": "short"}
    assert "CHORDLIGHT_TOKEN" in chordlight.refuse(*command, "--web", 0, env=short)
    lights.close()
    assert not lights.packets


def test_large_requests_are_refused(listen, connect):
    remote = listen()
    assert remote.request("POST", "/api/freeze", '{"value":1}'.ljust(4096)).status == 200
    assert remote.request("POST", "/api/freeze", **{"Content-Length": "4097"}).status == 413
    with pytest.raises(ConnectionError):
        remote.request("POST", "/api/freeze", iter([b'{"value":0}', b" " * 4096]))

    connection = connect(remote)
    connection.sendall(b"GET / HTTP/1.1\r\nHost: localhost\r\nA: " + b"a" * 40000 + b"\r\n\r\n")
    assert connection.recv(12) == b"HTTP/1.1 431"
    assert remote.get()["freeze"]


def test_stalled_browsers_hold_up_nothing_and_are_dropped(listen, band, strip, connect):
    remote = listen()
    deaf = connect(remote)
    deaf.setblocking(False)
    deaf.send(b"GET /style.css HTTP/1.1\r\nHost: localhost\r\n\r\n" * 5000)
    stalled = connect(remote)
    stalled.sendall(b"POST /api/master HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{")

    remote.post("blackout", value=True)
    strip.wait_for_black()
    remote.post("blackout", value=False)
    crowd = [connect(remote) for _ in range(30)]
    assert 0 < sum(map(is_served, crowd)) <= 24
    band.note = F
    strip.wait_for_hue(HUES[F])

    wait_until(lambda: is_closed(stalled) and all(map(is_closed, crowd)), "idle ones to be closed")
    assert remote.get()["master"] == 1
    connect(remote).sendall(b"GET / HT")
    assert remote.process.stop() == 0


def test_a_device_is_released_in_silence_but_never_in_a_blackout(listen, band, rig_path, strip):
    rig_path.write_text(f"[strip shelf]\nto = {strip.target()}\nrelease = 1 s\n")
    remote = listen()
    strip.wait_for_hue(HUES[A])
    band.close()
    remote.wait_for(lambda state: state["outputs"][0]["state"] == "released")
    remote.post("blackout", value=True)
    remote.wait_for(lambda state: state["outputs"][0]["state"] == "up")
    strip.wait_for_black()
