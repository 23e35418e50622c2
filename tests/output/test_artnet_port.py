# SPDX-License-Identifier: ISC
"""Art-Net leaves from port 6454, and takes nothing from other programs on this machine."""

import select
import socket

import pytest
from support.process import wait_until

PORT = 6454


@pytest.fixture
def listen(lan, cleanup):
    """Opens a socket on the desk, or on another host."""

    def open_socket(address="", is_shared=True, host=lan.desk, family=socket.AF_INET):
        with host.entered():
            listener = cleanup.enter_context(socket.socket(family, socket.SOCK_DGRAM))
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, is_shared)
        listener.bind((address, PORT))
        listener.settimeout(30)
        return listener

    return open_socket


@pytest.fixture
def node(lan, listen):
    return listen(host=lan.stage)


def is_readable(listener):
    return select.select([listener], [], [], 0)[0]


def sources_from_now_on(node, count=10):
    """Returns the universe, address and port of the next packets."""
    while is_readable(node):
        node.recv(999)
    received = [node.recvfrom(999) for _ in range(count)]
    return {(packet[14], *source) for packet, source in received}


@pytest.mark.parametrize("host", ["192.0.2.2", "192.0.2.255"], ids=["unicast", "broadcast"])
def test_every_output_sends_from_the_port(lan, send, node, host):
    sender = send(*(f"artnet://{host}?pixels=1&universe={universe}" for universe in (3, 4)))
    wanted = {(3, lan.DESK, PORT), (4, lan.DESK, PORT)}
    wait_until(lambda: sources_from_now_on(node) == wanted, "both universes from the port")
    assert sender.finish() == []


@pytest.mark.parametrize(
    "address, family",
    [("", socket.AF_INET), ("192.0.2.1", socket.AF_INET), ("::", socket.AF_INET6)],
)
def test_a_listener_keeps_the_replies_of_the_same_node(lan, send, listen, node, address, family):
    listener = listen(address, family=family)
    sender = send(f"artnet://{lan.STAGE}?pixels=1")
    assert sources_from_now_on(node) == {(0, lan.DESK, PORT)}
    node.sendto(b"reply", (lan.DESK, PORT))
    assert listener.recv(99) == b"reply"
    assert sender.finish() == []


def test_a_listener_may_come_and_go_during_the_show(lan, send, listen, node):
    sender = send(f"artnet://{lan.STAGE}?pixels=1")
    node.recv(999)
    listener = listen()
    wait_until(lambda: node.sendto(b"reply", (lan.DESK, PORT)) and is_readable(listener), "a reply")
    assert sources_from_now_on(node) == {(0, lan.DESK, PORT)}
    listener.close()
    node.close()
    sender.wait_for("nothing listens there")
    sender.finish()


def test_a_node_that_talks_back_is_still_missed_when_it_goes(lan, send, node):
    sender = send(f"artnet://{lan.STAGE}?pixels=1")
    source = node.recvfrom(999)[1]
    for _ in range(20):
        node.sendto(b"Art-Net\0\0\x20\0\x0e\0\0", source)  # An ArtPoll.
    node.close()
    sender.wait_for("nothing listens there")
    sender.finish()


def test_a_program_that_keeps_the_port_to_itself_is_named(lan, send, listen, node):
    listener = listen(is_shared=False)
    sender = send(f"artnet://{lan.STAGE}?pixels=1")
    assert node.recvfrom(999)[1][1] != PORT
    listener.close()
    wait_until(lambda: sources_from_now_on(node, 1) == {(0, lan.DESK, PORT)}, "the port")
    (line,) = sender.finish()
    assert "cannot send from UDP port 6454, which another program keeps to itself" in line


@pytest.mark.parametrize("host", ["127.0.0.1", "127.0.0.9", "192.0.2.1"])
def test_the_port_stays_free_for_a_receiver_on_this_machine(send, listen, host):
    sender = send(f"artnet://{host}?pixels=1")
    sender.wait_for("nothing listens there")
    assert listen(is_shared=False).recv(999).startswith(b"Art-Net\0")
    sender.finish()
