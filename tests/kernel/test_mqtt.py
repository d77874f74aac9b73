"""The packaged bridge under its own unit, with a broker on the guest's loopback."""

import json
import socket
import time
from pathlib import Path

import pytest
from broker import Broker
from client import until
from rig import CONFIG, MEMBER, NOBODY, chip, journal, page, poke, sh, tables, unit

BRIDGE = "tm163x-mqtt"
BASE = f"tm163x/{socket.gethostname()}"
PASSWORD_FILE = Path("/etc/tm163x-mqtt.password")
HOSTS = Path("/etc/hosts")


@pytest.fixture
def broker(tmp_path):
    hosts = HOSTS.read_text() if HOSTS.exists() else ""
    running = Broker(tmp_path)
    yield running
    print(sh(f"journalctl -n 20 -u {BRIDGE}"))
    sh("dpkg --purge tm163xd-mqtt")
    running.stop()
    HOSTS.write_text(hosts)
    assert not PASSWORD_FILE.exists()


def mqtt_check():
    checks = json.loads(sh(f"{MEMBER} tm163xctl doctor --json", status=None))["checks"]
    return next(each["detail"] for each in checks if each["check"] == "mqtt")


def await_doctor(words):
    """Running a program is slow in the rig, and sleeping is not."""
    until(lambda: time.sleep(5) or words in mqtt_check())


def test_from_the_package_to_the_chip_and_back(rig, broker):
    login = f'username = "display"\npassword_file = "{PASSWORD_FILE}"'
    mqtt = f'[mqtt]\nbroker = "late.test:{broker.port}"\n{login}\nkeys = true\n'
    pages = page(show="number", topic="garden")
    pages += page(show="text", value="8888", name="test", hidden=True, for_ms="1h")
    pages += page(show="text", command=f"cat {PASSWORD_FILE}", when="Mon 03:00-03:01")
    (main,) = rig.start("1637:23:24", "keypad = {}\n" + pages + mqtt)
    assert "install the package tm163xd-mqtt" in mqtt_check()

    peer = broker.start(broker.logins(display="s3cret")).peer()
    sh("dpkg -i tm163xd-mqtt.deb")
    await_doctor("has no password")
    PASSWORD_FILE.write_text("s3cret\n")
    await_doctor("cannot find the host late.test")
    with HOSTS.open("a") as hosts:
        hosts.write("127.0.0.1 late.test\n")
    until(lambda: peer.last(f"{BASE}/status") == "online")
    assert sh(f"ps -o user:20= -p {unit('MainPID', BRIDGE)}").strip() == BRIDGE

    peer.publish("garden", "21")
    until(lambda: chip()["ram"].startswith("00005b06"))
    peer.publish(f"{BASE}/main/snooze", "stop")
    peer.publish(f"{BASE}/main/page/set", "test")
    until(lambda: chip()["ram"].startswith("7f7f7f7f"))
    assert peer.all(f"{BASE}/main/error") == []
    peer.publish(f"{BASE}/main/text/set", "1234")
    until(lambda: chip()["ram"].startswith("065b4f66"))
    poke("key", 0, 0xF7)
    until(lambda: peer.all(f"{BASE}/main/key/0"))
    poke("key", 0, 0xFF)
    assert json.loads(peer.all(f"{BASE}/main/key/0")[0])["event_type"] == "pressed"

    # The password is kept from pages, and the topics from other users.
    assert "Permission denied" in sh("tm163xctl doctor", status=None)
    assert "s3cret" not in sh("tm163xctl doctor; journalctl --sync; journalctl -b", status=None)
    fetch = "busctl call org.tm163x.Mqtt1 /org/tm163x/mqtt org.tm163x.Mqtt1 GetMessages s garden"
    assert "a(ayt) 1 2 50 49 " in sh(f"{MEMBER} {fetch}") and "denied" in sh(f"{NOBODY} {fetch}", status=1)
    as_bridge = f"setpriv --reuid={BRIDGE} --regid={BRIDGE} --clear-groups"
    assert "denied" in sh(f"{as_bridge} tm163xctl reload", status=77)

    sh(f"kill -KILL {unit('MainPID', BRIDGE)}")
    until(lambda: peer.all(f"{BASE}/status") == ["online", "offline", "online"])
    sh("systemctl stop tm163xd")
    until(lambda: peer.json(f"{BASE}/main/state")["status"] == "tm163xd is not running")
    peer.publish(f"{BASE}/main/text/set", "4")
    assert unit("ActiveState") == "inactive"
    sh("systemctl start tm163xd")
    until(lambda: main.Text == "4")


def test_the_table_alone_starts_and_ends_the_bridge(rig, broker):
    rig.start("1637:23:24")
    sh("dpkg -i tm163xd-mqtt.deb")
    until(lambda: unit("ActiveState", BRIDGE) == "inactive")

    peer = broker.start().peer()
    CONFIG.write_text(tables("1637:23:24") + f'[mqtt]\nbroker = "127.0.0.1:{broker.port}"\n')
    assert "connected to" in sh("tm163xctl reload; tm163xctl doctor", status=None)
    until(lambda: peer.last(f"{BASE}/status") == "online")
    assert journal("-p warning", BRIDGE).strip() in ("", "-- No entries --")
    exposure = sh(f"systemd-analyze security {BRIDGE}").split("exposure level for")[1].split()[1]
    assert float(exposure) < 2
    assert "network.target" in unit("After", BRIDGE).split()
    assert Path("/usr/share/tm163xd-mqtt/blueprints/show_sensor.yaml").exists()

    CONFIG.write_text(tables("1637:23:24"))
    sh("systemctl reload tm163xd")
    until(lambda: unit("ActiveState", BRIDGE) == "inactive")
    assert (unit("Result", BRIDGE), peer.last(f"{BASE}/status")) == ("success", "offline")
