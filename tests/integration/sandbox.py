"""The real programs on a private bus, in a folder of their own."""

import fcntl
import os
import pty
import re
import select
import shutil
import signal
import socket
import struct
import subprocess
import tempfile
import termios
from contextlib import contextmanager
from pathlib import Path

import pyte
from client import BRIDGE, PAGES, Connection, until

TOP = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["TM163X_BUILD"])
NO_ALLOC = BUILD / "no_alloc.so"
TWO_WIRE = ("tm1635", "tm1636", "tm1637")
ACTIONS = "org.tm163x.Actions1"
SERVICES = {
    PAGES: "tm163xctl --session pages",
    ACTIONS: "tm163xctl --session actions",
    BRIDGE: "tm163x-mqtt --session",
}


def table(name="main", chip="tm1637", extra="", clk=23, dio=24):
    stb = f"stb = {dio + 100}\n" if chip not in TWO_WIRE else ""
    return f'[display.{name}]\nchip = "{chip}"\nclk = {clk}\ndio = {dio}\n{stb}{extra}\n'


def code_blocks(page):
    """Those of each section of a page of the docs, by its title."""
    return {
        title: re.findall(r"(?ms)^```\w+\n(.*?)^```", text)
        for title, text in re.findall(r"(?ms)^## (.*?)$(.*?)(?=^## |\Z)", (TOP / page).read_text())
    }


def press_until(display, key, done):
    """A script gives no sign of when it has subscribed, so the key is pressed again and again."""

    def toggle():
        (display.ReleaseKey if display.GetPressed() else display.PressKey)(key)
        return done()

    return until(toggle)


def listening(process):
    """Waits until tm163xctl has subscribed: its calls wait in poll, and only its loop in epoll."""
    wchan = Path(f"/proc/{process.pid}/wchan")
    until(lambda: process.poll() is not None or wchan.read_text().startswith(("ep_", "do_epoll")))
    return process


def is_sleeping(process):
    """Whether it is in a pause between two tries."""
    return "nanosleep" in Path(f"/proc/{process.pid}/wchan").read_text()


@contextmanager
def frozen(process):
    process.send_signal(signal.SIGSTOP)
    until(lambda: Path(f"/proc/{process.pid}/stat").read_text().split()[2] == "T")
    try:
        yield
    finally:
        process.send_signal(signal.SIGCONT)


