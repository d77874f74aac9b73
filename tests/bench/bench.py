"""Runs inside the rig, and prints the table in docs/performance.md. `scripts/bench` starts it."""

import importlib
import os
import random
import re
import statistics
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, "tests/support")
import rig as guest
from broker import Broker
from client import LIMITS, NAME, CallError, GLib, pump, until
from rig import chip, poke, sh

DIGITS = bytes.fromhex("3f 06 5b 4f 66 6d 7d 07 7f 6f")
NO_REFRESH = "refresh_ms = 3600000"
ONE, TEN = "1637:2:3", ",".join(f"1637:{2 * n}:{2 * n + 1}" for n in range(1, 11))
PI_ZERO = {"call_ns": 14300}
PI_5 = {"label": "pinctrl-rp1"}
breaches = 0


def row(what, figure):
    print(f"| {what} | {figure} |", flush=True)


def tally():
    """Notes the breaches so far, and clears the first chip's counters."""
    global breaches
    if Path("/proc/tmrig").exists():
        breaches += guest.breaches()
        poke("zero")


def start(*arguments, **options):
    tally()
    return rig.start(*arguments, **options)[0]


def updates(width):
    """50 runs of decimal digits, each differing from the last in every place."""
    chance, digits = random.Random(1), [0] * width
    for _ in range(50):
        digits = [(digit + chance.randrange(1, 10)) % 10 for digit in digits]
        yield bytes(DIGITS[digit] for digit in digits)


def cpu_ns(pid, thread=None):
    tasks = Path(f"/proc/{pid}/task").iterdir()
    return sum(
        int((task / "schedstat").read_text().split()[0])
        for task in tasks
        if thread in (None, (task / "comm").read_text().strip())
    )


def resident_kb(pid):
    return int(Path(f"/proc/{pid}/smaps_rollup").read_text().split("Rss:")[1].split()[0])


def spread(times_ns):
    return f"{statistics.mean(times_ns) / 1000:,.0f} us (worst {max(times_ns) / 1000:,.0f})"


def update_time(what, chips, width, rise_ns, extra="", **host):
    main = start(chips, NO_REFRESH + "\n" + extra, rise_ns=rise_ns, **host)
    tally()
    pid, busy, writing, cpu = guest.unit("MainPID"), [], [], []
    for digits in updates(width):
        before = cpu_ns(pid, "tm163x-wire")
        main.SetSegments(digits)
        time.sleep(0.01)
        state = chip()
        cpu.append(cpu_ns(pid, "tm163x-wire") - before)
        busy.append(state["busy_ns"])
        writing.append(state["busy_ns"] - state["read_ns"])
        assert bytes.fromhex(state["ram"]) == bytes.fromhex(expected(digits, extra))
        tally()
    row(what, spread(writing))
    if busy != writing:
        row("the same, with the key read that shows the board is there", spread(busy))
    if rise_ns > 300:
        row("the same, CPU of the wire thread", spread(cpu))


def expected(digits, extra):
    if len(digits) == 4:
        return (digits + bytes(2)).hex()
    if "qyf" in extra:
        digits = [sum((digit >> s & 1) << 7 - n for n, digit in enumerate(digits)) for s in range(8)]
    return bytes(byte for digit in digits for byte in (digit, 0)).hex()


def baseline(delay_us, rise_ns):
    tally()
    guest.unload()
    guest.load(ONE, rise_ns)
    busy, right = [], 0
    for digits in updates(4):
        poke("zero")
        sh(f"chrt -f 40 ./baseline 2 3 {delay_us} {digits.hex()}")
        busy.append(chip()["busy_ns"])
        right += chip()["ram"].startswith(digits.hex())
    guest.unload()
    figure = spread(busy) if right == len(busy) else f"wrong digits in {len(busy) - right} of {len(busy)}"
    row(f"baseline with {delay_us} us delays, rise {rise_name(rise_ns)}", figure)


def rise_name(rise_ns):
    return f"{rise_ns} ns" if rise_ns < 1000 else f"{rise_ns // 1000} us"


