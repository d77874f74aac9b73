"""Runs the examples of docs/mqtt.md and docs/home-assistant.md. tests/home_assistant runs the automations."""

import json

from client import until
from sandbox import code_blocks, table

MANUAL = code_blocks("docs/mqtt.md") | code_blocks("docs/home-assistant.md")
BASE = "tm163x/raspberrypi"


def test_the_config_the_page_and_the_commands_work_under_the_access_list(box, mqtt):
    (config,) = MANUAL["Add a display to Home Assistant"]
    _automation, temperature = MANUAL["Let a sensor take turns with the pages"]
    access_list, probe = MANUAL["Who can use the display"]
    (box.folder / "acl").write_text(access_list)
    (box.folder / "password").write_text("one\n")
    broker = mqtt.broker
    broker.start(broker.logins(display="one", homeassistant="two", guest="three") + f"\nacl_file {box.folder}/acl")
    config = config.replace("homeassistant.local", f"127.0.0.1:{broker.port}")
    config = config.replace("/etc/tm163x-mqtt.password", f"{box.folder}/password")
    main = box.start(table(chip="tm1638") + temperature + config + f'topic = "{BASE}"')
    box.ctl_in_background("pages")
    mqtt.start_bridge()
    peer = broker.peer()
    peer.publish("house/garden_temperature", "18.6", retain=True)
    until(lambda: main.Text == "19°C" and len(broker.retained("homeassistant/#")) == 16)

    def run_commands(login):
        commands = MANUAL["Topics"][0].replace("-h homeassistant.local", f"-h 127.0.0.1 -p {broker.port} {login}")
        box.run("sh", "-e", input=commands)

    run_commands("-u guest -P three -q 1")
    peer.publish(f"{BASE}/main/indicator/led1/set", "ON")
    until(lambda: main.Indicators["led1"])
    assert main.Text == "19°C"
    run_commands("-u homeassistant -P two")
    until(lambda: main.Contents[:2] == [(5, "number", "21.5°C"), (0, "text", "OPEn")])

    probe = probe.replace("-h homeassistant.local", f"-h 127.0.0.1 -p {broker.port}")
    refused = box.run("sh", input=probe.replace("PASSWORD", "three"), status=27)
    assert (refused.stdout, refused.stderr) == ("", "Timed out\n")
    allowed = probe.replace("guest -P PASSWORD", "homeassistant -P two").replace("-W 3", "-W 60")
    assert box.run("sh", input=allowed).stdout == "online\n"


def test_the_page_for_zigbee2mqtt(box, mqtt):
    main = mqtt.start(table() + MANUAL["Show a topic on a page"][0]).main
    box.ctl_in_background("pages")
    mqtt.peer.publish("zigbee2mqtt/garden", {"battery": 97, "temperature": -3})
    until(lambda: main.Text == "-3")


def test_show_takes_every_option_of_the_table_but_those_that_the_manual_names(mqtt):
    """An option that it takes is refused for its value, null, and not for its name."""
    options = json.loads(mqtt.box.run("print_options").stdout).keys() - {"grids"}
    mqtt.start()
    taken = {
        option for option in options for kind in ({"number": 1}, {"clock": True}, {"timer": True})
        if "a single value" in mqtt.refusal("show", kind | {option: None})
    }
    assert options - taken == {"page", "page_layer", "hold", "add"}
