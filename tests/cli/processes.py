"""Starting and watching processes, for tests that act on a run while it lasts."""

import contextlib
import os
import subprocess
import time
from pathlib import Path

PATIENCE = 60


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def status_fields(pid):
    """/proc/PID/stat from its third field on, or nothing if the process is gone."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []


def is_running(pid):
    """An orphan stays a zombie for as long as the system's first process likes."""
    return status_fields(pid)[:1] not in ([], ["Z"])


def cpu_seconds_of_children(parent):
    everyone = (status_fields(name) for name in os.listdir("/proc") if name.isdigit())
    ticks = sum(int(row[11]) + int(row[12]) for row in everyone if row[1:2] == [str(parent)])
    return ticks / os.sysconf("SC_CLK_TCK")


@contextlib.contextmanager
def started(words, **options):
    """A process that leads its own group, and is killed when the block ends."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    with subprocess.Popen(words, text=True, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def finish(process):
    stdout, stderr = process.communicate(timeout=PATIENCE)
    return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)
