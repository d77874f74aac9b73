"""What the bridge and `doctor` say of a broker that refuses or drops things."""

import json
import signal
from pathlib import Path

import pytest
from bridged import BASE
from broker import MOSQUITTO
from client import until
from sandbox import table
from test_mqtt_login import certificate, login
from test_pages import page

OPEN = "allow_anonymous true\n"


def start_unheard(box, mqtt, settings, *arguments, **options):
    mqtt.broker.start(settings)
    main = box.start(mqtt.config(*arguments, **options))
    mqtt.start_bridge()
    return main


def start_with_plugin(box, mqtt, filters, displays):
    """Unlike acl_file, this plugin refuses a subscription. It lets the bridge have only these."""
    plugin = next(Path(MOSQUITTO).parents[1].glob("lib/*/mosquitto_dynamic_security.so"))
    rules = [{"acltype": "subscribeLiteral", "topic": each, "allow": True} for each in filters]
    (box.folder / "rules.json").write_text(json.dumps({
        "defaultACLAccess": {"publishClientSend": True, "publishClientReceive": True, "subscribe": False},
        "roles": [{"rolename": "display", "acls": rules}],
        "groups": [{"groupname": "all", "roles": [{"rolename": "display"}]}],
        "anonymousGroup": "all",
    }))
    return start_unheard(box, mqtt, f"{OPEN}plugin {plugin}\nplugin_opt_config_file {box.folder}/rules.json", displays)


def test_doctor_gives_the_access_list_that_mends_a_broker_which_drops_all(box, mqtt):
    rules, password = box.folder / "acl", box.folder / "password"
    rules.write_text("user other\ntopic readwrite #\n")
    password.write_text("secret")
    base = "tm163x/k\u00fcche.lan"
    settings = f"{mqtt.broker.logins(display='secret')}\nacl_file {rules}"
    start_unheard(box, mqtt, settings, table() + page(show="text", topic="house/door"), login(password), base=base)
    mqtt.await_log("connected")
    (check,) = mqtt.checks("mqtt")
    assert check["result"] == "failed" and "does not pass on" in check["detail"] and f"{base}/status" in check["detail"]
    lines = [
        "user display", f"topic readwrite {base}/#", "topic readwrite homeassistant/+/tm163x_k-c3-bcche-2elan/+/config",
        "topic read homeassistant/status", "topic read house/door",
    ]
    assert check["notes"][1:] == lines
    mqtt.await_log("; ".join(lines))

    rules.write_text("\n".join(check["notes"]) + "\n")
    mqtt.broker.process.send_signal(signal.SIGHUP)
    until(lambda: len(mqtt.broker.retained("homeassistant/#")) == 8 and mqtt.broker.retained(f"{base}/status"))
    assert mqtt.checks("mqtt")[0]["result"] == "ok"


def test_a_refused_subscription_is_named_and_a_narrow_list_is_enough(box, mqtt):
    tails = "text/set number/set message show light/set indicator/+/set page/set snooze follow_schedule".split()
    filters = [f"{BASE}/+/{tail}" for tail in tails] + ["homeassistant/status", "homeassistant/+/tm163x_test/+/config"]
    main = start_with_plugin(box, mqtt, filters, table())
    mqtt.await_online()
    assert mqtt.checks("mqtt")[0]["result"] == "ok"
    mqtt.send("text/set", "Hi")
    until(lambda: main.Text == "Hi")

    box.reload(mqtt.config(table(extra="variables.score = 0")))
    mqtt.await_log(f'refuses the subscription to "{BASE}/+/variable/+/set"')

    box.reload(mqtt.config(table() + page(show="text", topic="house/door")))
    mqtt.await_log('refuses the subscription to "house/door"')
    assert "topic read house/door" in mqtt.log() and mqtt.checks("mqtt")[0]["result"] == "failed"


def test_three_topic_pages_take_six_subscriptions(box, mqtt):
    mqtt.broker.start(OPEN + "log_type subscribe")
    mqtt.start(table() + "".join(page(show="text", topic=name) for name in "abc"))
    assert mqtt.broker.log_file.read_text().count(": tm163x_test 0 ") == 6


@pytest.mark.parametrize("settings, words", [
    ("retain_available false", "retained messages switched off"),
    ("max_packet_size 300", "max_packet_size"),
    ("clientid_prefixes mine", "client id"),
])
def test_the_advice_names_the_cause(box, mqtt, settings, words):
    start_unheard(box, mqtt, OPEN + settings, table())
    mqtt.await_log(words)
    until(lambda: words in mqtt.checks("mqtt")[0]["detail"])


def test_client_id_is_what_the_broker_sees(mqtt):
    mqtt.start(table(), 'client_id = "hall-1"')
    assert " as hall-1 " in mqtt.broker.log_file.read_text()


def test_a_client_certificate_is_asked_for_guarded_and_used(box, mqtt):
    """Without --session the bridge guards its secrets. The sandbox's own bus stands in for the system's."""
    authority = certificate(box, "authority")
    own, client = [certificate(box, name, authority, "IP:127.0.0.1") for name in ("broker", "client")]
    mqtt.broker.start(f"{OPEN}certfile {own}.crt\nkeyfile {own}.key\ncafile {authority}.crt\nrequire_certificate true")
    trust = f'ca_file = "{authority}.crt"\n'
    box.start(mqtt.config(table(), trust, "mqtts://127.0.0.1"))
    with mqtt.log_file.open("w") as log:
        mqtt.bridge = box.spawn("tm163x-mqtt", stderr=log)
    mqtt.await_log("add cert_file and key_file")

    key = Path(f"{client}.key")
    key.chmod(0o644)
    box.reload(mqtt.config(table(), f'{trust}cert_file = "{client}.crt"\nkey_file = "{key}"', "mqtts://127.0.0.1"))
    mqtt.await_log(f"can read the private key in {key}")
    assert mqtt.broker.retained() == {}
    key.chmod(0o640)
    mqtt.await_online()


@pytest.mark.parametrize("lines, words", [
    ('topic = "homeassistant"', "Home Assistant has its own topics"),
    ('topic = "ha/"\ndiscovery = "ha"', "Home Assistant has its own topics"),
    ('cert_file = "/a"', "needs its private key too"),
    ('key_file = "/a"', "needs its certificate too"),
    ('client_id = ""', "must have 1 to"),
])
def test_mistakes_in_the_table(box, lines, words):
    box.config.write_text(f'[mqtt]\nbroker = "mqtts://127.0.0.1"\n{lines}\n{table()}')
    error = box.run("tm163xd", "--check-config", "--config", box.config, status=78).stderr
    assert ":3: mqtt: " in error and words in error
