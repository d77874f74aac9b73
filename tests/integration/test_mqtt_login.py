"""Passwords and TLS."""

import os
from pathlib import Path

import pytest
from bridged import BASE
from client import until

PASSWORD = "s3cret wörd"


def login(path):
    return f'username = "display"\npassword_file = "{path}"'


def test_a_refused_login_is_logged_once_and_tried_until_it_works(box, mqtt):
    password_file = box.folder / "password"
    mqtt.broker.start(mqtt.broker.logins(display=PASSWORD))
    box.start(mqtt.config())
    mqtt.start_bridge(env={"SYSTEMD_LOG_LEVEL": "debug"})
    mqtt.await_log("wants a login; add username and password_file")
    box.reload(mqtt.config(extra=login(password_file)))
    mqtt.await_log("No such file or directory; write the password into that file")
    (box.folder / "new").write_text(PASSWORD + " not\n")
    (box.folder / "new").rename(password_file)
    until(lambda: mqtt.broker.log_file.read_text().count("not authorised") >= 8)
    assert mqtt.log().count('refused the login of "display"') == 1
    reports = [str(mqtt.checks("mqtt"))]

    password_file.write_text(PASSWORD + "\n")
    mqtt.await_online()
    reports += [
        mqtt.log(), box.log(), str(box.bus.objects()), str(mqtt.checks("mqtt")),
        box.run("tm163xd", "--check-config", "--config", box.config).stdout,
        Path(f"/proc/{mqtt.bridge.pid}/cmdline").read_text(), str(mqtt.broker.retained()),
    ]
    assert not any("s3cret" in each for each in reports)


@pytest.mark.parametrize("encoding, end", [("utf-8", ""), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n\r\n")])
def test_a_password_file_as_it_is_really_saved(box, mqtt, encoding, end):
    (box.folder / "password").write_bytes((PASSWORD + end).encode(encoding))
    mqtt.broker.start(mqtt.broker.logins(display=PASSWORD))
    mqtt.start(extra=login(box.folder / "password"))
    assert "refused" not in mqtt.log()


def test_as_a_system_service_it_refuses_a_password_that_everyone_can_read(box, mqtt):
    """The sandbox's own bus stands in for the system's."""
    password_file = box.folder / "password"
    password_file.write_text(PASSWORD)
    password_file.chmod(0o644)
    mqtt.broker.start(mqtt.broker.logins(display=PASSWORD))
    box.start(mqtt.config(extra=login(password_file)))
    with mqtt.log_file.open("w") as log:
        mqtt.bridge = box.spawn("tm163x-mqtt", stderr=log)
    mqtt.await_log(f"sudo chmod 640 {password_file}")
    password_file.chmod(0o640)
    mqtt.await_online()


def certificate(box, name, signer=None, host=None):
    path = box.folder / name
    signing = ["-CA", f"{signer}.crt", "-CAkey", f"{signer}.key", "-addext", f"subjectAltName={host}",
               "-addext", "basicConstraints=CA:FALSE"] if signer else []
    box.run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-days", "2",
            "-subj", f"/CN={name}", "-keyout", f"{path}.key", "-out", f"{path}.crt", *signing)
    return path


def start_with_tls(box, mqtt, host="IP:127.0.0.1"):
    """Returns the line of config that trusts the broker's authority."""
    authority = certificate(box, "authority")
    own = certificate(box, "broker", authority, host)
    mqtt.broker.start(f"allow_anonymous true\ncertfile {own}.crt\nkeyfile {own}.key")
    return f'ca_file = "{authority}.crt"'


@pytest.mark.parametrize("name, host", [("127.0.0.1", "IP:127.0.0.1"), ("localhost", "DNS:localhost")])
def test_tls_works_also_after_the_broker_restarts(box, mqtt, name, host):
    main = mqtt.start(extra=start_with_tls(box, mqtt, host), address=f"mqtts://{name}").main
    mqtt.broker.stop()
    own = box.folder / "broker"
    mqtt.broker.start(f"allow_anonymous true\ncertfile {own}.crt\nkeyfile {own}.key")
    mqtt.await_online()
    for number in range(20):
        mqtt.peer.client.publish(f"{BASE}/main/number/set", number)
    until(lambda: main.Text == "19")


@pytest.mark.parametrize("fault, words", [
    ("another host", "host name verification failed"),
    ("another authority", "certificate verify failed"),
    ("the system's authorities", "certificate verify failed"),
    ("a missing file", "cannot read ca_file"),
    ("a file with no certificate", "ca_file"),
    ("no TLS in the config", "write mqtts://"),
    ("no TLS in the broker", "TLS"),
])
def test_tls_that_is_wrong_never_connects_and_says_why(box, mqtt, fault, words):
    if fault == "no TLS in the broker":
        mqtt.broker.start()
        trust = f'ca_file = "{certificate(box, "authority")}.crt"'
    else:
        trust = start_with_tls(box, mqtt, "DNS:elsewhere.invalid" if fault == "another host" else "IP:127.0.0.1")
    trust = {
        "another authority": f'ca_file = "{certificate(box, "stranger")}.crt"',
        "the system's authorities": "",
        "a missing file": f'ca_file = "{box.folder}/missing"',
        "a file with no certificate": f'ca_file = "{os.devnull}"',
        "no TLS in the config": "",
    }.get(fault, trust)
    scheme = "mqtt" if fault == "no TLS in the config" else "mqtts"
    box.start(mqtt.config(extra=trust, address=f"{scheme}://127.0.0.1"))
    mqtt.start_bridge()
    assert words in until(mqtt.log)
    assert mqtt.checks("mqtt")[0]["result"] == "failed" and mqtt.broker.retained() == {}
