"""A display with its pages and its actions running, and commands that leave a trace."""

import signal
import time
from contextlib import contextmanager

from client import PAGES, until
from sandbox import ACTIONS, table


class Acting:
    def __init__(self, box, folder):
        self.box, self.folder, self.services = box, folder, {}
        self.trace = folder / "trace"
        self.trace.touch()
        self.trace.chmod(0o666)
        (folder / "state").mkdir()
        (folder / "state").chmod(0o777)

    def config(self, text, extra=""):
        """@ stands for the test's folder. The keypad is quick, and takes no two presses for a double click."""
        keypad = "keypad = { poll_ms = 5, double_click_ms = 0 }\n"
        return table(chip="tm1638", extra=keypad + extra) + text.replace("@", str(self.folder))

    def start(self, text, extra=""):
        self.main = self.box.start(self.config(text, extra))
        self.key_log = self.main.record("KeyPressed", "KeyReleased")
        self.await_keys()
        self.start_services(text)
        return self.main

    def start_services(self, text):
        if "display.main.page" in text or "variables" in text:
            self.start_service("pages")
        if "actions]" in text or "on_" in text:
            self.start_service("actions")

    def start_with_broker(self, mqtt, text):
        self.main = mqtt.start(self.config(text)).main
        self.start_services(text)
        return self.main

    def restart_service(self, name, how=signal.SIGTERM):
        self.stop_service(name, how)
        self.start_service(name)

    def set_clock(self, hour, minute, second):
        """For the programs that start from now on, by a time zone of their own."""
        west = (int(time.time()) - (hour * 60 + minute) * 60 - second) % 86400
        self.box.env["TZ"] = f"AAA{west // 3600}:{west // 60 % 60}:{west % 60}"

    def doctor(self):
        return self.box.ctl_in_background("doctor").communicate()[0]

    def await_keys(self):
        """A key acts only once it has been seen up, and a release shows that all have been. S7 has no entry."""
        self.press(6)

    def start_service(self, name):
        """Each has folders of its own, as under systemd. This returns once it has the config."""
        runtime = self.folder / name
        runtime.mkdir(exist_ok=True)
        (runtime / "config.toml").unlink(missing_ok=True)
        env = {"RUNTIME_DIRECTORY": runtime, "STATE_DIRECTORY": self.folder / "state"}
        with (self.folder / f"{name}.log").open("a") as log:
            self.services[name] = self.box.spawn("tm163xctl", "--session", name, env=env, stderr=log)
        until(lambda: (runtime / "config.toml").exists())

    def stop_service(self, name, how=signal.SIGTERM):
        self.services[name].send_signal(how)
        assert self.services[name].wait(60) == (0 if how == signal.SIGTERM else -how), self.log(name)
        until(lambda: not self.box.bus.has_owner({"pages": PAGES, "actions": ACTIONS}[name]))

    def log(self, name="actions"):
        return (self.folder / f"{name}.log").read_text()

    def write(self, name, text):
        (self.folder / "draft").write_text(text)
        (self.folder / "draft").rename(self.folder / name)

    def lines(self):
        return self.trace.read_text().split()

    @contextmanager
    def holding(self, key):
        count = len(self.key_log)
        self.main.PressKey(key)
        until(lambda: len(self.key_log) == count + 1)
        yield
        self.main.ReleaseKey(key)
        until(lambda: len(self.key_log) == count + 2)

    def press(self, key, times=1):
        for _ in range(times):
            with self.holding(key):
                pass

    def leds(self):
        """On a LED&KEY board, each is bit 0 of an odd address."""
        return "".join(str(byte & 1) for byte in bytes.fromhex(self.main.Ram)[1::2])
