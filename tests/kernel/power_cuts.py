"""Resets the machine at random moments while variables are saved. Each boot checks what the last one has left.

Run it as: VM_REBOOT=reset tests/kernel/vm SUITE python3 tests/kernel/power_cuts.py
"""

import os
import random
import sys
import time
from pathlib import Path

sys.path.insert(0, "tests/support")
from client import until  # noqa: E402
from rig import CONFIG, sh, tables  # noqa: E402

CUTS = 12
FOLDER = Path("/var/lib/tm163x-pages")
# It is on the host, so no reset loses a line. Each has the old value and the new one.
LOG = Path("/mnt/cuts")

if not CONFIG.exists():
    sh("dpkg -i tm163xd.deb")
    CONFIG.write_text(tables("1637:23:24", "variables.count = 0"))
    sh("tm163xctl reload; tm163xctl variable count 1; systemctl restart tm163x-pages; sync")
    LOG.write_text("1 1\n")

cuts = [line.split() for line in LOG.read_text().splitlines()]
value = sh("tm163xctl variable count").strip()
assert value in cuts[-1] and not list(FOLDER.glob("*.unreadable*")), (value, cuts)
if len(cuts) > CUTS:
    kept = sum(earlier[1] == later[0] for earlier, later in zip(cuts[1:], [*cuts[2:], [value]]))
    print(f"{CUTS} resets during a save: {kept} left the new value, and {CUTS - kept} the old one")
    sys.exit()

with LOG.open("a") as log:
    print(value, len(cuts) + 1, file=log, flush=True)
    os.fsync(log.fileno())
time.sleep(3)
reset = os.open("/proc/sysrq-trigger", os.O_WRONLY)
sh(f"tm163xctl variable count {len(cuts) + 1}")

# The first cuts come once the draft is there, and the others once it has been renamed.
draft, file = FOLDER / "variables.new", FOLDER / "variables"
old_inode = file.stat().st_ino
while file.stat().st_ino == old_inode and (len(cuts) > CUTS / 2 or not draft.exists()):
    time.sleep(0.00005)
time.sleep(random.Random(len(cuts)).choice([0, 0.0002, 0.001, 0.01, 0.1]))
os.write(reset, b"b")
until(lambda: False)
