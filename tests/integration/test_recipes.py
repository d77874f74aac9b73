"""Runs each recipe in docs/recipes.md as it is written, but for the names of outside things."""

import http.server
import json
import os
import re
import shutil
import struct
import threading
import time

import pytest
from client import until
from sandbox import TOP, code_blocks, table

BLOCKS = code_blocks("docs/recipes.md")
RECIPES = {title: blocks[-1] for title, blocks in BLOCKS.items()}


def test_each_recipe_has_a_test():
    tests = "".join(path.read_text() for path in TOP.glob("tests/integration/test_recipes*.py"))
    assert len(RECIPES) == len(re.findall(r"(?m)^def test_recipe_", tests))


def test_the_opening_table_leads_to_each_recipe():
    opening = (TOP / "docs/recipes.md").read_text().partition("\n## ")[0]
    anchors = [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in RECIPES]
    assert sorted(re.findall(r"\]\(#(.*?)\)", opening)) == sorted(anchors)


def test_recipe_clock_with_an_alert(box):
    clock, alert = BLOCKS["A clock with an alert over it"]
    main = box.start(table() + clock)
    box.ctl_in_background("pages")
    until(lambda: main.Text)
    log = main.record("PropertiesChanged")
    box.run("sh", "-e", input=alert)
    until(lambda: any(entry[2].get("Text") == "door" for entry in log))
    until(lambda: re.fullmatch(r"\d\d:\d\d", main.Text))


def show_pages(box, config, env={}):
    main = box.start(config, env=env)
    box.spawn("tm163xctl", "--session", "pages", env=env)
    return main


def test_recipe_12_hour_clock(box):
    main = show_pages(box, table() + RECIPES["A 12-hour clock"], zone_where_it_is(box.folder, 0, 18, 5, 0))
    until(lambda: main.Segments == "00 fd 3f 6d")


def test_recipe_date(box):
    main = show_pages(box, table() + RECIPES["The date"], {"TZ": "UTC"})
    until(lambda: main.Text == time.strftime("%d.%m", time.gmtime()))


def test_recipe_days_until_a_date(box):
    # A part of the first of these 100 days is gone, and only whole days count.
    far_day = time.strftime("%b %d", time.gmtime(time.time() + 100 * 86400))
    main = show_pages(box, table() + RECIPES["Days until a date"].replace("Dec 25", far_day), {"TZ": "UTC"})
    until(lambda: main.Text in ("99d", "98d"))


def test_recipe_large_number(box, folder):
    recipe = RECIPES["A large number"].replace("/var/local", str(folder)) + "every_ms = 100"
    (folder / "visitors").write_text("12345\n")
    main = show_pages(box, table(extra='board = "dots4"') + recipe)
    until(lambda: main.Text == "12.3k")
    (folder / "visitors").write_text("1234567\n")
    until(lambda: main.Text == "1.23M")
    box.reload(table() + recipe)
    until(lambda: main.Text == "1M23")


def test_recipe_fahrenheit(box, folder):
    page, new_lines = BLOCKS["Fahrenheit"]
    main = show_pages(box, table() + page.replace('source = "cpu_temperature"', 'command = "echo 35"'))
    until(lambda: main.Text == "95°F")

    sensor = folder / "28-0316a2794bff/w1_slave"
    sensor.parent.mkdir()
    thermometer = re.sub(r"(?m)^(scale|min|max) = .*\n", "", RECIPES["A thermometer"]) + new_lines
    sensor.write_text("40 01 4b 46 7f ff 10 10 1d : crc=1d YES\n40 01 4b 46 7f ff 10 10 1d t=20000\n")
    thermometer = thermometer.replace("/sys/bus/w1/devices", str(folder)).replace('"10s"', "100")
    box.reload(table(extra="dot_as_colon = true") + thermometer)
    until(lambda: main.Text == "68.0°")
    sensor.write_text("50 05 4b 46 7f ff 0c 10 1c : crc=1c YES\n50 05 4b 46 7f ff 0c 10 1c t=85000\n")
    until(lambda: "185 is above max" in last_page_check(box)["detail"])


def test_recipe_cpu_temperature(box):
    """Not every machine has a sensor, so a command stands in for it."""
    recipe = RECIPES["CPU temperature"].replace('source = "cpu_temperature"', 'command = "echo 48.7"')
    main = show_pages(box, table() + recipe)
    until(lambda: main.Text == "49°C")


@pytest.mark.skipif(not shutil.which("jq"), reason="it needs jq")
def test_recipe_price(box, folder):
    prices = [{"hour": hour, "price": hour + 0.5} for hour in range(24)]
    (folder / "prices.json").write_text(json.dumps(prices))
    recipe = RECIPES["This hour's price"].replace("/var/local", str(folder)).replace('"1m"', '"5s"')
    main = show_pages(box, table(extra='board = "dots4"') + recipe)
    until(lambda: main.Text == f"{time.gmtime().tm_hour}.5")


def example_with(title, name, changes):
    """The example config that holds a recipe, with outside things and long times replaced."""
    config = (TOP / "config/examples" / name).read_text()
    assert RECIPES[title] in config and len(config.splitlines()) <= 25
    for old, new in changes.items():
        assert old in config
        config = config.replace(old, new)
    return config


def last_page_check(box):
    return json.loads(box.ctl("doctor", "--json").stdout)["checks"][-1]


