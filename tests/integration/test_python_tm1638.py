"""The module that stands in for the library `rpi_TM1638`."""

import collections
import signal
import string
import time
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
import tm163x
from client import until
from rpi_TM1638 import TMBoards
from sandbox import table

ON = 8
KEYPAD = "keypad = {}"


def board_table(name, stb, extra=""):
    return f'[display.{name}]\nchip = "tm1638"\nclk = 23\ndio = 24\nstb = {stb}\n{extra}\n'


def one_board(box, extra=""):
    return box.start(board_table("main", 25, extra)), TMBoards(24, 23, 25)


def two_boards(box, extra=""):
    """They share CLK and DIO. The script's order is neither that of their names nor that of their STBs."""
    box.start(board_table("a", 22, extra) + board_table("b", 25, extra))
    return box.bus.display("b"), box.bus.display("a"), TMBoards(24, 23, (25, 22))


def digits(display):
    return " ".join(display.Ram.split()[0::2])


def leds(display):
    return " ".join(display.Ram.split()[1::2])


def hold(display, *keys):
    """Returns when exactly these keys are down, and any earlier answer to the script is too old to use."""
    for key in display.GetPressed():
        display.ReleaseKey(key)
    for key in keys:
        display.PressKey(key)
    until(lambda: list(display.GetPressed()) == sorted(keys))
    time.sleep(0.011)


def paste(box, refusal):
    _where, lines, command = str(refusal.value).split("\n\n")
    assert command == "Then run: tm163xctl reload"
    box.reload(f"{box.config.read_text()}\n{lines}\n")


@pytest.fixture
def calls(monkeypatch):
    """How often this process has called each method on the bus."""
    counts, call = collections.Counter(), tm163x._bus.Connection.call

    def counted(connection, service, path, interface, member, *rest):
        counts[member] += 1
        return call(connection, service, path, interface, member, *rest)

    monkeypatch.setattr(tm163x._bus.Connection, "call", counted)
    return counts


@pytest.mark.parametrize("module", ["rpi_TM1638", "rpi_TM1638.TMBoards"])
def test_a_script_imports_it_either_way_and_leaves_its_digits(box, module):
    main = box.start(board_table("main", 25))
    box.python(f"from {module} import TMBoards\nTMBoards(stb=25, clk=23, dio=24, brightness=4).segments[6] = '17'")
    assert (digits(main), main.Control) == ("00 00 00 00 00 00 06 27", ON + 4)


def test_making_it_clears_every_board_and_switches_it_on(box):
    box.start(board_table("a", 22) + board_table("b", 25))
    boards = [box.bus.display(name) for name in "ab"]
    for board in boards:
        board.ShowRam([3] * 16)
        board.SetPower(False)
    assert TMBoards(24, 23, [22, 25]).nbBoards == 2
    assert [(board.Ram, board.Control) for board in boards] == [(bytes(16).hex(" "), ON + 1)] * 2
    assert TMBoards(24, 23, 25, 6).nbBoards == 1
    assert [board.Control for board in boards] == [ON + 1, ON + 6]


def test_leds(box):
    first, second, tm = two_boards(box)
    tm.segments[0] = "8" * 16
    for index, value in [(0, True), (2, "on"), (7, 2), (8, 1), (13, 1), (15, 1), (13, None)]:
        tm.leds[index] = value
    assert (leds(first), leds(second)) == ("01 00 01 00 00 00 00 01", "01 00 00 00 00 00 00 01")
    assert digits(first) == digits(second) == "7f 7f 7f 7f 7f 7f 7f 7f"


