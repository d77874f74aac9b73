from sandbox import BUILD, TOP, Terminal


def test_without_a_terminal_it_gives_a_tour(box):
    out = box.run(TOP / "scripts/demo", BUILD).stdout
    assert "SetText s 12:34" in out and "ay 6 6 219 79 102 0 0" in out
    assert "contents:   page" in out
    assert "pressed 2 K1/SG3\nreleased 2 K1/SG3\n" in out


def test_in_a_terminal_it_opens_watch(box):
    terminal = Terminal(box, TOP / "scripts/demo", BUILD)
    terminal.wait_for("to press a key; q quits")
    terminal.type("q")
    assert terminal.finish() == 0
