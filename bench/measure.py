"""Times one process."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass


@dataclass
class Run:
    """What a process did. Its status is negative if it was stopped."""

    status: int
    seconds: float
    mebibytes: float
    output: str
    errors: str

    def __str__(self) -> str:
        return f"{self.seconds:7.3f} s {self.mebibytes:5.0f} MiB"


def measure(command: list[str], timeout: float) -> Run:
    """Runs a command, and gives its wall time and peak memory."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
        timer = threading.Timer(timeout, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        timer.cancel()
        output.seek(0)
        errors.seek(0)
        mebibytes = usage.ru_maxrss / (1 << (20 if sys.platform == "darwin" else 10))
        texts = [stream.read().decode(errors="replace") for stream in (output, errors)]
    return Run(process.returncode, seconds, mebibytes, *texts)
