"""Many machines on one broker. `scripts/bench-fleet` starts it."""

import statistics
import time
from pathlib import Path

from broker import Broker
from client import pump, until
from sandbox import Sandbox, table

MACHINES = 50
PAGE = '[[display.main.page]]\nshow = "number"\ntopic = "fleet/value"\n'


def row(what, figure):
    print(f"| {what} | {figure} |", flush=True)


def broker_use():
    """Its CPU time in seconds, and its resident memory in kB."""
    folder = Path(f"/proc/{broker.process.pid}")
    return (int((folder / "schedstat").read_text().split()[0]) / 1e9,
            int((folder / "smaps_rollup").read_text().split("Rss:")[1].split()[0]))


def start_machine(number):
    box = Sandbox()
    boxes.append(box)
    mqtt = f'[mqtt]\nbroker = "127.0.0.1:{broker.port}"\ntopic = "tm163x/pi{number}"\n'
    display = box.start("daemon.realtime_priority = 0\n" + mqtt + table() + PAGE)
    box.spawn("tm163x-mqtt", "--session")
    box.ctl_in_background("pages")
    return display


def await_all_online():
    peer = broker.peer("tm163x/+/status")
    until(lambda: len({topic for topic, payload, _ in list(peer.heard) if payload == "online"}) == MACHINES)
    return peer


def seconds_until_all_show(peer, value):
    """The clock stops when the last daemon announces the value. The chips are checked after that."""
    for log in logs:
        log.clear()
    began = time.monotonic()
    peer.publish("fleet/value", value)
    while not all(any(entry[2].get("Text") == value for entry in log) for log in logs):
        assert time.monotonic() < began + 60
        time.sleep(0.001)
        pump()
    took = time.monotonic() - began
    until(lambda: all(display.Ram.startswith(display.Segments) for display in displays))
    return took


boxes = [Sandbox()]
broker = Broker(boxes[0].folder)
try:
    broker.start()
    _, empty_kb = broker_use()
    displays = [start_machine(number) for number in range(MACHINES)]
    logs = [display.record("PropertiesChanged") for display in displays]
    peer = await_all_online()
    until(lambda: all(display.Text == "----" for display in displays))
    print("| what | measured |\n| --- | --- |")

    times = [seconds_until_all_show(peer, str(1000 + value)) * 1000 for value in range(20)]
    median = statistics.median(times)
    row(f"until all {MACHINES} show a page's new value", f"median {median:.0f} ms (worst {max(times):.0f})")

    cpu_before, _ = broker_use()
    time.sleep(60)
    cpu, full_kb = broker_use()
    row("the broker, idle", f"{(cpu - cpu_before) / 60:.3%} CPU, {full_kb - empty_kb:,} kB more than with no client")
    retained = broker.retained()
    size = sum(len(topic) + len(payload.encode()) for topic, payload in retained.items())
    row("retained for each machine", f"{len(retained) // MACHINES} messages, {size // MACHINES:,} bytes")

    for away in (0, 30):
        broker.stop()
        time.sleep(away)
        began = time.monotonic()
        broker.start()
        peer = await_all_online()
        took, (cpu, _) = time.monotonic() - began, broker_use()
        figure = f"{took:.1f} s, and {cpu * 1000:.0f} ms of the broker's CPU"
        row(f"until all are back, after the broker was away for {away} s", figure)
        seconds_until_all_show(peer, str(2000 + away))
finally:
    broker.stop()
    for box in boxes:
        box.close()
