"""Inside the rig: the kernel module's chips, and the installed service."""

import json
import subprocess
from pathlib import Path

from client import Connection, until

SYSTEM_BUS = "/run/dbus/system_bus_socket"
CONFIG = Path("/etc/tm163xd.toml")
PAGES = "tm163x-pages"
NOBODY = "setpriv --reuid=nobody --regid=nogroup --clear-groups"
MEMBER = "setpriv --reuid=pi --regid=pi --init-groups"
BREACHES = (
    "too_fast", "read_too_fast", "setup", "contention", "bad_command", "aborted", "strobe",
    "while_high", "unsettled",
)


def sh(command, status=0):
    result = subprocess.run(
        command, shell=True, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    assert status is None or result.returncode == status, f"{command}: {result.stdout}"
    return result.stdout


def unit(name, service="tm163xd"):
    return sh(f"systemctl show --value -p {name} {service}").strip()


def journal(options="", service="tm163xd"):
    invocation = unit("InvocationID", service)
    return sh(f"journalctl --sync; journalctl -o cat {options} _SYSTEMD_INVOCATION_ID=" + invocation)


def chip(number=0):
    return json.loads(Path("/proc/tmrig").read_text().splitlines()[number])


def poke(verb, number=0, value=0):
    Path("/proc/tmrig").write_text(f"{verb} {number} {value:#x}")


def button(line, down, to="ground"):
    """Presses or releases a push button that joins a spare line to "ground" or "supply"."""
    poke("button", line, {"ground": 1, "supply": 2}[to] if down else 0)


def breaches():
    chips = [json.loads(line) for line in Path("/proc/tmrig").read_text().splitlines()]
    return sum(each[name] for each in chips for name in BREACHES)


def unload():
    sh("systemctl stop tm163xd; ! test -e /proc/tmrig || rmmod tmrig")


def load(chips, rise_ns=300, call_ns=0, pull_up_ohms=10000, shifted_ns=0, **parameters):
    """`call_ns` is what each line call costs on top of the emulated machine's own 1.7 us."""
    rest = " ".join(f"{name}={value}" for name, value in parameters.items())
    sh(f"insmod tmrig.ko chips={chips} rise_ns={rise_ns} {rest} && udevadm settle")
    poke("call", 0, call_ns)
    poke("pullup", 0, pull_up_ohms)
    poke("shifter", 0, shifted_ns)


def tables(chips, *extras):
    """A display for each of `chips`, called main, d1, d2 and so on. The last extra serves the rest."""
    text, extras = "", extras or [""]
    for number, spec in enumerate(chips.split(",")):
        kind, *lines = spec.split(":")
        text += f'[display.{f"d{number}" if number else "main"}]\nchip = "tm{kind}"\n'
        text += "".join(f"{key} = {line}\n" for key, line in zip(("clk", "dio", "stb"), lines))
        text += extras[min(number, len(extras) - 1)] + "\n"
    return text


def page(**keys):
    return "[[display.main.page]]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())


class Rig:
    def __init__(self):
        self.bus = Connection("unix:path=" + SYSTEM_BUS)

    def start(self, chips, *extras, **parameters):
        """Wires up `chips`, runs the service on them, and returns their displays."""
        unload()
        load(chips, **parameters)
        self.serve(tables(chips, *extras))
        return [self.bus.display(f"d{n}" if n else "main") for n in range(chips.count(",") + 1)]

    def serve(self, config):
        CONFIG.write_text(config)
        sh("systemctl start tm163xd")

    def tap(self, display, number, code, idle):
        poke("key", number, code)
        until(display.GetPressed)
        poke("key", number, idle)
        until(lambda: not display.GetPressed())
