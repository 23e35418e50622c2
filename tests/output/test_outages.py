# SPDX-License-Identifier: ISC
"""Outages that take many seconds to notice. Not part of `meson test`: see docs/outputs.md."""

import socket

from receivers import Sender
from support.namespace import Host, ip
from support.process import run, wait_until


def test_a_pulled_cable_is_logged_once_each_way(lan, send, tcp_server, cleanup):
    with lan.stage.entered():
        server = tcp_server(7890, lan.STAGE)
        strip = cleanup.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
    strip.bind((lan.STAGE, 4048))
    sender = send(f"ddp://{lan.STAGE}?pixels=1000", f"opc://{lan.STAGE}?pixels=100")
    server.wait_for_more(1)

    with lan.stage.entered():
        ip("link set eth0 down")
    sender.wait_for("is down", 2)
    server.close()
    with lan.stage.entered():
        ip("link set eth0 up")
        rebooted = tcp_server(7890, lan.STAGE)
    sender.wait_for("is up", 2)
    rebooted.wait_for_more(1)
    assert len(sender.finish()) == 4


def test_a_tcp_peer_that_vanishes_without_a_word_is_dialled_again(lan, send, tcp_server):
    with lan.stage.entered():
        server = tcp_server(7890, lan.STAGE)
    sender = send(f"opc://{lan.STAGE}?pixels=100")
    server.wait_for_more(1)
    with lan.stage.entered():
        ip("address flush dev eth0")
    wait_until(lambda: "SYN-SENT" in run("ss", "-tn").stdout, "a new connection")
    assert len(sender.finish()) == 1


def test_a_name_is_followed_to_its_new_address(send_frames, spawn, udp_receiver, cleanup, tmp_path):
    cleanup.enter_context(Host(cleanup).entered())
    hosts = tmp_path / "hosts"
    hosts.write_text("127.0.0.2 strip\n")
    receiver = udp_receiver()
    with_hosts = ("unshare", "--mount", "sh", "-c", 'mount --bind "$0" /etc/hosts && exec "$@"')
    url = f"ddp://strip:{receiver.port}?pixels=1"
    sender = Sender(spawn(*with_hosts, hosts, send_frames, "require", "moving", 3, url))
    sender.wait_for("is down")
    hosts.write_text("127.0.0.1 strip\n")
    sender.wait_for("is up")
    assert receiver.packets and len(sender.finish()) == 2
