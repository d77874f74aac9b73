"""What runs in the end is what the config asks for, whatever happens to the daemon and the broker."""

import json
import random
import signal
import time

import pytest
from bridged import BASE, LED_KEY
from client import BRIDGE, PAGES, until
from sandbox import frozen, table
from test_pages import finish, page
from wire_thread import stalled_wire_thread


def test_a_bridge_that_is_slow_to_leave_stays_if_it_is_wanted_again(box, mqtt):
    mqtt.start()
    with frozen(mqtt.broker.process):
        box.reload(LED_KEY)
        # It now waits two seconds for the broker to take its leave.
        time.sleep(1)
        box.reload(mqtt.config(base="again"))
    until(lambda: mqtt.peer.last("again/status") == "online" or mqtt.bridge.poll() is not None)
    assert mqtt.bridge.poll() is None, mqtt.log()


def test_pages_that_are_slow_to_leave_run_if_they_are_wanted_again(box):
    box.let_bus_start_services()
    main = box.start(table() + page(show="text", value="A"))
    until(lambda: main.Text == "A")
    with stalled_wire_thread(box):
        box.reload(table())
        until(lambda: main.Contents == [])
        box.reload(table() + page(show="text", value="B"))
    until(lambda: main.Text == "B", 20)


def test_no_gap_between_two_reloads_loses_the_pages(box):
    box.let_bus_start_services()
    main = box.start(table())
    for number in range(60):
        box.reload(table())
        time.sleep(number / 10000)
        box.reload(table() + page(show="number", value=number))
        until(lambda: main.Text == str(number), 20)


def test_pages_start_although_the_bus_still_waits_for_a_start_that_was_called_off(box):
    """As under systemd, when the daemon is stopped just after its start, and then started again."""
    box.let_bus_start_services()
    service, tried = box.folder / f"{PAGES}.service", box.folder / "tried"
    call_off_the_first = f"test -e {tried} || exec touch {tried}; exec "
    service.write_text(service.read_text().replace("exec ", call_off_the_first))
    limit = '<limit name="service_start_timeout">3000</limit></busconfig>'
    box.bus_config.write_text(box.bus_config.read_text().replace("</busconfig>", limit))
    box.replace_bus()

    box.start(table() + page(show="text", value="A"))
    until(tried.exists)
    box.stop()
    main = box.start()
    until(lambda: main.Text == "A", 20)


def test_pages_whose_call_times_out_at_a_reload_ask_again(box):
    main = box.start(table() + page(show="text", value="A"))
    said = box.folder / "said"
    with said.open("w") as log:
        pages = box.spawn("tm163xctl", "--session", "pages", env={"SYSTEMD_BUS_TIMEOUT": "1"}, stderr=log)
    until(lambda: main.Text == "A")
    with frozen(pages):
        box.reload(table() + page(show="text", value="B"))
        box.daemon.send_signal(signal.SIGSTOP)
    try:
        until(lambda: "tm163xd does not answer" in said.read_text(), 20)
    finally:
        box.daemon.send_signal(signal.SIGCONT)
    until(lambda: main.Text == "B")


def test_a_message_for_a_frozen_daemon_is_refused_and_never_shows(box, mqtt):
    main = mqtt.start().main
    mqtt.settle()
    changes = main.record("PropertiesChanged")
    with frozen(box.daemon):
        mqtt.send("message", "late")
        until(lambda: mqtt.errors() and not mqtt.state()["online"], 20)
    assert "would show late" in mqtt.errors()[0]
    until(lambda: mqtt.state()["online"])
    mqtt.settle()
    assert "late" not in str(changes)


def test_a_frozen_daemon_is_offline_even_if_nobody_sends_it_anything(box, mqtt):
    mqtt.start()
    until(lambda: mqtt.state().get("online"))
    with frozen(box.daemon):
        until(lambda: mqtt.state()["status"] == "tm163xd does not answer", 40)
        assert not mqtt.state()["online"]
    until(lambda: mqtt.state()["online"])


def test_a_slow_chip_is_not_taken_for_a_frozen_daemon(box, mqtt):
    main = mqtt.start(table()).main
    with stalled_wire_thread(box):
        mqtt.send("text/set", "Hi")
        until(lambda: main.Text == "Hi")
        # The daemon's own clock tells when the 5 s of the longest silence, and more, have passed.
        main.start([], "ShowText", "wait", priority=1, timeout_ms=7000)
        until(lambda: main.Text == "wait")
        until(lambda: main.Text == "Hi")
    assert all(json.loads(each)["online"] for each in mqtt.peer.all(f"{BASE}/main/state"))