@pytest.mark.parametrize("characters, glyphs", [
    (string.digits, "3F 06 5B 4F 66 6D 7D 27 7F 6F"),
    (string.ascii_uppercase, "77 7F 39 3F 79 71 3D 76 06 1F 69 38 15 37 3F 73 67 31 6D 78 3E 2A 1D 76 6E 5B"),
    (string.ascii_lowercase, "5F 7C 58 5E 7B 31 6F 74 04 0E 75 30 55 54 5C 73 67 50 6D 78 1C 2A 1D 76 6E 47"),
    ('!" (),-./=?@[]_`{|}~', "86 22 00 30 06 04 40 80 52 48 53 5F 39 0F 08 20 46 06 70 01"),
])
def test_every_glyph(box, characters, glyphs):
    main, tm = one_board(box)
    shown = []
    for character in characters:
        tm.segments[0] = character
        shown.append(main.Ram[:2].upper())
    assert shown == glyphs.split()


@pytest.mark.parametrize("text, shown", [
    ("1.2", "40 86 5b 40 40"), (".1", "40 80 06 40 40"), ("1..2", "40 86 5b 40 40"), ("..1", "40 80 06 40 40"),
    ("1. .", "40 86 80 40 40"), ("", "40 40 40 40 40"),
])
def test_a_dot_joins_the_character_before_it_and_the_rest_stays(box, text, shown):
    main, tm = one_board(box)
    tm.segments[0] = "--------"
    tm.leds[1] = True
    tm.segments[1] = text
    assert (digits(main), leds(main)) == (shown + " 40 40 40", "00 01 00 00 00 00 00 00")


def test_a_text_runs_into_the_next_board_and_raises_after_the_last(box):
    first, second, tm = two_boards(box)
    tm.segments[6] = "12.34"
    assert (digits(first), digits(second)) == ("00 00 00 00 00 00 06 db", "4f 66 00 00 00 00 00 00")
    tm.segments[15] = "1."
    with pytest.raises(IndexError, match="no board 2"):
        tm.segments[14] = "567"
    assert digits(second) == "4f 66 00 00 00 00 6d 7d"


@pytest.mark.parametrize("code, error", [
    ("tm.segments[0] = '12:'", ValueError), ("tm.segments[0] = '1°'", ValueError), ("tm.segments[0] = 12", TypeError),
    ("tm.segments[8] = '1'", IndexError), ("tm.segments[-1] = '12'", IndexError), ("tm.segments[8, 0] = 1", IndexError),
    ("tm.segments[0, 8] = 1", IndexError), ("tm.leds[8] = 1", IndexError), ("tm.leds[-1] = 1", IndexError),
    ("tm.switches[8]", IndexError), ("tm.switches[[4, 0]]", IndexError), ("tm.switches[[0, 8]]", IndexError),
    ("tm.clearDisplay(1)", IndexError), ("tm.turnOn(7, 1)", IndexError), ("tm.turnOff(1)", IndexError),
    ("tm.sendData(0, 1, 1)", IndexError), ("tm.getData(1)", IndexError), ("tm.sendCommand(0x40, 1)", IndexError),
])
def test_a_mistake_raises_and_changes_nothing(box, code, error):
    main, tm = one_board(box, KEYPAD)
    with pytest.raises(error):
        exec(code, {"tm": tm})
    tm.leds[7] = True
    assert (main.Ram, main.Control) == ("00 " * 15 + "01", ON + 1)


def test_one_segment(box):
    first, second, tm = two_boards(box)
    tm.segments[1] = "8"
    tm.segments[1, 6] = False
    tm.segments[1, 7] = 5
    tm.sendData(2, 0x08, 1)
    tm.segments[9, 0] = True
    assert (digits(first)[:8], digits(second)[:8]) == ("00 bf 00", "00 09 00")


def test_clear_display(box):
    first, second, tm = two_boards(box)
    tm.segments[7] = "12"
    tm.leds[0] = tm.leds[8] = True
    tm.clearDisplay(TMindex=1)
    assert (first.Ram, second.Ram) == ("00 01 " + "00 " * 12 + "06 00", bytes(16).hex(" "))
    tm.segments[7] = "12"
    assert second.Ram == "5b" + " 00" * 15
    tm.clearDisplay()
    assert first.Ram == second.Ram == bytes(16).hex(" ")