def idle(what, chips, extra, rise_ns=300, **host):
    start(chips, 'text = "12:34"\n' + extra, rise_ns=rise_ns, **host)
    pid = guest.unit("MainPID")
    time.sleep(2)
    before, began = cpu_ns(pid), time.monotonic_ns()
    time.sleep(60)
    share = (cpu_ns(pid) - before) / (time.monotonic_ns() - began)
    row(f"idle, {what}", f"{share:.3%} CPU, {resident_kb(pid):,} kB resident")


def key_latency(what, count, pause, busy):
    """The taps come from a realtime thread, so that they keep their length under the load."""
    main = start(ONE, "keypad = {}")
    log = main.record("KeyPressed", stamp=time.monotonic_ns)
    tapper = f"""
import random, time
chance = random.Random(1)
for _ in range({count}):
    time.sleep({pause} + chance.uniform(0.05, 0.07))
    with open("/proc/tmrig", "w") as rig: rig.write("key 0 0xf7")
    print(time.monotonic_ns())
    time.sleep(0.04)
    with open("/proc/tmrig", "w") as rig: rig.write("key 0 0xff")
"""
    load = [subprocess.Popen(["sh", "-c", "while :; do :; done"]) for _ in range(busy)]
    taps = subprocess.Popen(["chrt", "-f", "60", "python3", "-c", tapper], stdout=subprocess.PIPE)
    GLib.timeout_add(500, lambda: True)
    while taps.poll() is None:
        GLib.MainContext.default().iteration(True)
    for process in load:
        process.kill()
    pump()
    pressed = [int(line) for line in taps.stdout]
    delays = [(entry[-1] - max(t for t in pressed if t < entry[-1])) / 1e6 for entry in log]
    row(
        f"key press to signal, {what}",
        f"median {statistics.median(delays):.1f} ms (worst {max(delays):.1f}); "
        f"{len(pressed) - len(log)} of {len(pressed)} taps of 40 ms missed",
    )


def darkness(rise_ns):
    start("1628:2:3:4", "refresh_ms = 100", rise_ns=rise_ns)
    tally()
    time.sleep(5)
    row(f"a TM1628 dark in a refresh, rise {rise_name(rise_ns)}", f"at worst {chip()['dark_ns'] / 1000:,.0f} us")


def wire():
    for rise_ns in (300, 120000):
        update_time(f"4 digits, rise {rise_name(rise_ns)}", ONE, 4, rise_ns)
        baseline(5, rise_ns)
        baseline(100, rise_ns)
    update_time("8 digits on a LED&KEY board, rise 300 ns", "1638:2:3:4", 8, 300)
    update_time("8 digits on a QYF board, rise 300 ns", "1638:2:3:4", 8, 300, 'board = "qyf"')
    update_time("4 digits, reading out each write as on a Pi 5", ONE, 4, 300, **PI_5)
    update_time("4 digits, with a Pi Zero's 16 us calls", ONE, 4, 300, **PI_ZERO)
    update_time("4 digits, with those calls and rise 120 us", ONE, 4, 120000, **PI_ZERO)
    update_time("8 digits on a LED&KEY board, with those calls", "1638:2:3:4", 8, 300, **PI_ZERO)
    darkness(300)
    darkness(120000)


def idling():
    idle("1 display", ONE, "")
    idle("1 display with a keypad", ONE, "keypad = {}")
    idle("1 display, rise 120 us", ONE, "", 120000)
    idle("1 display with a keypad, rise 120 us", ONE, "keypad = {}", 120000)
    idle("1 LED&KEY board", "1638:2:3:4", "")
    idle("1 LED&KEY board with its keypad", "1638:2:3:4", "keypad = {}")
    idle("1 display with a keypad, `poll_ms = 20`", ONE, "keypad.poll_ms = 20")
    idle("1 LED&KEY board, `poll_ms = 20`", "1638:2:3:4", "keypad.poll_ms = 20")
    idle("1 display, with a Pi Zero's calls", ONE, "", **PI_ZERO)
    idle("1 display with a keypad, with those calls", ONE, "keypad = {}", **PI_ZERO)
    idle("1 LED&KEY board with its keypad, with those calls", "1638:2:3:4", "keypad = {}", **PI_ZERO)
    idle("10 displays", TEN, "")
    idle("10 displays with keypads", TEN, "keypad = {}")


def keys():
    key_latency("with 4 busy processes", 500, 0, 4)
    key_latency("after the keys have been idle", 100, 5.2, 0)


