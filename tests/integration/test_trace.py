"""--trace, as sigrok's own decoders read it. The bytes are written out from the datasheets."""

import re

import pytest
from client import until
from sandbox import TWO_WIRE, table

# The frame that shows "1234", a key, and the frame that reads that key.
CHIPS = {
    "tm1628": ("c0 06 00 5b 00 4f 00 66 00 00 00 00 00 00 00", 19, "42 00 00 00 00 10"),
    "tm1630": ("c0 0c 00 b6 00 9e 00 cc 00 00 00", 1, "42 00 02 00 00"),
    "tm1635": ("c0 06 5b 4f 66", 2, "46 f5"),
    "tm1636": ("c0 06 5b 4f 66", 9, "42 ee"),
    "tm1637": ("c0 06 5b 4f 66 00 00", 13, "42 ea"),
    "tm1638": ("c0 06 00 5b 00 4f 00 66 00 00 00 00 00 00 00 00 00", 5, "42 00 10 00 00"),
    "tm1639": ("c0 06 00 0b 05 0f 04 06 06 00 00 00 00 00 00 00 00", 6, "42 00 04"),
}


def sigrok(box, path, decoder, annotations):
    return box.run("sigrok-cli", "-I", "vcd:compress=1000", "-i", path, "-P", decoder, "-A", annotations).stdout


def two_wire_frames(box, path):
    text = sigrok(
        box, path, "i2c:scl=CLK:sda=DIO:address_format=unshifted",
        "i2c=start:repeat-start:stop:ack:nack:address-read:address-write:data-read:data-write",
    )
    *frames, rest = text.split("Stop\n")
    assert rest == "" and "NACK" not in text and "repeat" not in text
    found = [re.findall(r"(?:read|write): (\w\w)", frame) for frame in frames]
    assert [len(frame) for frame in found] == [frame.count("ACK") for frame in frames]
    # I2C sends the high bit first.
    return [bytes(int(f"{int(byte, 16):08b}"[::-1], 2) for byte in frame).hex(" ") for frame in found]


def three_wire_frames(box, path):
    text = sigrok(box, path, "spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first", "spi=mosi-transfer")
    return [frame for line in text.splitlines() if (frame := line.split(":")[1].strip().lower())]


@pytest.mark.parametrize("rise_us", ["1", "12", "120"])
@pytest.mark.parametrize("chip", CHIPS)
def test_stock_decoders_find_the_datasheets_bytes(box, chip, rise_us):
    (write, key, pressed), path = CHIPS[chip], box.folder / "trace.vcd"
    config = table(chip=chip, extra='text = "1234"\nbrightness = 5\nrefresh_ms = 3600000\nkeypad = {}')
    main = box.start(config, flags=["--trace", path, "--rise-us", rise_us])
    until(lambda: main.Statistics["key_reads"])
    main.PressKey(key)
    until(main.GetPressed)
    assert main.Breaches == 0 and main.Statistics["rise_ns"] == pytest.approx(500 * int(rise_us), abs=1300)
    box.stop()

    strobed = chip not in TWO_WIRE
    frames = (three_wire_frames if strobed else two_wire_frames)(box, path)
    idle = "42" + " 00" * pressed.count(" ") if strobed else pressed[:2] + " ff"
    writes = [frame for frame in frames if frame not in (idle, pressed)]
    if chip in ("tm1628", "tm1630"):
        assert writes.pop(0) == "00"
    assert writes[:3] == ["40", write, "8d"] and writes[-1] == "80"
    assert {frame for frame in frames if frame.startswith(pressed[:2])} == {idle, pressed}
    assert all(re.fullmatch(r"40|8[0d]|c0( 00)+|" + write, frame) for frame in writes), writes


@pytest.mark.parametrize(
    "chip, digits, mode, write",
    [
        ("tm1628", 5, "01", "c0 06" + " 00" * 13),
        ("tm1628", 6, "02", "c0 06" + " 00" * 13),
        ("tm1628", 7, "03", "c0 06" + " 00" * 13),
        ("tm1630", 5, "03", "c0 0c" + " 00" * 9),
    ],
)
def test_a_refresh_repeats_the_mode_right_before_switching_on(box, chip, digits, mode, write):
    path = box.folder / "trace.vcd"
    config = table(chip=chip, extra=f'digits = {digits}\ntext = "1"\nrefresh_ms = 300')
    main = box.start(config, flags=["--trace", path])
    main.Reset()
    until(lambda: ("c0 " + main.Ram, main.Control) == (write, 0x0b))
    frames = main.Statistics["frames"]
    until(lambda: main.Statistics["frames"] > frames)
    assert main.Breaches == 0
    box.stop()
    writes = [frame for frame in three_wire_frames(box, path) if not frame.startswith("42")]
    assert writes[:6] == [mode, "40", write, "8b", "40", write]
    assert writes[6:12] == ["40", write, mode, "8b", "40", write]


def test_each_display_has_a_scope_and_time_never_runs_back(box):
    path = box.folder / "trace.vcd"
    box.start(table("a") + table("b", "tm1638", dio=5), flags=["--trace", path])
    box.reload(table("a", extra="flip = true") + table("c", dio=5))
    box.stop()
    head, edges = path.read_text().split("$enddefinitions")
    scopes = re.findall(r"(?s)module (\w+)(.*?)upscope", head)
    assert [(name, re.findall("[A-Z]{3}", wires)) for name, wires in scopes] == [
        ("a", ["CLK", "DIO"]), ("b", ["CLK", "DIO", "STB"]), ("c", ["CLK", "DIO"]),
    ]
    times = [int(time) for time in re.findall(r"#(\d+)", edges)]
    assert times == sorted(set(times))


def test_a_trace_that_cannot_be_made_is_refused(box):
    assert "need --simulate" in box.run("tm163xd", "--trace", box.folder / "t", status=64).stderr
    assert "No such file" in box.run("tm163xd", "--simulate", "--trace", box.folder / "no/t", status=1).stderr
