# SPDX-License-Identifier: ISC
"""What Wireshark's dissectors make of the packets."""

import re
import struct
from xml.etree import ElementTree

import pytest
from receivers import pattern
from support.process import require, run, wait_until

SETTINGS = [
    *("-n", "--enable-heuristic", "acn", "--enable-heuristic", "osc_udp"),
    *("-o", "acn.dmx_enable:TRUE", "-o", "acn.dmx_display_view:Decimal"),
    *("-o", "acn.dmx_display_zeros:TRUE"),
]


def pcap(port, packets):
    """A capture of raw IPv4, with the packets as datagrams on loopback."""
    data = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 228)
    loopback = bytes([127, 0, 0, 1])
    for packet in packets:
        udp = struct.pack(">HHHH", 50000, port, 8 + len(packet), 0) + packet
        ip = struct.pack(">BxH4xBB2x", 0x45, 20 + len(udp), 64, 17) + loopback * 2 + udp
        data += struct.pack("<8xII", len(ip), len(ip)) + ip
    return data


def shown(packet, name):
    return [field.get("show") for field in packet.iterfind(f".//field[@name='{name}']")]


def number(packet, name):
    return int(shown(packet, name)[0], 0)


@pytest.fixture
def dissect(send, udp_receiver, tmp_path):
    """Sends a frame to a URL, and returns the packets as tshark sees them on their usual port."""
    require("tshark")

    def packets(url, port):
        receiver = udp_receiver()
        sender = send(url.format(f"127.0.0.1:{receiver.port}"), motion="still")
        wait_until(lambda: receiver.packets, "a packet")
        sender.finish()
        receiver.close()
        path = tmp_path / "sent.pcap"
        path.write_bytes(pcap(port, receiver.packets))
        result = run("tshark", *SETTINGS, "-r", path, "-T", "pdml")
        assert result.returncode == 0, result.stderr
        assert not re.search("_ws.(expert|malformed)", result.stdout)
        return ElementTree.fromstring(result.stdout).findall("packet")

    return packets


def sacn_levels(packet):
    """Reads the table of levels, whose rows are such as "001-020:   1   2 |   3"."""
    rows = [re.match(r"\d+-\d+:(.*)", row) for row in shown(packet, "acn.dmx.data")]
    return bytes(int(level) for row in rows if row for level in re.findall(r"\d+", row[1]))


def test_tshark_reads_sacn(dissect):
    packets = dissect("sacn://{}?pixels=1500&universe=255&priority=150&sync_universe=9", 5568)
    frame = packets[:9]  # A sync packet follows, which tshark 4.0 does not know.
    assert [number(p, "acn.dmx.universe") for p in frame] == list(range(255, 264))
    assert b"".join(map(sacn_levels, frame)) == pattern(4500)
    assert {number(p, "acn.dmx.priority") for p in frame} == {150}
    assert {number(p, "acn.dmx.reserved") for p in frame} == {9}  # Now the sync universe.
    assert shown(frame[0], "acn.dmx.source_name") == ["chordlight"]
    assert [number(p, "acn.dmx.option_s") for p in (packets[0], packets[-1])] == [0, 1]
    assert sacn_levels(packets[-1]) == bytes(420)


def artnet_levels(packet):
    rows = packet.iterfind(".//field[@name='dmx_chan.data_filter']")
    return b"".join(bytes.fromhex(row.get("value")) for row in rows)


def test_tshark_reads_artnet(dissect):
    packets = dissect("artnet://{}?pixels=171&universe=255&sync=on", 6454)[:3]
    assert [number(p, "artnet.header.opcode") for p in packets] == [0x5000, 0x5000, 0x5200]
    assert [number(p, "artnet.output.universe") for p in packets[:2]] == [255, 256]
    assert [number(p, "artnet.output.length") for p in packets[:2]] == [510, 4]
    assert b"".join(map(artnet_levels, packets[:2])) == pattern(513) + b"\0"


def test_tshark_reads_osc(dissect):
    packets = dissect("osc://{}", 7440)
    assert shown(packets[0], "osc.message.header.path") == ["/chordlight/frame"]
    levels = [list(map(float, shown(p, "osc.message.float")[:12])) for p in packets]
    assert levels[0] == [0, 0, 0, 0, 0.5, 0, 0, 0, 0, 1, 0, 0] and levels[-1] == [0] * 12

    integers = (map(int, shown(p, "osc.message.int32")[:4]) for p in packets)
    tokens, goodbyes, source_ids, sequences = zip(*integers)
    assert len(set(tokens)) == 1 and set(source_ids) == {7}
    assert sequences == tuple(range(len(packets)))
    assert goodbyes[-4:] == (0, 1, 1, 1)