def test_turn_on_and_off(box):
    first, second, tm = two_boards(box)
    tm.turnOn(7)
    assert (first.Control, second.Control) == (ON + 7, ON + 7)
    tm.turnOn(brightness=10, TMindex=1)
    tm.turnOff(TMindex=0)
    assert (first.Control & ON, second.Control) == (0, ON + 2)
    tm.turnOff()
    assert (first.Control & ON, second.Control & ON) == (0, 0)
    tm.turnOn(0, 0)
    assert (first.Control, second.Control & ON) == (ON, 0)


@pytest.mark.parametrize("extra", ["", KEYPAD])
def test_what_is_written_while_it_is_off_shows_only_after_turn_on(box, extra):
    main, tm = one_board(box, extra)
    tm.segments[0] = "1"
    tm.turnOff()
    tm.segments[1] = "2"
    tm.leds[0] = True
    assert (main.Lit, main.Ram) == (False, bytes(16).hex(" "))
    tm.turnOn(5)
    assert (main.Ram[:11], main.Control) == ("06 01 5b 00", ON + 5)


def test_a_write_keeps_a_brightness_that_another_caller_has_set(box):
    main, tm = one_board(box)
    main.SetBrightness(6)
    tm.segments[0] = "1"
    assert (main.Ram[:2], main.Control) == ("06", ON + 6)


@pytest.mark.parametrize("wiring", ["", 'board = "qyf"', 'board = "straight8"', 'board = "lkm1638"', "flip = true"])
def test_send_data_reaches_all_16_bytes_whatever_the_board(box, wiring):
    first, second, tm = two_boards(box, wiring)
    ram = bytes.fromhex("81 01 42 02 24 03 18 01 ff 02 55 03 aa 01 7e 02")
    for address, byte in enumerate(ram):
        tm.sendData(address, byte, 1)
    assert (first.Ram, second.Ram) == (bytes(16).hex(" "), ram.hex(" "))
    tm.sendData(addr=0xc2, data=0x13f, TMindex=None)
    assert first.Ram[6:8] == second.Ram[6:8] == "3f"


def test_send_command(box):
    first, second, tm = two_boards(box)
    tm.segments[8] = "1"
    tm.sendCommand(0x8d, 1)
    for command in (0x40, 0x42, 0x44, 0x48, 0xc0, 0xcf, 0x0f):
        tm.sendCommand(command, 1)
    assert (first.Control, second.Control, second.Ram[:2]) == (ON + 1, ON + 5, "06")
    tm.sendCommand(cmd=0x87, TMindex=0)
    assert (first.Control & ON, second.Control) == (0, ON + 5)


def test_switches_of_two_boards(box):
    first, second, tm = two_boards(box, KEYPAD)
    assert list(tm.switches) == [False] * 16
    hold(first, 0, 4)
    hold(second, 2, 7)
    assert [index for index in range(16) if tm.switches[index]] == [0, 4, 10, 15]
    assert (tm.getData(0), tm.getData(TMindex=1)) == ([0x11, 0, 0, 0], [0, 0, 0x01, 0x10])
    assert [(byte, bit) for byte in range(4) for bit in range(8) if tm.switches[[byte, bit]]] == [(0, 0), (0, 4)]
    tm.turnOff()
    hold(first, 1)
    assert [index for index in range(8) if tm.switches[index]] == [1]