def test_recipe_thermometer(box, folder):
    sensor = folder / "28-0316a2794bff/w1_slave"
    sensor.parent.mkdir()

    def measure(scratchpad, thousandths, check="YES"):
        (folder / "new").write_text(f"{scratchpad} : crc={scratchpad[-2:]} {check}\n{scratchpad} t={thousandths}\n")
        os.rename(folder / "new", sensor)

    def config(keep):
        changes = {"/sys/bus/w1/devices": str(folder), '"10s"': "100", '"2m"': keep}
        return example_with("A thermometer", "thermometer.toml", changes)

    measure("72 01 4b 46 7f ff 0e 10 57", 23125)
    main = box.start(config('"2m"'))
    box.ctl_in_background("pages")
    until(lambda: main.Segments == "5b cf 06 63")
    log = main.record("PropertiesChanged")
    measure("50 05 4b 46 7f ff 0c 10 1c", 85000)
    until(lambda: "85 is above max, 84; the last good reading is shown" in last_page_check(box)["detail"])
    measure("ff ff ff ff ff ff ff ff ff", -62, "NO")
    until(lambda: "exit status 1; the last good" in last_page_check(box)["detail"])
    measure("00 00 00 00 00 00 00 00 00", 0)
    until(lambda: "finds nothing" in last_page_check(box)["detail"])
    sensor.unlink()
    until(lambda: "No such file or directory (exit status 2); the last good" in last_page_check(box)["detail"])
    measure("e8 ff 4b 46 7f ff 08 10 ac", -1500)
    until(lambda: any("Text" in entry[2] for entry in log))
    assert [entry[2]["Text"] for entry in log if "Text" in entry[2]] == ["-1.5°"]
    measure("00 00 4b 46 7f ff 10 10 fb", 0)
    until(lambda: main.Text == "0.0°")

    # With a short keep_ms, the sensor is given up. The suffix tells that the reload has come.
    measure("72 01 4b 46 7f ff 0e 10 57", 23125)
    box.reload(config("300").replace("°", "C"))
    until(lambda: main.Text == "23.1C")
    sensor.unlink()
    until(lambda: main.Text == "----")


@pytest.mark.skipif(not shutil.which("curl"), reason="it needs curl")
def test_recipe_weather(box):
    answer = {"status": 200, "degrees": 12.4}

    class Weather(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(answer["status"] if self.path.endswith("&current=temperature_2m") else 404)
            self.end_headers()
            report = {"current_units": {"temperature_2m": "°C"}, "current": {"temperature_2m": answer["degrees"]}}
            self.wfile.write(json.dumps(report, ensure_ascii=False).encode())

    with http.server.HTTPServer(("127.0.0.1", 0), Weather) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            main = box.start(example_with("The weather", "weather.toml", {
                "https://api.open-meteo.com": f"http://127.0.0.1:{server.server_port}", '"10m"': "300", '"10s"': "100",
            }))
            box.ctl_in_background("pages")
            until(lambda: main.Text == "12°")
            log = main.record("PropertiesChanged")
            answer["status"] = 503
            until(lambda: re.search("503.*the last good reading is shown", last_page_check(box)["detail"]))
            answer.update(degrees=-3.2, status=200)
            until(lambda: main.Text == "-3°")
            assert "----" not in [entry[2].get("Text") for entry in log]
        finally:
            server.shutdown()


def zone_where_it_is(folder, day, hour, minute, second):
    """The environment for a zone that is up to a week ahead of UTC. Day 0 is Monday."""
    now = time.gmtime()

    def second_of_week(day, hour, minute, second):
        return ((day * 24 + hour) * 60 + minute) * 60 + second

    ahead = second_of_week(day, hour, minute, second) - second_of_week(now.tm_wday, *now[3:6])
    # A zone file with no changes, one offset and one name, as RFC 8536 lays it out.
    counts = struct.pack(">6I", 0, 0, 0, 0, 1, 4)
    offset = struct.pack(">iBB", ahead % (7 * 24 * 3600), 0, 0)
    (folder / "zone").write_bytes(b"TZif" + bytes(16) + counts + offset + b"TST\0")
    return {"TZ": f":{folder}/zone"}


def test_recipe_time_beside_a_temperature(box, folder):
    recipe = example_with("The time beside a temperature", "clock-beside-temperature.toml", {})
    sensor = box.folder / "28-0123"
    sensor.mkdir()
    (sensor / "w1_slave").write_text("57 01 4b 46 7f ff 09 10 c7 : crc=c7 YES\n57 01 4b 46 7f ff 09 10 c7 t=21437\n")
    zone = zone_where_it_is(box.folder, 0, 12, 34, 0)
    main = box.start(recipe.replace("/sys/bus/w1/devices", str(box.folder)), env=zone)
    box.spawn("tm163xctl", "--session", "pages", env=zone)
    until(lambda: main.Segments == "06 db 4f 66 00 5b 06 63")


def test_recipe_feed(box, main):
    (box.folder / "load").write_text("1.5 0.2 0.1 1/100 999\n")
    box.spawn("sh", "-c", RECIPES["A feed from a program"].replace("/proc/loadavg", f"{box.folder}/load"))
    until(lambda: main.Text == "1.5")


def test_recipe_two_scripts(box):
    main = box.start(table(chip="tm1638"))
    box.run("sh", "-e", input=RECIPES["Two scripts on one display"])
    assert main.Segments.endswith(" 5b 86 6d 63") and re.fullmatch(r"\d\d:\d\d", main.Contents[1][2])
    assert "00" not in main.Segments
