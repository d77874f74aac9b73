"""Wirings whose edges do not follow from the released rise, and noise on the clock."""

import pytest
from client import keys_in, until
from rig import chip, poke

# No digit is that of the text before.
TEXTS = [("1234", "065b4f66"), ("56:78", "6dfd077f"), ("9012", "6f3f065b")]


def test_a_second_pull_up_beside_a_10_nf_module(rig):
    (main,) = rig.start("1637:3:2", "keypad = {}", rise_ns=120000, pull_up_ohms=1525)
    for text, ram in TEXTS * 10:
        main.SetText(text)
        assert chip()["ram"].startswith(ram)
    rig.tap(main, 0, 0xEF, 0xFF)
    assert main.Statistics["retries"] == 0


@pytest.mark.parametrize("released_ns, driven_ns", [(52000, 23000), (38000, 8000), (25000, 11000)])
def test_a_shifter_is_found_by_the_fault_of_the_quick_tries(rig, released_ns, driven_ns):
    clock, board = rig.start("1637:23:24,1638:5:6:13", "keypad = {}", rise_ns=released_ns, shifted_ns=driven_ns)
    retries = [display.Statistics["retries"] for display in (clock, board)]
    logs = [display.record("KeyPressed") for display in (clock, board)]
    for text, ram in TEXTS:
        clock.SetText(text)
        assert chip(0)["ram"].startswith(ram)
    board.SetText("12345678")
    assert chip(1)["ram"] == "06005b004f0066006d007d0007007f00"
    rig.tap(clock, 0, 0xF5, 0xFF)
    rig.tap(board, 1, 0x010000, 0)
    until(lambda: all(logs))
    assert [keys_in(log) for log in logs] == [[("KeyPressed", 2)]] * 2
    assert [display.Statistics["retries"] for display in (clock, board)] == retries


@pytest.mark.parametrize("rise_ns", [300, 120000])
def test_the_fault_of_a_missed_or_doubled_clock_is_mended_within_the_call(rig, rise_ns):
    (main,) = rig.start("1637:23:24", 'board = "dots4"\nrefresh_ms = 3600000', rise_ns=rise_ns)
    # An address and four digits have nine clocks each, and the STOP has one.
    for edge in range(1, 2 * 46 + 1):
        # With a 1 just before it, the slow rise after an early ACK could pass for the ACK.
        for verb, segments in (("miss", "06db4fa6"), ("double", "6d7d87ff")):
            poke(verb, 0, edge)
            main.SetSegments(bytes.fromhex(segments))
            state = chip()
            assert (state["ram"][:8], state["edges_to_noise"], state["contention"]) == (segments, 0, 0), (verb, edge)
    assert main.Statistics["failures"] == 0