def led_key_place(name):
    """S(i+1) is bit 0 of byte i, and S(i+5) is bit 4."""
    number = int(name[1:]) - 1
    return number % 4, 4 * (number // 4)


def qyf_place(name):
    """In byte i, bits 2 and 6 are S(2i+1) and S(2i+2), and bits 1 and 5 are S(2i+9) and S(2i+10)."""
    number = int(name[1:]) - 1
    return number % 8 // 2, (2 if number < 8 else 1) + 4 * (number % 2)


def matrix_place(name):
    """In byte i, bits 0, 1 and 2 are K3, K2 and K1 of KS(2i+1), and bits 4, 5 and 6 are those of KS(2i+2)."""
    row, column = int(name[1]), int(name[-1]) - 1
    return column // 2, 3 - row + 4 * (column % 2)


@pytest.mark.parametrize("board, count, place", [
    ("led-key", 8, led_key_place), ("lkm1638", 8, led_key_place), ("qyf", 16, qyf_place), ("qyf-v1", 16, qyf_place),
    ("straight8", 24, matrix_place),
])
def test_each_key_has_the_bit_that_the_chip_gives_it(box, board, count, place):
    main, tm = one_board(box, f'board = "{board}"\nkeypad.poll_ms = 5')
    assert len(main.Keys) == count
    for key, name in enumerate(main.Keys):
        hold(main, key)
        byte, bit = place(name)
        assert tm.getData(0) == [1 << bit if each == byte else 0 for each in range(4)], name
        assert [each for each in range(8) if tm.switches[each]] == ([byte + bit] if bit in (0, 4) else []), name


def test_push_buttons_and_the_names_of_keys_make_no_difference(box):
    main, tm = one_board(box, 'keypad.names = { S2 = "up" }\nbuttons.top = 17')
    hold(main, 1, 8)
    assert tm.getData(0) == [0, 1, 0, 0]


@pytest.mark.parametrize("count", [1, 8])
def test_push_buttons_are_not_taken_for_a_keypad(box, count):
    main, tm = one_board(box, "".join(f"buttons.b{gpio} = {gpio}\n" for gpio in range(4, 4 + count)))
    with pytest.raises(tm163x.NotSupported, match=r"\n\n\[display.main.keypad\]\n\n") as refusal:
        tm.switches[0]
    paste(box, refusal)
    hold(main, 0)
    assert tm.switches[0]


@pytest.mark.parametrize("config", ["", table(clk=5, dio=6), board_table("display2", 22)])
def test_pasting_what_the_errors_give_makes_the_script_work(box, config):
    box.start(config)
    with pytest.raises(tm163x.NoSuchDisplay) as refusal:
        TMBoards(24, 23, (25, 22, 27))
    paste(box, refusal)
    tm = TMBoards(24, 23, (25, 22, 27))
    tm.segments[16] = "1"
    with pytest.raises(tm163x.NotSupported, match=str(box.config)) as refusal:
        tm.switches[0]
    paste(box, refusal)
    last = box.bus.display(tm163x.Display(stb=27).name)
    hold(last, 3)
    assert [index for index in range(24) if tm.switches[index]] == [19]
    assert last.Ram[:2] == "06"


def test_only_the_keypad_tables_that_are_missing_are_given(box):
    box.start(board_table("a", 22, KEYPAD) + board_table("Front-Door", 25))
    tm = TMBoards(24, 23, (22, 25))
    assert tm.getData(0) == [0, 0, 0, 0]
    with pytest.raises(tm163x.NotSupported, match=r":\n\n\[display.Front-Door.keypad\]\n\n"):
        tm.getData(1)


def test_another_chip_on_its_gpios_is_named(box):
    box.start(table() + table("small", "tm1639", clk=5, dio=6))
    with pytest.raises(tm163x.NoSuchDisplay, match=r"change \[display.main\]") as refusal:
        TMBoards(24, 23, 25)
    assert str(refusal.value).split("\n\n")[1] == 'chip = "tm1638"\nclk = 23\ndio = 24\nstb = 25'
    with pytest.raises(tm163x.NoSuchDisplay, match="display.small on clk 5, dio 6, stb 106 is a tm1639"):
        TMBoards(6, 5, 106)


def test_a_loop_with_no_pause_makes_few_calls(box, calls, monkeypatch):
    """The clock moves only while the module sleeps, so the counts do not depend on the machine."""
    main, tm = one_board(box, KEYPAD)
    hold(main, 2)
    slept = []
    monkeypatch.setattr("rpi_TM1638._keys.sleep", slept.append)
    for module in ("_keys", "_board"):
        monkeypatch.setattr(f"rpi_TM1638.{module}.monotonic", lambda: sum(slept))
    calls.clear()
    for _ in range(140):
        for index in range(8):
            tm.leds[index] = tm.switches[index]
    seconds = sum(slept)
    assert 1 <= seconds <= 1.12
    assert 80 * seconds <= calls.pop("GetPressed") <= 100 * seconds + 1
    assert 4 <= calls.pop("ShowRam") <= 6
    assert calls.total() <= 3
    assert leds(main) == "00 00 01 00 00 00 00 00"


def test_a_loop_brings_back_what_another_caller_has_replaced(box):
    main, tm = one_board(box)
    tm.segments[0] = "1"
    main.SetText("8888")

    def write_again():
        tm.leds[7] = False
        return digits(main) == "06 00 00 00 00 00 00 00"

    until(write_again)


def test_threads_and_objects_keep_each_others_digits(box):
    main, tm = one_board(box)
    objects = [tm, TMBoards(24, 23, 25)]

    def count(digit):
        for value in range(20):
            objects[digit % 2].sendData(2 * digit, value + digit, 0)

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(count, range(8)))
    assert digits(main) == "13 14 15 16 17 18 19 1a"