class Sandbox:
    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="tm163x"))
        self.config, self.state = self.folder / "tm163xd.toml", self.folder / "state.toml"
        self.socket, self.log_file = self.folder / "bus", self.folder / "log"
        self.address = f"unix:path={self.socket}"
        self.env = {
            "PATH": f"{BUILD}:/usr/bin:/usr/sbin:/bin",
            "LC_ALL": "C.UTF-8",
            "TZ": "UTC",
            "TERM": "xterm",
            "PYTHONPATH": f"{TOP}/python",
            "PYTHONDONTWRITEBYTECODE": "1",
            # Both lead to the private bus, so that nothing can reach the machine's own.
            "DBUS_SESSION_BUS_ADDRESS": self.address,
            "DBUS_SYSTEM_BUS_ADDRESS": self.address,
        }
        self.processes, self.daemon = [], None
        self.bus_config = TOP / "scripts/private-bus.conf"
        self.start_bus()

    def start_bus(self):
        self.bus_daemon = self.spawn(
            "dbus-daemon", "--nofork", "--nosyslog", "--print-address",
            f"--config-file={self.bus_config}", f"--address={self.address}",
        )
        self.bus_daemon.stdout.readline()
        self.bus = Connection(self.address)

    def let_bus_start_services(self):
        """As the system bus does. Call this before start(). They log to `services_log`."""
        self.services_log = self.folder / "services.log"
        self.services_log.touch()
        for name, command in SERVICES.items():
            (self.folder / f"{name}.service").write_text(
                f"[D-BUS Service]\nName={name}\nExec=/bin/sh -c 'exec {command} 2>>{self.services_log}'\n"
            )
        config = self.bus_config.read_text().replace("<auth>", f"<servicedir>{self.folder}</servicedir><auth>")
        self.bus_config = self.folder / "bus.conf"
        self.bus_config.write_text(config)
        self.replace_bus()

    def replace_bus(self):
        self.bus.close()
        self.bus_daemon.terminate()
        self.bus_daemon.wait()
        self.start_bus()

    def restart_bus(self):
        """The daemon ends with its bus, so this stops it first and starts it again."""
        self.stop()
        self.replace_bus()
        return self.start()

    def spawn(self, *command, env={}, **options):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        self.processes.append(
            subprocess.Popen(
                command, env=self.env | env, start_new_session=True, text=True, errors="replace",
                **pipes | options,
            )
        )
        return self.processes[-1]

    def run(self, *command, status=0, input="", **options):
        process = self.spawn(*command, **options)
        out, err = process.communicate(input, timeout=120)
        assert process.returncode == status, out + err
        return subprocess.CompletedProcess(command, status, out, err)

    def ctl(self, *words, **options):
        return self.run("tm163xctl", "--session", *words, **options)

    def python(self, code, **options):
        return self.run("/usr/bin/python3", "-c", code, **options)

    def ctl_in_background(self, *words):
        return self.spawn("tm163xctl", "--session", *words)

    def start(self, config=None, simulate=True, env={}, wrapper=(), flags=()):
        if config is not None:
            self.config.write_text(config)
        flags = ["--config", self.config] * self.config.exists() + ["--simulate"] * simulate + [*flags]
        if NO_ALLOC.exists():
            env = {"LD_PRELOAD": NO_ALLOC, "NO_ALLOC_THREAD": "tm163x-wire"} | env
        with self.log_file.open("w") as log:
            self.daemon = self.spawn(
                *wrapper, "tm163xd", "--session", *flags, stderr=log,
                env={"RUNTIME_DIRECTORY": self.folder} | env,
            )
        until(lambda: self.daemon.poll() is not None or self.bus.daemon_runs())
        assert self.daemon.poll() is None, self.log()
        return self.bus.display()

    def stop(self, how=signal.SIGTERM):
        self.daemon.send_signal(how)
        self.ended(-how if how == signal.SIGKILL else 0)
        until(lambda: not self.bus.daemon_runs())

    def ended(self, status):
        daemon, self.daemon = self.daemon, None
        assert daemon.wait(60) == status, self.log()

    def reload(self, config):
        self.config.write_text(config)
        self.bus.root.Reload()

    def readings(self):
        return self.bus.call("/org/tm163x/pages", PAGES, "GetReadings", name=PAGES)[0]

    def log(self):
        return self.log_file.read_text()

    def notify_socket(self):
        listener = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        listener.bind(str(self.folder / "notify"))
        listener.settimeout(60)
        return listener

    def check(self):
        """No test may end with a breach, a dead daemon or a sanitizer's report."""
        if self.daemon:
            assert "Failed to" not in self.log(), self.log()
            assert self.daemon.poll() is None, self.log()
            for path, interfaces in self.bus.objects().items():
                assert interfaces.get("org.tm163x.Simulator1", {}).get("Breaches", 0) == 0, path
            self.stop()

    def close(self):
        self.bus.close()
        for process in reversed(self.processes):
            try:
                os.killpg(process.pid, signal.SIGKILL)
            except ProcessLookupError:
                pass
            process.wait()
        shutil.rmtree(self.folder)


class Terminal:
    """A program on a pseudo-terminal, and the screen that a person would see."""

    def __init__(self, box, *command):
        self.master, self.slave = pty.openpty()
        self.screen = pyte.Screen(120, 50)
        self.stream = pyte.ByteStream(self.screen)
        self.raw = b""
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("4H", 50, 120, 0, 0))
        self.process = box.spawn(
            *command, stdin=self.slave, stdout=self.slave, stderr=self.slave,
            env={"NO_COLOR": "1"},
        )

    def text(self):
        while select.select([self.master], [], [], 0)[0]:
            chunk = os.read(self.master, 65536)
            self.raw += chunk
            self.stream.feed(chunk)
        return "\n".join(row.rstrip() for row in self.screen.display).rstrip()

    def wait_for(self, words):
        until(lambda: words in self.text())

    def type(self, keys):
        os.write(self.master, keys.encode())

    def finish(self):
        until(lambda: self.text() is not None and self.process.poll() is not None)
        self.text()
        return self.process.returncode
