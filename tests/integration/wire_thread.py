"""Finds the daemon's realtime thread, and holds it still."""

import ctypes
from contextlib import contextmanager
from pathlib import Path


def wire_thread_id(box):
    tasks = Path(f"/proc/{box.daemon.pid}/task").iterdir()
    (tid,) = [int(task.name) for task in tasks if (task / "comm").read_text() == "tm163x-wire\n"]
    return tid


@contextmanager
def stalled_wire_thread(box):
    seize, interrupt, detach, any_child = 0x4206, 0x4207, 17, 0x40000000
    libc, tid = ctypes.CDLL(None), wire_thread_id(box)
    assert libc.ptrace(seize, tid, None, None) == libc.ptrace(interrupt, tid, None, None) == 0
    libc.waitpid(tid, None, any_child)
    try:
        yield
    finally:
        libc.ptrace(detach, tid, None, None)
