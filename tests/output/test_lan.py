# SPDX-License-Identifier: ISC
"""Foreign receivers, multicast, broadcast and discovery, on a network of the test's own."""

import json
import socket
import struct
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from ola import Ola
from receivers import acn_layer, acn_root, pattern
from support.namespace import ip
from support.process import Chordlight, require, wait_until


@pytest.fixture
def ola(lan, spawn, cleanup):
    return Ola(lan, spawn, cleanup)


def assert_shown_then_black(ola, sender, levels_by_universe):
    for universe, levels in levels_by_universe.items():
        ola.wait_for(universe, levels)
    assert [line for line in sender.finish() if "sends on eth0" not in line] == []
    for universe in levels_by_universe:
        wait_until(lambda: not any(ola.levels(universe)), "black")


@pytest.mark.parametrize("host", ["192.0.2.2", ""], ids=["unicast", "multicast"])
def test_olad_shows_sacn(ola, send, host):
    ola.patch("E1.31", {0: 255, 1: 256})
    sender = send(f"sacn://{host}?pixels=171&universe=255&sync_universe=9", motion="still")
    assert_shown_then_black(ola, sender, {255: pattern(510), 256: pattern(513)[510:]})
    ola.process.wait_for("sent a termination for universe 256")


def test_olad_prefers_the_higher_priority_until_it_terminates(ola, send):
    ola.patch("E1.31", {0: 1})
    high = send("sacn://?pixels=1&priority=101", motion="still")
    ola.wait_for(1, pattern(3))
    low = send("sacn://?pixels=2", motion="still")
    assert ola.levels(1) == pattern(3)
    high.finish()
    assert_shown_then_black(ola, low, {1: pattern(6)})


@pytest.mark.parametrize("host", ["192.0.2.2", "192.0.2.255"], ids=["unicast", "broadcast"])
def test_olad_shows_artnet(ola, send, host):
    ola.patch("Art-?Net", {0: 3, 1: 4})
    sender = send(f"artnet://{host}?pixels=172&universe={0x123}&sync=on", motion="still")
    assert_shown_then_black(ola, sender, {3: pattern(510), 4: pattern(516)[510:]})


def test_olad_shows_opc(ola, lan, send):
    ola.patch("OPC Server", {5: 1})
    sender = send(f"opc://{lan.STAGE}?pixels=170&channel=5", motion="still")
    assert_shown_then_black(ola, sender, {1: pattern(510)})


def test_multicast_without_a_route_needs_an_interface(lan, send, send_frames, spawn, cleanup):
    ip("route delete default")
    refuse = Chordlight(send_frames, spawn).refuse
    assert "add interface=NAME" in refuse("require", "still", 3, "wled-audio://")
    assert '"eth9"; `ip link`' in refuse("require", "still", 3, "wled-audio://?interface=eth9")

    receiver = join(lan, cleanup, "239.0.0.1", 11988)
    sender = send("wled-audio://?interface=eth0")
    assert receiver.recv(99).startswith(b"00002\0")
    assert sender.finish() == []


def join(lan, cleanup, group, port):
    """Returns a socket on the stage that receives one multicast group."""
    with lan.stage.entered():
        receiver = cleanup.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
    receiver.bind((group, port))
    membership = struct.pack("4s4s", socket.inet_aton(group), socket.inet_aton(lan.STAGE))
    receiver.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, membership)
    receiver.settimeout(30)
    return receiver


@pytest.mark.parametrize(
    "url", ["sacn://?pixels=1", "wled-audio://", "artnet://255.255.255.255?pixels=1"]
)
def test_packets_for_a_whole_network_name_the_interface_that_they_take(lan, send, url):
    ip("link add wlan0 type veth peer name air")
    ip("address add 198.51.100.7/24 dev wlan0")
    ip("link set air up")
    ip("link set wlan0 up")
    ip("route replace default dev wlan0")
    (line,) = send(url).finish()
    assert "sends on wlan0;" in line and "add interface=NAME" in line
    assert send(url + ("&" if "?" in url else "?") + "interface=eth0").finish() == []


