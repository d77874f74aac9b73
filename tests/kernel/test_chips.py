"""Each chip through /dev/gpiochip0, with bytes written out from the datasheets."""

import pytest
from client import keys_in, until
from rig import chip, load, poke, sh

CODES = [0xF7, 0xF6, 0xF5, 0xF4, 0xF3, 0xF2, 0xF1, 0xF0, 0xEF, 0xEE, 0xED, 0xEC, 0xEB, 0xEA, 0xE9, 0xE8]
# The first byte read is the lowest.
LED_KEY = [0x01, 0x0100, 0x010000, 0x01000000, 0x10, 0x1000, 0x100000, 0x10000000]
QYF = [
    0x04, 0x40, 0x0400, 0x4000, 0x040000, 0x400000, 0x04000000, 0x40000000,
    0x02, 0x20, 0x0200, 0x2000, 0x020000, 0x200000, 0x02000000, 0x20000000,
]
TM1639 = [0x08, 0x80, 0x0800, 0x8000, 0x04, 0x40, 0x0400, 0x4000]
TM1628 = [bit << 8 * byte for row in ([0x01, 0x08], [0x02, 0x10]) for byte in range(5) for bit in row]
TM1630 = [0x10, 0x0200, 0x1000, 0x020000, 0x100000, 0x02000000, 0x10000000]
EDGES = ("KeyPressed", "KeyReleased")


def expect_keys(rig, display, number, codes, idle, every):
    """Every key, or where that would take the emulator minutes, the last."""
    log, keys = display.record(*EDGES), range(0 if every else len(codes) - 1, len(codes))
    for key in keys:
        rig.tap(display, number, codes[key], idle)
    until(lambda: len(log) == 2 * len(keys))
    assert keys_in(log) == [(edge, key) for key in keys for edge in EDGES]


@pytest.mark.same_on_each_release
@pytest.mark.parametrize(
    "rise_ns, drive, every",
    [
        (100, "push-pull", True),
        (3000, "open-drain", False),
        (12000, "push-pull", False),
        (120000, "push-pull", True),
        (500000, "push-pull", False),
        (500000, "open-drain", False),
    ],
)
def test_two_wire_chips(rig, rise_ns, drive, every):
    extra = f'clk_drive = "{drive}"\nkeypad.poll_ms = {20 if rise_ns < 500000 else 500}'
    displays = rig.start("1635:5:6,1636:17:27,1637:23:24", extra, rise_ns=rise_ns)
    for number, (display, ram, keys) in enumerate(
        zip(displays, ["065b4f66", "065b4f66", "065b4f660000"], [7, 16, 16])
    ):
        display.SetText("1234")
        display.SetBrightness(5 + number)
        assert [chip(number)[name] for name in ("ram", "on", "brightness")] == [ram, 1, 5 + number]
        expect_keys(rig, display, number, CODES[:keys], 0xFF, every)
        assert display.Statistics["retries"] == 0


@pytest.mark.same_on_each_release
@pytest.mark.parametrize(
    "rise_ns, drive", [(300, "push-pull"), (1200, "open-drain"), (500000, "push-pull")]
)
def test_two_boards_on_shared_lines_beside_a_tm1637_and_a_tm1639(rig, rise_ns, drive):
    common = f'clk_drive = "{drive}"\nkeypad.poll_ms = {20 if rise_ns < 100000 else 500}\n'
    led_key, qyf, clock, tm1639 = displays = rig.start(
        "1638:23:24:25,1638:23:24:22,1637:17:27,1639:5:6:13",
        common, common + 'board = "qyf"', common, rise_ns=rise_ns,
    )
    for display in (led_key, qyf, tm1639):
        display.SetText("1.2345678")
    clock.SetText("12:34")
    led_key.SetIndicator("led1", True)
    led_key.SetIndicator("led8", True)
    assert [chip(number)["ram"] for number in range(4)] == [
        "86015b004f0066006d007d0007007f01",
        "6f00f300bf006d0045001d007d008000",
        "06db4f660000",
        "06080b050f0406060d060d0707000f07",
    ]
    for number, codes, idle in [(0, LED_KEY, 0), (1, QYF, 0), (2, CODES[:1], 0xFF), (3, TM1639, 0)]:
        expect_keys(rig, displays[number], number, codes, idle, rise_ns == 300)
    poke("key", 0, 0x10000101)
    until(lambda: led_key.GetPressed() == [0, 1, 7])
    assert qyf.GetPressed() == []
    assert [display.Statistics["retries"] for display in displays] == [0] * 4


