# SPDX-License-Identifier: ISC
"""The plugin in Carla's engine and in lv2lint. Debian has neither, so CI does not run these.

CARLA_LIBRARY is the path of libcarla_standalone2.so.
"""

import ctypes
import os

import pytest
from support.process import require, run, wait_until

# From Carla's CarlaBackend.h.
BINARY_POSIX64 = 2
PLUGIN_LADSPA, PLUGIN_LV2 = 2, 4
OPTION_PROCESS_MODE, OPTION_TRANSPORT_MODE = 1, 2
PATCHBAY = 3
TRANSPORT_INTERNAL = 1
PATCHBAY_CLIENT_ADDED, PATCHBAY_PORT_ADDED = 20, 24
CONTROL_INDEX_CV = 130
DEFAULT_PLUGIN_OPTIONS = 0x10000

SINE, CHORDLIGHT, AMPLIFIER = range(3)
CALLBACK = ctypes.CFUNCTYPE(
    None, ctypes.c_void_p, *5 * [ctypes.c_int], ctypes.c_float, ctypes.c_char_p
)


class Carla:
    """A 440 Hz sine, a Chordlight plugin and an amplifier, in patchbay mode."""

    def __init__(self, uri):
        if "CARLA_LIBRARY" not in os.environ:
            pytest.skip("CARLA_LIBRARY is not set")
        self._library = ctypes.CDLL(os.environ["CARLA_LIBRARY"])
        self._library.carla_standalone_host_init.restype = ctypes.c_void_p
        self._handle = ctypes.c_void_p(self._library.carla_standalone_host_init())
        self._callback = CALLBACK(self._note_ports)
        self._plugins, self._ports = {}, {}
        self.call("set_engine_callback", self._callback, None)
        self.call("set_engine_option", OPTION_PROCESS_MODE, PATCHBAY, b"")
        self.call("set_engine_option", OPTION_TRANSPORT_MODE, TRANSPORT_INTERNAL, b"")
        assert self.call("engine_init", b"JACK", b"test")
        self._add(PLUGIN_LADSPA, b"/usr/lib/ladspa/sine.so", b"sine_fcac")
        self._add(PLUGIN_LV2, b"", uri.encode())
        self._add(PLUGIN_LADSPA, b"/usr/lib/ladspa/amp.so", b"amp_mono")
        self.set(CHORDLIGHT, b"Send", 0)
        for plugin in (SINE, CHORDLIGHT, AMPLIFIER):
            self.call("set_active", plugin, True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        assert self.call("engine_close")

    def call(self, name, *arguments, returns=ctypes.c_bool):
        function = getattr(self._library, f"carla_{name}")
        function.restype = returns
        return function(self._handle, *arguments)

    def _note_ports(self, _, action, client, port, plugin, _group, _value, name):
        if action == PATCHBAY_CLIENT_ADDED:
            self._plugins[client] = plugin
        elif action == PATCHBAY_PORT_ADDED:
            self._ports[self._plugins.get(client), name.decode()] = (client, port)

    def _add(self, kind, path, label):
        details = (path, None, label, ctypes.c_int64(0), None, DEFAULT_PLUGIN_OPTIONS)
        assert self.call("add_plugin", BINARY_POSIX64, kind, *details), label

    def _find(self, plugin, name):
        count = self.call("get_parameter_count", plugin, returns=ctypes.c_uint32)
        info = ctypes.POINTER(ctypes.c_char_p)  # Its first member is the name.
        names = [self.call("get_parameter_info", plugin, i, returns=info)[0] for i in range(count)]
        return names.index(name)

    def set(self, plugin, name, value):
        self.call("set_parameter_value", plugin, self._find(plugin, name), ctypes.c_float(value))

    def get(self, plugin, name):
        self.call("engine_idle")
        index = self._find(plugin, name)
        return self.call("get_current_parameter_value", plugin, index, returns=ctypes.c_float)

    def wait_for(self, plugin, name, value):
        wait_until(lambda: abs(self.get(plugin, name) - value) < 0.1, f"{name} near {value}")

    def map_gain(self, control):
        self.call("set_parameter_mapped_control_index", AMPLIFIER, 0, control)
        self.call("set_parameter_mapped_range", AMPLIFIER, 0, ctypes.c_float(0), ctypes.c_float(1))

    def connect(self, source, destination):
        assert {source, destination} <= self._ports.keys()
        assert self.call("patchbay_connect", False, *self._ports[source], *self._ports[destination])


@pytest.fixture(autouse=True)
def lv2_path(build_dir, monkeypatch):
    monkeypatch.setenv("LV2_PATH", f"{build_dir / 'lv2'}:/usr/lib/lv2")


@pytest.fixture
def jack_in_this_process(jack, monkeypatch):
    for name, value in jack.env.items():
        monkeypatch.setenv(name, value)


@pytest.mark.usefixtures("jack_in_this_process")
@pytest.mark.parametrize(
    "name, audio_in, control, output, gain_in",
    [
        ("mono", "In", 102 + 9, "events-out", "events-in"),
        ("stereo", "In left", 102 + 9, "events-out", "events-in"),
        ("cv", "In", CONTROL_INDEX_CV, "CV A", "Gain"),
    ],
)
def test_the_level_of_a_drives_an_amplifier(name, audio_in, control, output, gain_in):
    with Carla(f"urn:chordlight:{name}") as carla:
        carla.map_gain(control)
        carla.connect((CHORDLIGHT, output), (AMPLIFIER, gain_in))
        carla.connect((SINE, "Output"), (CHORDLIGHT, audio_in))
        for hertz, level in ((440, 1), (261.6, 0), (440, 1)):
            carla.set(SINE, b"Frequency", hertz)
            carla.wait_for(CHORDLIGHT, b"Level A", level)
            carla.wait_for(AMPLIFIER, b"Gain", level)


@pytest.mark.parametrize("name", ["mono", "stereo", "cv"])
def test_lv2lint_finds_no_error(name):
    require("lv2lint", "unshare", "xvfb-run")
    result = run("unshare", "-rn", "xvfb-run", "-a", "lv2lint", f"urn:chordlight:{name}")
    assert result.returncode == 0 and "FAIL" not in result.stdout, result.stdout