def test_an_unplugged_board_warns_once_at_the_scripts_line_and_gets_its_digits_later(box):
    main = box.start(board_table("main", 25, KEYPAD))
    hold(main, 0)
    tm = TMBoards(24, 23, 25)
    main.SetPlugged(False)
    until(lambda: not main.Online and not main.GetPressed())
    script = "assert not tm.switches[0]\ntm.segments[0] = '12'\ntm.leds[0] = 1\ntm.turnOff()\ntm.turnOn(4)"
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        exec(compile(script, "panel.py", "exec"), {"tm": tm})
    assert [(each.filename, each.lineno, str(each.message)) for each in said] == [
        ("panel.py", 2, "main: " + main.Status),
    ]
    main.SetPlugged(True)
    until(lambda: (main.Ram[:11], main.Control) == ("06 01 5b 00", ON + 4))


def test_it_can_be_made_for_an_unplugged_board(box):
    main = box.start(board_table("main", 25))
    main.SetPlugged(False)
    until(lambda: not main.Online)
    said = box.python("from rpi_TM1638 import TMBoards\n\nTMBoards(24, 23, 25).leds[0] = True").stderr
    assert said.startswith("<string>:3: RuntimeWarning: main: ") and said.count("Warning:") == 1


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_a_script_outlives_a_restart_of_the_daemon(box, how, monkeypatch):
    monkeypatch.setattr("tm163x._bus.RESTART_SECONDS", 60)
    main, tm = one_board(box, KEYPAD)
    tm.turnOn(6)
    tm.segments[0] = "12"
    hold(main, 0)
    assert tm.switches[0]
    until(lambda: box.state.exists() and "06 00 5b" in box.state.read_text())
    box.stop(how)
    with ThreadPoolExecutor() as pool:
        call = pool.submit(tm.sendData, 4, 0x40, 0)
        box.start()
        call.result()
    assert (digits(main)[:11], main.Control) == ("06 5b 40 00", ON + 6)
    hold(main, 5)
    assert tm.getData(0) == [0, 0x10, 0, 0]


def test_a_loop_outlives_reloads_that_change_its_board(box):
    main, tm = one_board(box, KEYPAD)

    def reload_often():
        for number in range(10):
            box.reload(board_table("main", 25, f"keypad.poll_ms = {10 + number}"))
        box.reload(board_table("main", 25, f'board = "qyf"\n{KEYPAD}'))

    with ThreadPoolExecutor() as pool:
        reloads = pool.submit(reload_often)
        while not reloads.done():
            tm.segments[0, 0] = not tm.switches[0]
            tm.segments[0, 0] = False
        reloads.result()
    hold(main, 0)
    assert tm.getData(0) == [0x04, 0, 0, 0]
