import re
import time

from client import Connection, until
from sandbox import BUILD, TOP, Terminal


def type_until(terminal, key, done):
    """An early press does nothing, and a busy daemon may miss a short one. So the key is typed again."""

    def press():
        terminal.type(key)
        time.sleep(0.3)
        terminal.text()  # watch would stall if its output were not read
        return done()

    until(press)


def test_without_a_terminal_it_gives_a_tour(box):
    out = box.run(TOP / "scripts/demo", BUILD).stdout
    ram = re.search(r"(?m)^ay 16 (.*)", out)[1].split()
    # The odd addresses are the LEDs.
    assert "SetText s 12.34" in out and ram[::2] == ["6", "219", "79", "102", "0", "0", "0", "0"]
    clock, cpu = re.findall(r'contents: +page [^"]*"(.*)"', out)
    assert re.fullmatch(r"\d\d-\d\d-\d\d", clock) and cpu.startswith("CPU")
    assert re.search(r"led6 (on|off) \(page\), led7 off, led8 on \(page\)", out)


def test_in_a_terminal_it_names_the_keys_and_they_act(box):
    terminal = Terminal(box, "env", f"TMPDIR={box.folder}", TOP / "scripts/demo", BUILD)
    terminal.wait_for("Press Enter")
    assert "1, 2   the previous or next page" in terminal.text()
    terminal.type("\n")
    terminal.wait_for("to press a key; q quits")
    terminal.wait_for("● led8")
    terminal.wait_for("○ led8")

    (socket,) = box.folder.glob("*/bus")
    bus = Connection(f"unix:path={socket}")
    main = bus.display()
    until(lambda: re.fullmatch(r"\d\d-\d\d-\d\d", main.Text))
    type_until(terminal, "2", lambda: main.Text.startswith("CPU"))
    type_until(terminal, "7", lambda: "● led7" in terminal.text())
    bus.close()
    terminal.type("q")
    assert terminal.finish() == 0