def elapsed_ms(action):
    began = time.monotonic_ns()
    action()
    return (time.monotonic_ns() - began) / 1e6


def commands():
    start(ONE, NO_REFRESH)
    busctl = f"busctl call {NAME} /org/tm163x/display/main org.tm163x.Display1 SetText s"
    for what, command in [("`tm163xctl text`", "tm163xctl text"), ("`busctl call`", busctl)]:
        times = [elapsed_ms(lambda: subprocess.run([*command.split(), str(n)], check=True)) for n in range(30)]
        row(f"{what}, from start to exit", f"{statistics.median(times):.1f} ms")

    sh("systemctl stop tm163xd")
    guest.CONFIG.write_text("oops")
    row("`tm163xctl text` on a wrong config", f"{elapsed_ms(lambda: sh('tm163xctl text 1', status=78)):.0f} ms")
    time.sleep(1)
    sh("systemctl reset-failed")


def python():
    sh("dpkg -i python3-tm163x.deb")
    importlib.invalidate_caches()
    import tm1637

    start(ONE, NO_REFRESH)
    display, pid = tm1637.TM1637(clk=2, dio=3), guest.unit("MainPID")

    def loop(count):
        return [elapsed_ms(lambda: display.numbers(n % 9 * 11, n % 9 * 11)) for n in range(count)]

    times, before = loop(2000), resident_kb(pid)
    row("`tm1637`'s `numbers()`, changing all 4 digits", f"{statistics.mean(times):.2f} ms")
    loop(10000)
    row("10,000 more of those, with no sleep", f"{before:,} kB resident before, {resident_kb(pid):,} after")


