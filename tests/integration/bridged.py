"""A daemon, its MQTT bridge and a broker, in a sandbox."""

import json
import signal

from broker import Broker
from client import until
from sandbox import table

BASE = "tm163x/test"
LED_KEY = table(chip="tm1638", extra="keypad = { repeat_ms = 0 }")


class Bridged:
    def __init__(self, box):
        self.box, self.broker = box, Broker(box.folder)
        self.publishes_keys = True
        self.bridge, self.log_file = None, box.folder / "bridge.log"

    def config(self, displays=LED_KEY, extra="", address="127.0.0.1", base=BASE):
        topic = f'topic = "{base}"' if base else ""
        if "keys =" not in extra and self.publishes_keys:
            extra = "keys = true\n" + extra
        return f'[mqtt]\nbroker = "{address}:{self.broker.port}"\n{topic}\n{extra}\n{displays}'

    def start(self, *arguments, **options):
        """Starts all that is not running, and returns once the bridge is connected."""
        if not self.broker.process:
            self.broker.start()
        self.main = self.box.start(self.config(*arguments, **options))
        self.start_bridge()
        self.await_online()
        return self

    def start_bridge(self, *flags, env={}):
        with self.log_file.open("a") as log:
            self.bridge = self.box.spawn("tm163x-mqtt", "--session", *flags, stderr=log, env=env)

    def await_online(self):
        self.peer = self.broker.peer()
        until(lambda: self.peer.last(f"{BASE}/status") == "online")

    def stop_bridge(self, how=signal.SIGTERM):
        bridge, self.bridge = self.bridge, None
        bridge.send_signal(how)
        assert bridge.wait(60) == (-how if how == signal.SIGKILL else 0), self.log()

    def log(self):
        return self.log_file.read_text()

    def await_log(self, words):
        until(lambda: words in self.log())

    def send(self, tail, payload, display="main", **options):
        self.peer.publish(f"{BASE}/{display}/{tail}", payload, **options)

    def state(self, display="main"):
        return self.peer.json(f"{BASE}/{display}/state")

    def errors(self, display="main"):
        return self.peer.all(f"{BASE}/{display}/error")

    def refusal(self, tail, payload, display="main"):
        count = len(self.errors(display))
        self.send(tail, payload, display)
        return until(lambda: self.errors(display)[count:])[0]

    def settle(self):
        """Returns once the bridge has made all that was sent before. It needs the indicator led8."""
        wanted = not self.main.Indicators["led8"]
        self.send("indicator/led8/set", "ON" if wanted else "OFF")
        until(lambda: self.main.Indicators["led8"] == wanted)

    def checks(self, name, **options):
        """What `doctor` says under that name."""
        doctor = self.box.spawn("tm163xctl", "--session", "doctor", "--json", **options)
        return [each for each in json.loads(doctor.communicate()[0])["checks"] if each["check"] == name]

    def close(self):
        """No test may end with a dead bridge or a sanitizer's report."""
        try:
            if self.bridge:
                assert self.bridge.poll() is None, self.log()
                self.stop_bridge()
                assert "Sanitizer" not in self.log()
        finally:
            self.broker.stop()