@pytest.mark.same_on_each_release
@pytest.mark.parametrize("rise_ns", [300, 120000])
def test_chips_with_modes_get_theirs_back_after_a_brown_out(rig, rise_ns):
    common = "keypad = {}\nrefresh_ms = 200\n"
    displays = rig.start(
        "1628:23:24:25,1628:23:24:22,1630:23:24:5,1630:23:24:6",
        common + "digits = 6\nindicators.bell = { grid = 0, bit = 11 }", "common_anode = true\nrefresh_ms = 200",
        common, "digits = 5\nrefresh_ms = 200", rise_ns=rise_ns,
    )
    for display, text in zip(displays, ["1.23456", "1234", "1.234", "01234"]):
        display.SetText(text)
    displays[0].SetIndicator("bell", True)
    expected = [
        ["86085b004f0066006d007d000000", 2, 1], ["06000f000d000600020008000e00", 3, 1],
        ["0c20b6009e00cc000000", 0, 1], ["7e000c00b6009e00cc00", 3, 1],
    ]

    def shown():
        return [[chip(number)[name] for name in ("ram", "mode", "on")] for number in range(4)]

    until(lambda: shown() == expected)
    expect_keys(rig, displays[0], 0, TM1628, 0, rise_ns == 300)
    expect_keys(rig, displays[2], 2, TM1630, 0, rise_ns == 300)
    assert [display.Statistics["retries"] for display in displays] == [0] * 4
    for number in range(4):
        poke("reset", number)
    until(lambda: shown() == expected)

    # A refresh leaves it dark only for the byte that switches it on.
    until(lambda: all(chip(number)["dark_bytes"] for number in range(4)))
    assert [chip(number)["dark_bytes"] for number in range(4)] == [1] * 4
    # A reset that falls into a key read leaves that read unanswered.
    assert max(display.Statistics["retries"] for display in displays) <= 1


@pytest.mark.same_on_each_release
def test_every_segment_and_led_of_both_boards(rig):
    led_key, qyf = rig.start("1638:23:24:25,1638:23:24:22", "", 'board = "qyf"')
    for digit in range(8):
        led_key.SetIndicator(f"led{digit + 1}", True)
        for segment in range(8):
            straight, transposed = bytearray(16), bytearray(16)
            straight[2 * digit], straight[2 * digit + 1] = 1 << segment, 1
            transposed[2 * segment] = 0x80 >> digit
            for display in (led_key, qyf):
                display.SetSegments([0] * digit + [1 << segment])
            assert [chip(0)["ram"], chip(1)["ram"]] == [straight.hex(), transposed.hex()]
        led_key.SetIndicator(f"led{digit + 1}", False)


@pytest.mark.same_on_each_release
def test_the_rig_does_count_the_faults_of_a_careless_host(rig):
    load("1637:23:24,1638:5:6:13")
    poke("key", 1, 0x04)
    sh("python3 tests/kernel/careless.py")
    assert chip(0)["contention"] and chip(0)["bad_command"]
    assert chip(1)["aborted"] and chip(1)["bad_command"]
    assert chip(1)["while_high"] and chip(1)["unsettled"]


@pytest.mark.same_on_each_release
@pytest.mark.parametrize("rise_ns", [12000, 30000, 120000])
def test_a_cpu_that_speeds_up_and_spare_key_bits_spoil_nothing(rig, rise_ns):
    board, clock = rig.start("1638:5:6:13,1637:23:24", "keypad = {}", rise_ns=rise_ns, call_ns=14300)
    poke("call", 0, 0)
    for display in (board, clock):
        display.SetText("2345")
    assert [chip(0)["ram"][:14], chip(1)["ram"][:8]] == ["5b004f0066006d", "5b4f666d"]
    expect_keys(rig, board, 0, [code | 0x88888888 for code in LED_KEY], 0x88888888, False)
    assert [display.Statistics["retries"] for display in (board, clock)] == [0, 0]


@pytest.mark.parametrize("label, posts", [("pinctrl-rp1", True), ("other", True), ("pinctrl-bcm2711", False)])
def test_each_write_is_read_out_where_it_may_be_posted(rig, label, posts):
    (main,) = rig.start("1637:23:24", label=label)
    poke("zero")
    main.SetText("1234")
    assert (chip()["ram"][:8], chip()["unread"] == 0) == ("065b4f66", posts)