def test_a_display_that_goes_while_its_page_is_due_is_not_complained_of(box):
    def config(text):
        return table() + page(show="text", value=text)

    turns = "".join(page("old", show="text", value=text, for_ms=100) for text in "12")
    main = box.start(config("A") + table("old", dio=5) + turns)
    pages = box.ctl_in_background("pages")
    until(lambda: main.Text == "A" and box.bus.display("old").Text == "2")
    with frozen(pages):
        box.reload(config("B"))
        time.sleep(0.2)
    until(lambda: main.Text == "B")
    assert finish(pages) == ""


def test_a_fetch_that_is_refused_is_logged_once(box, mqtt):
    box.start(mqtt.config(table() + page(show="text", topic="news")))
    monitor = box.spawn("dbus-monitor", "--session", "--profile", "member=GetFeed")
    monitor.stdout.readline()
    # This connection has the bridge's name, but not its object.
    box.bus.ask_bus("RequestName", "su", BRIDGE, 0)
    pages = box.ctl_in_background("pages")
    fetches = (line for line in monitor.stdout if "GetFeed" in line)
    for _ in range(3):
        next(fetches)
    assert finish(pages).count("cannot get the messages of topics from tm163x-mqtt") == 1


def test_the_bridge_links_no_library_for_lines_or_input_devices(box):
    libraries = box.run("sh", "-c", 'ldd "$(command -v tm163x-mqtt)"').stdout
    assert "libmosquitto" in libraries and "libgpiod" not in libraries and "libevdev" not in libraries


class House:
    """A daemon and a broker that are treated badly, and the services that the bus starts for them."""

    def __init__(self, box, mqtt, seed):
        self.box, self.mqtt, self.random = box, mqtt, random.Random(seed)
        self.edition, self.frozen = 0, set()
        box.let_bus_start_services()
        mqtt.broker.start()
        self.edit()
        box.start()

    def edit(self):
        self.edition += 1
        self.has_pages, self.has_broker = self.random.random() < 0.6, self.random.random() < 0.6
        self.display, self.base = self.random.choice(["main", "main", "other"]), self.random.choice(["a", "b"])
        config = table(self.display) + page(self.display, show="number", value=self.edition) * self.has_pages
        draft = self.box.folder / "draft"
        draft.write_text(self.mqtt.config(config, base=self.base) if self.has_broker else config)
        draft.replace(self.box.config)

    def reload(self):
        self.edit()
        self.box.bus.root.start([], "Reload")

    def kill_daemon(self):
        self.box.stop(signal.SIGKILL)
        if self.random.random() < 0.5:
            self.edit()
        self.box.start()

    def kill_broker(self):
        self.mqtt.broker.stop()
        self.mqtt.broker.start()

    def freeze(self):
        process = self.random.choice([self.box.daemon, self.mqtt.broker.process])
        process.send_signal(signal.SIGSTOP)
        self.frozen.add(process)

    def thaw(self):
        while self.frozen:
            self.frozen.pop().send_signal(signal.SIGCONT)

    def shake(self):
        for _ in range(self.random.randint(2, 6)):
            self.random.choice([self.reload] * 4 + [self.kill_daemon, self.kill_broker, self.freeze, self.thaw])()
            time.sleep(self.random.choice([0, 0, 0.001, 0.003, 0.01, 0.1]))
        self.thaw()

    def check(self):
        bus, shown = self.box.bus, [(0, "page", str(self.edition))] * self.has_pages
        display = bus.display(self.display)
        until(lambda: display.path in bus.objects() and display.Contents == shown)
        until(lambda: (bus.has_owner(PAGES), bus.has_owner(BRIDGE)) == (self.has_pages, self.has_broker))
        if self.has_broker:
            self.check_bridge(display)

    def check_bridge(self, display):
        peer, topic, level = self.mqtt.broker.peer(), f"{self.base}/{self.display}", self.edition % 3

        def obeys():
            peer.publish(f"{topic}/light/set", {"brightness": level + 5})
            return peer.json(f"{topic}/state").get("brightness") == display.Brightness == level + 4

        until(obeys)
        until(lambda: peer.last(f"{self.base}/status") == "online" and peer.json(f"{topic}/state")["online"])


@pytest.mark.parametrize("seed", range(3))
def test_after_random_reloads_kills_and_freezes_the_config_is_what_runs(box, mqtt, seed):
    house = House(box, mqtt, seed)
    try:
        for _ in range(12):
            house.shake()
            house.check()
    finally:
        house.thaw()
        print(box.services_log.read_text())
    assert "Sanitizer" not in box.services_log.read_text()