def budget():
    """64 displays on a controller that is not there, filled with what is dearest to keep and to save."""
    fills = {
        "short texts": lambda display, priority: display.ShowText("1", priority=priority),
        "long texts": lambda display, priority: display.ShowText("\x01" * 4096, priority=priority),
        "animations": lambda display, priority: display.ShowFrames([[1]] * 1024, 1000, priority=priority),
    }
    tally()
    for what, fill in fills.items():
        guest.unload()
        rig.serve("".join(f"display.d{n} = {{ chip = 'tm1637', clk = 99, dio = {n} }}\n" for n in range(64)))
        displays = [rig.bus.display(f"d{n}") for n in range(64)]

        def error_of(call, *arguments):
            try:
                call(*arguments)
            except CallError as error:
                return error.name

        count = next(n for n in range(64 * 256) if error_of(fill, displays[n % 64], n // 64) == LIMITS)
        began, stalls = time.monotonic(), []
        while time.monotonic() < began + 2.5:
            stalls.append(elapsed_ms(lambda: error_of(displays[0].SetPower, True)))
        peak = peak_kb()
        sh("systemctl restart tm163xd")
        row(
            f"the budget filled with {count:,} {what}",
            f"slowest call {max(stalls):.0f} ms, {peak:,} kB resident at most ({peak_kb():,} after a restart)",
        )


def peak_kb():
    return int(Path(f"/proc/{guest.unit('MainPID')}/status").read_text().split("VmHWM:")[1].split()[0])


def pages_cost(what, chips, config):
    services = ("tm163xd", "tm163x-pages")
    start(chips, config)

    def used_ns():
        return sum(int(guest.unit("CPUUsageNSec", service)) for service in services)

    time.sleep(2)
    before, began = used_ns(), time.monotonic_ns()
    time.sleep(60)
    share = (used_ns() - before) / (time.monotonic_ns() - began)
    resident = resident_kb(guest.unit("MainPID", "tm163x-pages"))
    row(what, f"{share:.3%} CPU for both, {resident:,} kB resident for the pages")


def many_commands():
    """64 displays on a controller that is not there, whose pages are read all the same."""
    tally()
    guest.unload()
    limit = Path("/run/systemd/system/tm163x-pages.service.d/limit.conf")
    limit.parent.mkdir(parents=True, exist_ok=True)
    limit.write_text("[Service]\nLimitNOFILE=1024\n")
    sh("systemctl daemon-reload")
    four = ", ".join(f"{{ show = 'number', command = 'echo {n}' }}" for n in range(4))
    keys = f"chip = 'tm1637', clk = 99, page = [{four}]"
    rig.serve("".join(f"display.d{n} = {{ dio = {n}, {keys} }}\n" for n in range(64)))
    time.sleep(5)
    folder, open_files = Path(f"/proc/{guest.unit('MainPID', 'tm163x-pages')}"), []
    assert re.search(r"Max open files +1024 +1024", (folder / "limits").read_text())
    for _ in range(200):
        open_files.append(len(os.listdir(folder / "fd")))
        time.sleep(0.05)
    readings = rig.bus.call("/org/tm163x/pages", "org.tm163x.Pages1", "GetReadings", name="org.tm163x.Pages1")[0]
    good = sum(worked for _display, _page, worked, _words in readings)
    row(
        "64 displays with 4 commands each, under a limit of 1,024 descriptors",
        f"{good} of 256 pages read; {min(open_files)} to {max(open_files)} descriptors open",
    )
    limit.unlink()
    sh("systemctl daemon-reload")


def pages():
    """A file, which takes a process for each reading, stands in for the sensor that the rig lacks."""
    Path("/run/temperature").write_text("48312\n")
    temperature = 'show = "number", file = "/run/temperature", scale = 0.001, suffix = "°C"'
    for what, blink in [("a clock", "false"), ("a clock with a blinking colon", "true")]:
        config = f'page = [{{ show = "clock", blink_colon = {blink} }}, {{ {temperature} }}]'
        pages_cost(f"{what} and a temperature in turn", ONE, config)
    config = f'page = [{{ show = "clock", stay = true, width = 4 }}, {{ {temperature}, at = 4 }}]'
    pages_cost("a staying clock beside a temperature, on a LED&KEY board", "1638:2:3:4", config)
    pages_cost("the same, with `refresh_ms = 5000`", "1638:2:3:4", "refresh_ms = 5000\n" + config)
    pages_cost("the same on a TM1637 of six digits", ONE, 'board = "dots6"\n' + config.replace("°C", ""))
    many_commands()


def wakeups(pid):
    return int(Path(f"/proc/{pid}/status").read_text().split("voluntary_ctxt_switches:")[1].split()[0])


def time_from_key(action, main, segments_after):
    """The presser looks at the chip every 100 us, and takes the CPU from the others to do so."""
    presses, times = main.record("KeyPressed"), []
    for number in range(1, 51):
        wanted = bytes(segments_after(number)).hex()
        time.sleep(0.5)
        guest.button(17, True)
        while not chip()["ram"].startswith(wanted):
            time.sleep(0.0001)
        lit_us = time.monotonic_ns() // 1000
        guest.button(17, False)
        until(lambda: len(presses) == number)
        times.append((lit_us - presses[-1][-1]) / 1000)
    row(f"from a key's signal to light, for {action}", f"{statistics.mean(times):.1f} ms (worst {max(times):.1f})")


def actions():
    services = ("tm163xd", "tm163x-pages", "tm163x-actions")
    button = 'buttons.top = 17\nactions.top = "page next"\n'
    start(ONE, button + 'page = [{ show = "clock" }]')
    time.sleep(7)
    pid = guest.unit("MainPID", "tm163x-actions")

    def used_ns():
        return sum(int(guest.unit("CPUUsageNSec", service)) for service in services)

    before, woken, began = used_ns(), wakeups(pid), time.monotonic_ns()
    time.sleep(60)
    share = (used_ns() - before) / (time.monotonic_ns() - began)
    row("an idle clock and one button", f"{share:.3%} CPU for all three services")
    row("the actions' service meanwhile", f"{wakeups(pid) - woken} wakeups, {resident_kb(pid):,} kB resident")

    two_pages = 'page = [{ show = "text", value = "1111" }, { show = "text", value = "2222" }]'
    main = start(ONE, f"{NO_REFRESH}\nturn_pages = false\n{button}{two_pages}")
    until(lambda: main.Text == "1111" and rig.bus.has_owner("org.tm163x.Actions1"))
    time_from_key("`page next`", main, lambda number: [DIGITS[1 + number % 2]] * 4)

    counter = 'buttons.top = 17\nactions.top = "variable count up"\nvariables.count = 1000\n'
    main = start(ONE, f'{NO_REFRESH}\n{counter}page = [{{ show = "number", variable = "count" }}]')
    until(lambda: main.Text == "1000" and rig.bus.has_owner("org.tm163x.Actions1"))
    time_from_key("`variable count up`", main, lambda number: [DIGITS[int(digit)] for digit in str(1000 + number)])


def bridge_cost(what):
    pid = guest.unit("MainPID", "tm163x-mqtt")
    time.sleep(2)
    before, began = cpu_ns(pid), time.monotonic_ns()
    time.sleep(60)
    share = (cpu_ns(pid) - before) / (time.monotonic_ns() - began)
    row(what, f"{share:.3%} CPU, {resident_kb(pid):,} kB resident")


def time_to_light(what, peer, topic):
    """The publisher looks at the chip every 100 us, and takes the CPU from the others to do so."""
    times = []
    for number in range(1, 51):
        digit = number % 9 + 1
        wanted = bytes([DIGITS[digit]] * 4).hex()
        time.sleep(0.3)
        began = time.monotonic_ns()
        peer.client.publish(topic, str(digit) * 4)
        while not chip()["ram"].startswith(wanted):
            time.sleep(0.0001)
        times.append((time.monotonic_ns() - began) / 1e6)
    row(what, f"{statistics.mean(times):.1f} ms (worst {max(times):.1f})")


def shared_topic(peer, main):
    """For 60 s, 200 messages a second, of which one in 100 is for the page."""
    units = {"bridge": "tm163x-mqtt", "pages": "tm163x-pages"}
    pids = {name: guest.unit("MainPID", unit) for name, unit in units.items()}
    changes = main.record("PropertiesChanged")
    before, began = {name: cpu_ns(pid) for name, pid in pids.items()}, time.monotonic_ns()
    for number in range(12000):
        time.sleep(max(0, began + number * 5_000_000 - time.monotonic_ns()) / 1e9)
        payload = f'{{"Battery": 255, "dtype": "Temp", "idx": {number % 100}, "svalue1": "{number // 100}"}}'
        peer.client.publish("house", payload)
        pump()
    length = time.monotonic_ns() - began
    shown = {change[2].get("Text") for change in changes} & {str(number) for number in range(120)}
    row("a topic with 200 messages a second, of which one in 100 is wanted", f"{len(shown)} of 120 shown")
    for name, pid in pids.items():
        share = (cpu_ns(pid) - before[name]) / length
        row(f"the {name} meanwhile", f"{share:.3%} CPU, {resident_kb(pid):,} kB resident")


def mqtt():
    broker = Broker("/tmp").start()
    table = f'[mqtt]\nbroker = "127.0.0.1:{broker.port}"\ntopic = "bench"\n'
    sh("dpkg -i tm163xd-mqtt.deb")
    main = start(ONE, NO_REFRESH + '\npage = [{ show = "number", topic = "garden" }]\n' + table)
    peer = broker.peer("bench/status")
    until(lambda: peer.last("bench/status") == "online" and main.Text == "----")
    time_to_light("from a publication on a page's topic to light", peer, "garden")
    time_to_light("from a publication on `text/set` to light", peer, "bench/main/text/set")
    bridge_cost("an idle bridge")
    main.ShowClock(blink_colon=True)
    bridge_cost("the bridge, beside a clock with a blinking colon")
    main.ShowClock(format="%M:%S")
    bridge_cost("the bridge, beside a clock that shows seconds")
    page = 'page = [{ show = "number", topic = "house", where = { idx = 5 }, json = "svalue1" }]'
    main = start(ONE, f"{NO_REFRESH}\n{page}\n{table}")
    until(lambda: peer.client.publish("house", '{"idx": 5, "svalue1": "-1"}') and main.Text == "-1")
    shared_topic(peer, main)
    sh("dpkg --purge tm163xd-mqtt")
    broker.stop()


PARTS = {
    "wire": wire, "idle": idling, "keys": keys, "commands": commands, "python": python, "pages": pages,
    "actions": actions, "budget": budget, "mqtt": mqtt,
}

sh("dpkg -i tm163xd.deb")
rig = guest.Rig()
print(f"Linux {os.uname().release}\n\n| what | measured |\n| --- | --- |")
for part in sys.argv[1:] or PARTS:
    PARTS[part]()
tally()
row("breaches of the datasheets by tm163xd, in all of the above", breaches)
