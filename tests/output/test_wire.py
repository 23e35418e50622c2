# SPDX-License-Identifier: ISC
"""Every protocol, byte for byte, against the layouts that its receivers read."""

import fcntl
import struct
import termios
from concurrent.futures import ThreadPoolExecutor

import pytest
from receivers import acn_layer, acn_root, pattern
from support.process import wait_until

# Around a full universe and a full packet of each protocol, and with one pixel left for the last.
RGB_COUNTS = [1, 170, 171, 480, 481, 488, 489, 490, 491, 979, 1500]
RGBW_COUNTS = [1, 128, 129, 360, 361, 366, 367, 368, 1500]
SHAPES = pytest.mark.parametrize("size, counts", [(3, RGB_COUNTS), (4, RGBW_COUNTS)])


def pieces(data, size):
    return [data[i:][:size] for i in range(0, len(data), size)]


def close_all(receivers):
    """Each waits a moment for stragglers, so they do it together."""
    with ThreadPoolExecutor(len(receivers)) as pool:
        list(pool.map(lambda receiver: receiver.close(), receivers))


def ddp(data, size, number):
    kind = {3: 0x0B, 4: 0x1B}[size]
    parts = pieces(data, 1440)
    flags = [0x40] * (len(parts) - 1) + [0x41]
    sequence = [(number * len(parts) + i) % 15 + 1 for i in range(len(parts))]
    return [
        struct.pack(">BBBBIH", flags[i], sequence[i], kind, 1, i * 1440, len(part)) + part
        for i, part in enumerate(parts)
    ]


def sacn_packet(cid, universe, part, number, priority=100, sync=0, options=0):
    dmp = acn_layer(struct.pack(">BBHHHB", 2, 0xA1, 0, 1, len(part) + 1, 0) + part)
    framing = struct.pack(">I64sBHBBH", 2, b"chordlight", priority, sync, number, options, universe)
    return acn_root(4, cid, acn_layer(framing + dmp))


def artnet_packet(universe, part, number):
    part += bytes(len(part) % 2)
    address = struct.pack("<BBH", number % 255 + 1, 0, universe)
    return b"Art-Net\0\0\x50\0\x0e" + address + struct.pack(">H", len(part)) + part


