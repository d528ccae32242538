"""A process that prints lines of JSON, held to a deadline and a cap on memory. Linux only."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from select import select
from signal import SIGKILL
from subprocess import DEVNULL, PIPE, Popen
from tempfile import TemporaryFile
from time import monotonic
from typing import Any

from harness.queries import ROOT

POLL_SECONDS = 0.1


class StoppedError(Exception):
    """The process will give no more lines, for the reason in the message."""


class Child:
    """A running engine. `stop` must be called."""

    def __init__(self, command: Sequence[str], scratch: Path, memory_bytes: int) -> None:
        """Start it. Its temporary files go to `scratch`, since a killed process leaves them."""
        self.memory_bytes = memory_bytes
        self.pending = b""
        self.errors = TemporaryFile()  # noqa: SIM115 (`stop` closes it)
        self.process = Popen(
            command,
            cwd=ROOT,
            env=os.environ | {"TMPDIR": str(scratch)},
            stdin=DEVNULL,
            stdout=PIPE,
            stderr=self.errors,
        )

    def line(self, seconds: float) -> dict[str, Any]:
        """The next line, or `StoppedError`."""
        assert self.process.stdout
        deadline = monotonic() + seconds

        while b"\n" not in self.pending:
            if monotonic() > deadline:
                raise StoppedError(f"timeout: over {seconds:g} s")
            # An rlimit would count the terabytes that Ladybug maps and never touches.
            if self._resident_bytes() > self.memory_bytes:
                raise StoppedError(f"memory: over {self.memory_bytes / 2**30:g} GB")

            if select([self.process.stdout], [], [], POLL_SECONDS)[0]:
                chunk = os.read(self.process.stdout.fileno(), 1 << 16)
                if not chunk:
                    raise StoppedError(self._last_words())
                self.pending += chunk

        line, _, self.pending = self.pending.partition(b"\n")
        try:
            return dict(json.loads(line))
        except ValueError as error:
            raise StoppedError(f"not JSON: {line[:80]!r}") from error

    def stop(self) -> float:
        """End the process, and return its peak memory in MB."""
        assert self.process.stdout
        # `Popen.kill` may reap the process, and its rusage would be lost.
        os.kill(self.process.pid, SIGKILL)
        _, self.process.returncode, usage = os.wait4(self.process.pid, 0)

        self.process.stdout.close()
        self.errors.close()
        return usage.ru_maxrss / 1024

    def _resident_bytes(self) -> int:
        pages = Path(f"/proc/{self.process.pid}/statm").read_text().split()[1]
        return int(pages) * os.sysconf("SC_PAGE_SIZE")

    def _last_words(self) -> str:
        self.errors.seek(0)
        words = self.errors.read().decode(errors="replace").strip()
        if words.startswith("Traceback"):
            return words.splitlines()[-1]
        return words or "ended without a message"
