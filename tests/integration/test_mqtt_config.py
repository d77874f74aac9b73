"""The [mqtt] table, the bridge's flags, and what `doctor` says when there is no bridge."""

import pytest
from sandbox import BUILD, table

PAGE = table() + '[[display.main.page]]\nshow = "number"\n'
MQTT = '[mqtt]\nbroker = "host"\n'


def check(box, config, status=0):
    box.config.write_text(config)
    return box.run("tm163xd", "--check-config", "--config", box.config, status=status)


@pytest.mark.parametrize("broker, meaning", [
    ("homeassistant.local", "mqtt://homeassistant.local:1883"),
    (" MQTT://Host:1884/ ", "mqtt://Host:1884"),
    ("mqtts://192.0.2.1", "mqtts://192.0.2.1:8883"),
    ("[::1]", "mqtt://[::1]:1883"),
    ("mqtts://[::1]:1", "mqtts://[::1]:1"),
])
def test_a_broker_as_people_write_it(box, broker, meaning):
    assert f"mqtt: {meaning}, topic tm163x/HOSTNAME, discovery under homeassistant\n" in check(
        box, f'[mqtt]\nbroker = "{broker}"\n').stdout


@pytest.mark.parametrize("config, line, words", [
    ("[mqtt]", 1, 'broker = "mqtt://homeassistant.local"'),
    ('[mqtt]\nbroker = "http://host:8123"', 2, "write mqtt://, or mqtts://"),
    ('[mqtt]\nbroker = "host:99999"', 2, "a port of 1 to 65535"),
    ('[mqtt]\nbroker = "fd00::1"', 2, "in brackets"),
    ('[mqtt]\nbroker = "mqtt://"', 2, "a host's name or address"),
    ('[mqtt]\nbroker = "host/path"', 2, "a host's name or address"),
    ('[mqtt]\nbroker = "mqtt://me:s3cret@host"', 2, "password_file"),
    (MQTT + 'password = "s3cret"', 3, "put the password in a file"),
    (MQTT + "password = s3cret", 3, "put the password in a file"),
    (MQTT + 'password = "s3cret', 3, "not TOML"),
    (MQTT + 'username = "me"\npassword_file = "s3cret"', 4, "starting with /"),
    (MQTT + 'password_file = "/etc/p"', 3, "needs a username"),
    (MQTT + 'ca_file = "/etc/ca.crt"', 3, "mqtts://"),
    (MQTT + "port = 1883", 3, "the host and the port together"),
    (MQTT + 'topic = "home/#"', 3, "wildcard"),
    (MQTT + 'topic = "/"', 3, "must start with a name"),
    (MQTT + 'usernam = "me"', 3, 'did you mean "username"?'),
    (PAGE + 'topic = "a"', 8, "add a line [mqtt]"),
    (MQTT + PAGE + 'topic = "a/b+"', 10, "must be a whole part of the topic"),
    (MQTT + PAGE + 'topic = "a"\nevery_ms = 100', 11, "use keep_ms"),
    (MQTT + PAGE + 'file = "/a"\ntopic = "a"', 11, "both give the value"),
])
def test_a_bad_config_gets_its_line_and_its_fix_and_never_shows_a_password(box, config, line, words):
    message = check(box, config, status=78).stderr
    assert f"tm163xd.toml:{line}: " in message and words in message and "s3cret" not in message


def test_without_the_table_the_bridge_ends_at_once(box, main):
    assert "no [mqtt] table" in box.run("tm163x-mqtt", "--session").stderr
    assert "mqtt" not in box.ctl("doctor").stdout


def test_the_bridge_takes_a_config_of_its_own(box, main, mqtt):
    mqtt.broker.start()
    own = box.folder / "own.toml"
    own.write_text("[mqtt]")
    assert "own.toml:1" in box.run("tm163x-mqtt", "--session", "--config", own, status=78).stderr
    own.write_text(mqtt.config(displays=""))
    mqtt.start_bridge("--config", own)
    mqtt.await_online()


def test_flags(box):
    assert box.run("tm163x-mqtt", "--version").stdout.split()[1] == box.ctl("--version").stdout.split()[1]
    assert "--config FILE" in box.run("tm163x-mqtt", "--help").stdout
    assert "Usage" in box.run("tm163x-mqtt", "--sesion", status=64).stderr


def test_doctor_says_what_to_install_or_to_start(box, mqtt):
    box.start(mqtt.config())
    (not_started,) = mqtt.checks("mqtt")
    assert not_started["result"] == "failed" and "run: tm163x-mqtt --session" in not_started["detail"]
    (box.folder / "tm163xctl").symlink_to(BUILD / "tm163xctl")
    (not_installed,) = mqtt.checks("mqtt", env={"PATH": str(box.folder)})
    assert "install the package tm163xd-mqtt" in not_installed["detail"]


@pytest.mark.parametrize("program", ["tm163xd", "tm163xctl"])
def test_only_the_bridge_has_the_mqtt_library(box, program):
    assert "mosquitto" not in box.run("ldd", BUILD / program).stdout
    assert "mosquitto" in box.run("ldd", BUILD / "tm163x-mqtt").stdout
