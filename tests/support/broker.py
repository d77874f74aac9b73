"""A Mosquitto of the test's own on loopback, and a client of it."""

import json
import os
import socket
import subprocess
import threading
from pathlib import Path

import paho.mqtt.client as paho
from client import until

UNPACKED = Path(__file__).resolve().parents[2] / "build/mosquitto/usr/sbin/mosquitto"
MOSQUITTO = UNPACKED if UNPACKED.exists() else "/usr/sbin/mosquitto"


def reserve_port():
    """While this socket is open, no other test is given its port, and a server can still listen there."""
    holder = socket.socket()
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    holder.bind(("127.0.0.1", 0))
    return holder


def port_is_open(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Broker:
    """The bridge is meant to use `port`. Peers use a second one, which needs no login and no TLS."""

    def __init__(self, folder):
        self.folder, self.process, self.peers = Path(folder), None, []
        self.reservations = reserve_port(), reserve_port()
        self.port, self.peer_port = [each.getsockname()[1] for each in self.reservations]
        self.log_file = self.folder / "broker.log"

    def start(self, settings="allow_anonymous true"):
        """Unless it is persistent(), it keeps nothing from an earlier run."""
        config = self.folder / "broker.conf"
        config.write_text(
            f"{'user root' * (os.getuid() == 0)}\nper_listener_settings true\nset_tcp_nodelay true\n"
            f"listener {self.port} 127.0.0.1\n{settings}\n"
            f"listener {self.peer_port} 127.0.0.1\nallow_anonymous true\n"
        )
        with self.log_file.open("a") as log:
            self.process = subprocess.Popen([MOSQUITTO, "-c", config], stdout=log, stderr=log)
        until(lambda: self.process.poll() is not None or port_is_open(self.peer_port))
        assert self.process.poll() is None, self.log_file.read_text()
        return self

    def stop(self):
        while self.peers:
            self.peers.pop().close()
        if self.process:
            self.process.kill()
            self.process.wait()
        self.process = None

    def restart_with_its_messages(self):
        """It must have been started with persistent()."""
        self.process.terminate()
        self.process.wait()
        self.stop()
        return self.start(self.persistent())

    def persistent(self):
        """Settings for start() that keep the retained messages on disk."""
        return f"allow_anonymous true\npersistence true\npersistence_location {self.folder}/"

    def logins(self, **passwords):
        """Settings for start() that let in only these users."""
        users = self.folder / "users"
        users.write_text("".join(f"{name}:{password}\n" for name, password in passwords.items()))
        users.chmod(0o600)
        hasher = Path(MOSQUITTO).parents[1] / "bin/mosquitto_passwd"
        subprocess.run([hasher, "-U", users], check=True)
        return f"allow_anonymous false\npassword_file {users}"

    def peer(self, *filters):
        self.peers.append(Peer(self.peer_port, filters or ["#"]))
        return self.peers[-1]

    def retained(self, wanted="#"):
        """All that the broker holds now, by topic."""
        peer = Peer(self.peer_port, [wanted])
        peer.close()
        return {topic: payload for topic, payload, is_retained in peer.heard if is_retained}


class Peer:
    """It has subscribed, and has heard all that was retained, by the time that it is made."""

    def __init__(self, port, filters):
        self.heard, self.answered = [], threading.Semaphore(0)
        # Version 2 of the library wants to be told which callbacks these are.
        version = [paho.CallbackAPIVersion.VERSION2] if hasattr(paho, "CallbackAPIVersion") else []
        self.client = paho.Client(*version)
        self.client.on_message = lambda _client, _data, message: self.heard.append(
            (message.topic, message.payload.decode(errors="replace"), bool(message.retain))
        )
        self.client.on_subscribe = lambda *_: self.answered.release()
        self.client.connect("127.0.0.1", port)
        self.client.loop_start()
        # The broker answers the last of these after it has sent what the others found.
        for each in [*filters, "nothing"]:
            self.client.subscribe(each)
            assert self.answered.acquire(timeout=60)

    def publish(self, topic, payload, retain=False):
        """Returns once the broker has it. A dict goes as JSON."""
        data = json.dumps(payload) if isinstance(payload, dict) else payload
        sent = self.client.publish(topic, data, qos=1, retain=retain)
        sent.wait_for_publish(60)
        assert sent.is_published()

    def all(self, topic):
        return [payload for each, payload, _ in list(self.heard) if each == topic]

    def last(self, topic):
        return next(reversed(self.all(topic)), None)

    def json(self, topic):
        return json.loads(self.last(topic) or "{}")

    def close(self):
        self.client.disconnect()
        self.client.loop_stop()
