# SPDX-License-Identifier: ISC
"""Private PulseAudio and PipeWire servers that need no sound card."""

from pathlib import Path

from support.process import require, run, wait_until


def isolated_env(folder):
    """Returns an environment that keeps the machine's own sound systems out of reach."""
    (folder / "alsa.conf").touch()
    (folder / "pulse").mkdir()
    nowhere = f"unix:path={folder}/none"
    return {
        "PULSE_SERVER": f"unix:{folder}/pulse/native",
        "JACK_DEFAULT_SERVER": "chordlight-none",
        "JACK_NO_START_SERVER": "1",
        "ALSA_CONFIG_PATH": str(folder / "alsa.conf"),
        "DBUS_SESSION_BUS_ADDRESS": nowhere,
        "DBUS_SYSTEM_BUS_ADDRESS": nowhere,
    } | dict.fromkeys(("HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_STATE_HOME"), str(folder))


class SoundServer:
    """A server of PulseAudio's protocol. It starts with no device. Give its `env` to clients."""

    def __init__(self, spawn, env):
        require("pactl", "pacat")
        self.env = env
        self._spawn = spawn
        self.start()

    def start(self):
        self._launch()
        wait_until(lambda: run("pactl", "info", env=self.env).returncode == 0, "the sound server")

    def control(self, *arguments):
        return run("pactl", *arguments, env=self.env).stdout.strip()

    def _load(self, source, *module):
        number = self.control("load-module", *module)
        wait_until(lambda: f"\t{source}\t" in self.control("list", "short", "sources"), source)
        return number

    def add_sink(self, name, *options):
        """Returns the module's number, for remove()."""
        sink = ("module-null-sink", f"sink_name={name}", "norewinds=1", *options)
        return self._load(f"{name}.monitor", *sink)

    def add_source(self, name, path):
        """Adds an input that is no monitor, and that hears a file."""
        self.add_sink(f"{name}-room")
        self.play(path, f"{name}-room")
        options = (f"source_name={name}", f"master={name}-room.monitor")
        return self._load(name, "module-remap-source", *options)

    def remove(self, module):
        self.control("unload-module", module)

    def set_default(self, kind, name):
        def is_set():
            self.control(f"set-default-{kind}", name)
            return self.control(f"get-default-{kind}") == name

        wait_until(is_set, f"{name} as the default {kind}")

    def play(self, path, sink, *options):
        """Plays a WAV, or bare samples with the options that describe them."""
        words = ("--latency-msec=200", "-d", sink, *(options or ["--file-format"]), path)
        return self._spawn("pacat", *words, env=self.env)


class PulseAudio(SoundServer):
    def _launch(self):
        require("pulseaudio")
        socket = self.env["PULSE_SERVER"].removeprefix("unix:")
        self.process = self._spawn(
            *("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm"),
            *("-L", f"module-native-protocol-unix socket={socket} auth-anonymous=1"),
            env=self.env,
        )


class PipeWire(SoundServer):
    # In place of WirePlumber's own files, which would look for cards, cameras and Bluetooth.
    SCRIPTS = {
        "main": "load_module('metadata')\ndevice_defaults.enable()\nstream_defaults.enable()\n",
        "bluetooth": "",
    }

    def __init__(self, spawn, env):
        require("pipewire", "pipewire-pulse", "wireplumber")
        for part, script in self.SCRIPTS.items():
            folder = Path(env["XDG_CONFIG_HOME"], "wireplumber", f"{part}.lua.d")
            folder.mkdir(parents=True)
            (folder / "90-enable-all.lua").write_text(script)
        spawn("pipewire", env=env)
        wait_until(Path(env["XDG_RUNTIME_DIR"], "pipewire-0").exists, "PipeWire's socket")
        spawn("wireplumber", env=env)
        super().__init__(spawn, env)

    def _launch(self):
        self.process = self._spawn("pipewire-pulse", env=self.env)
