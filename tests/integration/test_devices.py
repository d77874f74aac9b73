"""The pages of tests/cases/devices.toml, all at once, through a real broker."""

import json
import tomllib

from client import until
from sandbox import TOP, code_blocks, table

CASES = tomllib.loads((TOP / "tests/cases/devices.toml").read_text())


def as_toml(value):
    if not isinstance(value, dict):
        return json.dumps(value)
    return "{ " + ", ".join(f"{json.dumps(key)} = {as_toml(each)}" for key, each in value.items()) + " }"


def test_each_device_shows_its_value(box, folder, mqtt):
    config = ""
    for number, case in enumerate(CASES.values()):
        page = case["page"]
        if "prints" in case:
            (folder / f"{number}.txt").write_text(case["prints"])
            page = page | {"command": f"cat {folder}/{number}.txt"}
        config += table(f"d{number}", clk=200, dio=number, extra=f'board = "dots4"\npage = [{as_toml(page)}]')
    mqtt.start(config + table(chip="tm1638", clk=201, dio=99))
    for case in CASES.values():
        for message in case.get("sends", []):
            mqtt.peer.publish(*message.split(" ", 1))
    mqtt.settle()
    box.ctl_in_background("pages")

    def shown():
        return {name: box.bus.display(f"d{number}").Text for number, name in enumerate(CASES)}

    # Until its first reading, a page may well be blank or show dashes.
    until(lambda: box.bus.display("d0").Text and len(box.readings()) == len(CASES))
    until(lambda: {name: text for name, text in shown().items() if text != CASES[name]["shows"]} == {})


def test_each_page_of_the_manual_is_one_of_the_cases():
    blocks = code_blocks("docs/devices.md")
    assert {"Zigbee2MQTT", "Tasmota", "Shelly", "ESPHome", "rtl_433", "Domoticz", "OctoPrint"} <= blocks.keys()
    for block in sum(blocks.values(), []):
        for page in tomllib.loads(block)["display"]["main"]["page"]:
            page.pop("keep_ms", None)
            assert page in [case["page"] for case in CASES.values()]