def test_sacn_multicast_announces_its_universes_in_pages(lan, send, cleanup):
    listener = join(lan, cleanup, "239.255.250.214", 5568)
    data = join(lan, cleanup, "239.255.0.40", 5568)
    unicast = send(f"sacn://{lan.STAGE}?pixels=1&universe=7")
    unicast.finish()
    sender = send("sacn://?pixels=172&universe=40&universe_size=1&sync_universe=9", motion="still")
    cid = data.recv(2000)[22:38]
    for page, universes in enumerate([range(40, 552), range(552, 556)]):
        listing = acn_layer(struct.pack(f">IBB{len(universes)}H", 1, page, 1, *universes))
        framing = acn_layer(struct.pack(">I64s4x", 2, b"chordlight") + listing)
        assert listener.recv(2000) == acn_root(8, cid, framing)
    sender.finish()


BUS_CONFIG = """<busconfig><listen>unix:path={}</listen><policy context="default">
<allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
</policy></busconfig>"""

WLED_SERVICE = """<service-group><name>wled-bar</name>
<service><type>_wled._tcp</type><port>80</port></service></service-group>"""

# The daemon's folders are fixed, so each gets its own in a mount namespace.
RUN_AVAHI = """mount -t tmpfs none /run && mount --bind "$1" /etc/avahi/services &&
exec avahi-daemon --file "$1/conf" --no-drop-root --no-chroot --no-rlimits"""


@pytest.fixture
def start_avahi(spawn, tmp_path):
    require("avahi-daemon", "dbus-daemon", "unshare")

    def start(name, bus_env=None, service=None):
        folder = tmp_path / name
        folder.mkdir()
        has_bus = "yes" if bus_env else "no"
        (folder / "conf").write_text(
            f"[server]\nhost-name={name}\nuse-ipv6=no\nenable-dbus={has_bus}\n"
            "[wide-area]\nenable-wide-area=no\n"
        )
        if service:
            (folder / "wled.service").write_text(service)
        return spawn("unshare", "--mount", "sh", "-c", RUN_AVAHI, "sh", folder, env=bus_env)

    return start


class WledInfo(BaseHTTPRequestHandler):
    def do_GET(self):
        assert self.path == "/json/info"
        leds = {"count": 144, "pwr": 0, "matrix": {"w": 18, "h": 8}, "lc": 3, "rgbw": True}
        info = {"ver": "0.15.0", "vid": 2412100, "leds": leds, "name": "Bar"}
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(info, separators=(",", ":")).encode())


def network_lines(result):
    """Leaves out any serial port that this machine really has."""
    return [line for line in result.stdout.splitlines() if "# serial: " not in line]


def test_discover_finds_wled_and_artnet(lan, start_avahi, spawn, cleanup, chordlight, tmp_path):
    (tmp_path / "bus.conf").write_text(BUS_CONFIG.format(tmp_path / "bus"))
    bus_env = {"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={tmp_path}/bus"}
    bus = spawn("dbus-daemon", "--config-file", tmp_path / "bus.conf", "--print-address")
    bus.wait_for("unix:")
    desk_avahi = start_avahi("desk", bus_env)
    with lan.stage.entered():
        stage_avahi = start_avahi("stage", service=WLED_SERVICE)
        server = cleanup.enter_context(HTTPServer(("", 80), WledInfo, bind_and_activate=False))
    server.socket.bind((lan.STAGE, 80))  # Its own way to bind looks the host's name up.
    server.server_activate()
    threading.Thread(target=server.serve_forever, args=[0.01]).start()
    cleanup.callback(server.shutdown)
    Ola(lan, spawn, cleanup).patch("Art-?Net", {0: 3})
    desk_avahi.wait_for("startup complete")
    stage_avahi.wait_for("successfully established")

    expected = {
        "--to 'ddp://192.0.2.2?width=18&height=8&order=rgbw'  # WLED: wled-bar",
        "--to 'artnet://192.0.2.2?universe=291&pixels=170'  # Art-Net: Far node (check pixels=)",
    }
    found = []

    def finds_both():
        found[:] = network_lines(chordlight.run("discover", "--seconds", 0.5, env=bus_env))
        return expected <= set(found)

    wait_until(finds_both, lambda: f"{expected} in {found}")
    assert len(found) == len(set(found))
    for line in expected:
        chordlight.run("test", "--duration", 0.1, "--to", line.split("'")[1])


def test_discover_says_what_it_could_not_search(lan, chordlight, tmp_path):
    ip("link set eth0 down")
    result = chordlight.run("discover", env={"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={tmp_path}/no"})
    assert not network_lines(result)
    assert "start avahi-daemon" in result.stderr and "no network is up" in result.stderr
