# SPDX-License-Identifier: ISC
"""Running programs, and waiting for what they do."""

import os
import shutil
import signal
import subprocess
import tempfile
import time

import pytest

# Only there to end a hang: the machine may be busy.
PATIENCE_SECONDS = 30


def require(*tools):
    """Skips the test unless all the tools are installed."""
    for tool in tools:
        if not shutil.which(tool):
            pytest.skip(f"{tool} is not installed")


def wait_until(condition, what, seconds=PATIENCE_SECONDS):
    """Returns the first true result of condition(). `what` may be a function."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"never saw {what() if callable(what) else what}"
        time.sleep(0.01)
    return result


def run(*command, env=None, **options):
    """Runs a program to its end and captures its text. `env` adds to the environment."""
    defaults = {"capture_output": True, "text": True, "timeout": 4 * PATIENCE_SECONDS}
    return subprocess.run(
        list(map(str, command)), env=os.environ | (env or {}), **(defaults | options)
    )


class Process:
    """A program in the background, whose standard output and error are collected."""

    def __init__(self, *command, env=None, **options):
        self._log = tempfile.TemporaryFile("a+b")
        streams = {"stdin": subprocess.PIPE, "stdout": self._log, "stderr": self._log}
        self.popen = subprocess.Popen(
            list(map(str, command)), env=os.environ | (env or {}), **(streams | options)
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            self.stop()
        finally:
            with self.popen, self._log:
                self.popen.kill()

    @property
    def output(self):
        size = os.fstat(self._log.fileno()).st_size
        return os.pread(self._log.fileno(), size, 0).decode(errors="replace")

    def wait_for(self, text, count=1):
        """Waits until the program has printed some text so many times."""
        wait_until(lambda: self.output.count(text) >= count, lambda: f"{text!r} in {self.output!r}")

    def wait(self):
        """Returns the exit status, which is minus the signal's number if one killed it."""
        return self.popen.wait(PATIENCE_SECONDS)

    def stop(self, number=signal.SIGTERM):
        self.popen.send_signal(number)
        return self.wait()


class Chordlight:
    """The chordlight program at a path. `prefix` is a command to run it under."""

    def __init__(self, path, spawn, prefix=()):
        self.path = path
        self._command = (*prefix, path)
        self._spawn = spawn

    def start(self, *arguments, **options):
        """Returns it as a Process."""
        return self._spawn(*self._command, *arguments, **options)

    def run(self, *arguments, **options):
        """Asserts that it succeeds, and returns the CompletedProcess."""
        result = run(*self._command, *arguments, **options)
        assert result.returncode == 0, result.stderr
        return result

    def refuse(self, *arguments, **options):
        """Asserts that it fails with one line of error, and returns that line."""
        result = run(*self._command, *arguments, **options)
        assert result.returncode in (1, 2), result.stderr
        assert result.stderr.startswith("chordlight: ") and result.stderr.count("\n") == 1
        return result.stderr.strip()