def artnet(data, size, number):
    parts = pieces(data, 512 // size * size)
    return [artnet_packet(i, part, number) for i, part in enumerate(parts)]


def wled(data, size, number):
    if len(data) <= 1470:
        return [(bytes([size - 1, 2]) + data).ljust({3: 5, 4: 7}[size], b"\0")]
    step = {3: 489, 4: 367}[size]
    return [
        (struct.pack(">BBH", size + 1, 2, i * step) + part).ljust(size + 5, b"\0")
        for i, part in enumerate(pieces(data, step * size))
    ]


def tpm2net(data, size, number):
    count = -(-len(data) // 1464)
    parts = pieces(data, -(-len(data) // size // count) * size)
    return [
        struct.pack(">BBHBB", 0x9C, 0xDA, len(part), i + 1, count) + part + b"\x36"
        for i, part in enumerate(parts)
    ]


def colorchord(data, size, number):
    return [bytes(3) + data]


def opc(data):
    return struct.pack(">BBH", 9, 0, len(data)) + data


def adalight(data):
    high, low = divmod(len(data) // 3 - 1, 256)
    return b"Ada" + bytes([high, low, high ^ low ^ 0x55]) + data


def tpm2(data):
    return struct.pack(">BBH", 0xC9, 0xDA, len(data)) + data + b"\x36"


def enttec(data):
    data = data.ljust(24, b"\0")
    return struct.pack("<BBHB", 0x7E, 6, len(data) + 1, 0) + data + b"\xe7"


def opendmx(data):
    return b"\0" + data.ljust(512, b"\0")


@pytest.fixture
def datagrams(send, udp_receiver):
    """Sends one frame to each URL, whose {} is the receiver, and returns the lists of packets."""

    def collect(urls, pixel_size=3):
        receivers = [udp_receiver() for _ in urls]
        urls = [url.format(f"127.0.0.1:{r.port}") for url, r in zip(urls, receivers)]
        sender = send(*urls, motion="still", pixel_size=pixel_size)
        wait_until(lambda: all(r.packets for r in receivers), "a packet for each")
        assert [line for line in sender.finish() if "WLED 0.14" not in line] == []
        close_all(receivers)
        return [receiver.packets for receiver in receivers]

    return collect


def assert_run(packets, size, encode, ending=()):
    """The frame and perhaps its keep-alives, three of black, then a frame for each `ending`."""
    lit, dark = pattern(size), bytes(size)
    expected = []
    for lit_count in range(1, 100):
        frames = [(lit, {})] * lit_count + [(dark, {})] * 3 + [(dark, e) for e in ending]
        expected = [p for n, (data, more) in enumerate(frames) for p in encode(data, n, **more)]
        if len(expected) >= len(packets):
            break
    assert packets == expected


@SHAPES
@pytest.mark.parametrize("encode", [ddp, artnet, wled, tpm2net, colorchord])
def test_datagrams_hold_the_frame_and_then_black(datagrams, encode, size, counts):
    runs = datagrams([f"{encode.__name__}://{{}}?pixels={count}" for count in counts], size)
    for count, packets in zip(counts, runs):
        assert_run(packets, count * size, lambda data, number: encode(data, size, number))
        assert encode is colorchord or max(map(len, packets)) <= 1472


@pytest.mark.parametrize("packet_count", [1, 2, 7, 10, 11, 15, 16])
def test_ddp_is_numbered_to_suit_both_fpp_and_wled(send, udp_receiver, packet_count):
    receiver = udp_receiver()
    sender = send(f"ddp://127.0.0.1:{receiver.port}?pixels={480 * packet_count}")
    wait_until(lambda: len(receiver.packets) >= 16 * packet_count, "a round of the numbers")
    sender.finish()
    numbered = [(p[1], p[0] & 1) for p in receiver.packets[: 16 * packet_count] if p[1]]
    assert numbered or packet_count > 10

    # FPP counts any step but one as an error. WLED drops the four numbers before the last push's.
    assert all(b == a % 15 + 1 for (a, _), (b, _) in zip(numbered, numbered[1:]))
    pushed = None
    for number, is_push in numbered:
        assert not pushed or (pushed - number) % 15 not in (1, 2, 3, 4)
        pushed = number if is_push else pushed


TERMINATED = [{"options": 0x40}] * 3


@pytest.mark.parametrize("size, counts", [(3, RGB_COUNTS), (4, RGBW_COUNTS), (1, [1, 512, 513])])
def test_sacn_sends_black_and_then_terminates(datagrams, size, counts):
    runs = datagrams([f"sacn://{{}}?pixels={count}" for count in counts], size)
    for count, packets in zip(counts, runs):

        def encode(data, number, options=0):
            parts = enumerate(pieces(data, 512 // size * size), 1)
            return [sacn_packet(packets[0][22:38], *p, number, options=options) for p in parts]

        assert_run(packets, count * size, encode, TERMINATED)


def test_sacn_takes_its_options(datagrams):
    query = "pixels=171&universe=63998&universe_size=512&priority=200&sync_universe=700"
    (packets,) = datagrams(["sacn://{}?" + query])
    cid = packets[0][22:38]

    def encode(data, number, options=0):
        parts = enumerate(pieces(data, 512), 63998)
        sync = acn_root(8, cid, acn_layer(struct.pack(">IBHH", 1, number, 700, 0)))
        data_packets = [sacn_packet(cid, *p, number, 200, 700, options) for p in parts]
        return data_packets + ([] if options else [sync])

    assert_run(packets, 513, encode, TERMINATED)


def test_a_frame_of_many_batches_is_sent_whole(datagrams):
    counts = [170 * 64, 170 * 64 + 1]
    runs = datagrams([f"artnet://{{}}?pixels={count}" for count in counts])
    for count, packets in zip(counts, runs):
        first = artnet(pattern(count * 3), 3, 0)
        assert packets[: len(first)] == first


def test_the_cid_outlasts_a_restart_and_differs_between_targets(send, udp_receiver):
    receiver = udp_receiver()

    def cid(universe, priority):
        url = f"sacn://127.0.0.1:{receiver.port}?pixels=1&universe={universe}&priority={priority}"
        start = len(receiver.packets)
        sender = send(url)
        lit = wait_until(lambda: [p for p in receiver.packets[start:] if p[126]], "light")
        sender.finish()
        return lit[0][22:38]

    first = cid(1, 100)
    assert cid(1, 100) == first
    assert len({first, cid(2, 100), cid(1, 99)}) == 3


def test_artsync_follows_each_frame(datagrams):
    (packets,) = datagrams(["artnet://{}?pixels=171&universe=4095&sync=on"])

    def encode(data, number):
        parts = enumerate(pieces(data, 510), 4095)
        return [artnet_packet(*p, number) for p in parts] + [b"Art-Net\0\0\x52\0\x0e\0\0"]

    assert_run(packets, 513, encode)


def test_colorchord_skips_as_many_bytes_as_asked(datagrams):
    runs = datagrams([f"colorchord://{{}}?pixels=2&skip={skip}" for skip in (0, 1)])
    assert [packets[0] for packets in runs] == [pattern(6), b"\0" + pattern(6)]


def test_wled_audio_sync_holds_the_music_and_then_silence(datagrams):
    (packets,) = datagrams(["wled-audio://{}"])
    layout = "<6s2xffBx16s2xff"
    bands = bytes([64] + [0] * 14 + [127])
    assert packets[0] == struct.pack(layout, b"00002", 127.5, 127.5, 1, bands, 4080, 221)
    assert packets[-1] == struct.pack(layout, b"00002", 0, 0, 0, b"", 0, 1)


def assert_stream(data, size, encode):
    lit, dark = encode(pattern(size)), encode(bytes(size))
    count = len(data) // len(lit)
    assert data in [lit * (count - n) + dark * n for n in (1, 2, 3) if n < count]


@SHAPES
def test_opc_holds_the_frame_and_then_black(send, tcp_server, size, counts):
    servers = {count: tcp_server() for count in counts}
    urls = [f"opc://127.0.0.1:{s.port}?pixels={count}&channel=9" for count, s in servers.items()]
    sender = send(*urls, motion="still", pixel_size=size)
    wait_until(lambda: all(server.data for server in servers.values()), "a frame for each")
    assert sender.finish() == []
    close_all(servers.values())
    for count, server in servers.items():
        assert_stream(server.data, count * size, opc)


@pytest.mark.parametrize(
    "encode, options, size, counts",
    [
        (adalight, "&baud=3000000&boot_ms=0", 3, RGB_COUNTS + [256, 257]),
        (tpm2, "&baud=3000000&boot_ms=0", 3, RGB_COUNTS),
        (tpm2, "&baud=3000000&boot_ms=0", 4, [1, 1500]),
        (enttec, "", 1, [1, 24, 25, 255, 510, 512]),
        (opendmx, "", 1, [1, 510, 512]),
    ],
)
def test_serial_lines_hold_the_frame_and_then_black(
    send, serial_device, encode, options, size, counts
):
    devices = {count: serial_device(f"tty{count}") for count in counts}
    urls = [f"{encode.__name__}:{d.path}?pixels={n}{options}" for n, d in devices.items()]
    sender = send(*urls, motion="still", pixel_size=size)
    wait_until(lambda: all(device.data for device in devices.values()), "a frame for each")
    assert sender.finish() == []
    close_all(devices.values())
    for count, device in devices.items():
        assert_stream(device.data, count * size, encode)


@pytest.mark.parametrize(
    "url, baud, stop_bits",
    [
        ("adalight:{}?boot_ms=0&", 115200, 1),
        ("tpm2:{}?baud=1234567&boot_ms=0&", 1234567, 1),
        ("opendmx:{}?", 250000, 2),
    ],
)
def test_the_line_is_set_to_any_rate(send, serial_device, url, baud, stop_bits):
    tcgets2 = 0x802C542A
    device = serial_device()
    sender = send(url.format(device.path) + "pixels=1")
    device.wait_for_more(1)
    flags, rate = struct.unpack("=8xI28xI", fcntl.ioctl(device.slave, tcgets2, bytes(44)))
    assert (rate, 2 if flags & termios.CSTOPB else 1) == (baud, stop_bits)
    sender.finish()
