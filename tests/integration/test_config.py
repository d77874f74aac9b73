"""What the programs say about a config that is wrong, or likely wrong."""

import json

import pytest
from sandbox import table


def check(box, config, status=0, encoding="utf-8"):
    """What --check-config writes to standard error."""
    box.config.write_text(config, encoding=encoding)
    return box.run("tm163xd", "--check-config", "--config", box.config, status=status).stderr


@pytest.mark.parametrize("text, encoding", [("ПУСК", "cp1251"), ("21°C", "cp1252"), ("5°", "gbk")])
def test_a_config_that_is_not_utf_8_gets_one_warning_with_its_first_such_line(box, text, encoding):
    warning = check(box, table(extra=f'# clock\ntext = "{text}"\n# {text}'), encoding=encoding)
    assert f"{box.config}:6: " in warning and warning.count("\n") == 1
    assert "read as Windows-1252" in warning and "save it as UTF-8" in warning


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32-le"])
def test_unicode_gets_no_warning(box, encoding):
    assert check(box, "#часы\n" + table(extra='text = "ПУСК"'), encoding=encoding) == ""


@pytest.mark.parametrize("comment, encoding", [
    ("Вікно", "cp1251"), ("时钟，客厅", "gbk"), ("居間の時計、表", "cp932"), ("거실 시계 °", "cp949"), ("é", "cp1252"),
])
@pytest.mark.parametrize("text_encoding", ["utf-8", "cp1252"])
def test_a_comment_in_any_code_page_changes_nothing(box, comment, encoding, text_encoding):
    settings = table(extra='text = "#21°"').rstrip().encode(text_encoding)
    remark = f"# {comment}\r\n".encode(encoding)
    box.config.write_bytes(remark + settings + remark)
    assert box.start().Text == "#21°"


def test_a_warning_is_logged_at_start_and_reload_and_doctor_shows_it(box):
    box.config.write_text(table(extra='text = "ПУСК"'), encoding="cp1251")
    box.start()
    assert box.log().count("save it as UTF-8") == 1
    box.bus.root.Reload()
    assert box.log().count("save it as UTF-8") == 2
    checks = json.loads(box.ctl("doctor", "--json").stdout)["checks"]
    results = [(each["check"], each["result"]) for each in checks if "save it as UTF-8" in each["detail"]]
    assert results == [("config", "warning")]


@pytest.mark.parametrize("chip", ["tm1640", "tm1650", "TM1651", "tm1629", "max7219"])
def test_another_chip_is_said_to_be_unsupported(box, chip):
    error = check(box, table(chip=chip), status=78)
    assert f'chip "{chip}" is not supported' in error and "did you mean" not in error


@pytest.mark.parametrize("chip, advice", [
    ("tm1668", 'write chip = "tm1628"'),
    ("TM-1668", 'write chip = "tm1628"'),
    ("tn1638", 'did you mean "tm1638"?'),
    ("1638", 'did you mean "tm1638"?'),
])
def test_a_supported_chip_under_another_name_gets_its_name(box, chip, advice):
    assert advice in check(box, table(chip=chip), status=78)


SUB_TABLES = [
    '[[display.hall.page]]\nshow = "clock"',
    '[display.hall.page]\nshow = "clock"',
    '[display.hall.schedule]\n"07:00" = 5',
    "[display.hall.keypad]",
    "[display.hall.keypad.names]",
    "[display.hall.keypad.input]",
    "[display.hall.indicators]",
    "[display.hall.indicators.bell]\ngrid = 4\nbit = 0",
    "[display.hall.font]",
    "[daemon]",
]


@pytest.mark.parametrize("above", SUB_TABLES)
def test_a_key_of_the_display_below_another_table_is_to_be_moved_up(box, above):
    for line in ["flip = true", 'Board = "dots4"', "rotated = [2]", "flip = True"]:
        config = table("hall", extra=f"{above}\n{line}")
        error = check(box, config, status=78)
        assert f":{len(config.splitlines())}: " in error and "move it up under [display.hall]" in error
    assert check(box, table("hall", extra=f"flip = true\n{above}")) == ""


@pytest.mark.parametrize("lines, advice", [
    ('[[display.main.page]]\nshow = "text"\ntext = "Hi"', 'value = "..."'),
    ('[[display.main.page]]\nshow = "clock"\nbrightness = 9', "0 to 7"),
    ("[display.main.keypad.names]\npoll_ms = 10", "move it up under [display.main.keypad]"),
    ("[display.main.indicators]\nflip = { bit = 0 }", "has no grid"),
    ("[keypad]", "write [display.main.keypad]"),
])
def test_a_key_that_must_not_move_to_the_display_gets_other_advice(box, lines, advice):
    assert advice in check(box, table(extra=lines), status=78)


# The chip, its keys, the mistake, a text, and the RAM for it once the advice is followed.
@pytest.mark.parametrize("chip, keys, colons, text, ram", [
    ("tm1637", "", "[1]", "11:11", "06 86 06 06 00 00"),
    ("tm1637", "", "true", "11:11", "06 86 06 06 00 00"),
    ("tm1637", 'board = "dots4"', "[1]", "1.1:11", "86 86 06 06 00 00"),
    ("tm1637", 'board = "dots6"', "[1, 3]", "11:11:11", "06 86 06 06 06 86"),
    ("tm1630", "", "1", "11:11", "0c 00 0c 20 0c 00 0c 00 00 00"),
])
def test_the_advice_for_colons_works_when_it_is_followed(box, chip, keys, colons, text, ram):
    error = check(box, table(chip=chip, extra=f"{keys}\ncolons = {colons}"), status=78)
    advice = error[error.index("colons = ["):].replace(" and ", "\n")
    main = box.start(table(chip=chip, extra=f"{keys}\n{advice}"))
    main.SetText(text)
    assert main.Ram == ram


@pytest.mark.parametrize("chip, keys", [("tm1635", ""), ("tm1630", "digits = 5")])
def test_no_led_is_offered_for_a_colon_where_there_is_no_eighth_segment(box, chip, keys):
    error = check(box, table(chip=chip, extra=f"{keys}\ncolons = [1]"), status=78)
    assert "tm163xctl identify" in error and "colons = " not in error


def test_one_colon_needs_no_list(box):
    main = box.start(table(extra="[display.main.colons]\nafter = 1\ngrid = 4\nbit = 0"))
    main.SetText("11:11")
    assert main.Ram == "06 06 06 06 01 00"


@pytest.mark.parametrize("other", ["", "rotated = []", "no_dot = []", "colons = []", "common_anode = false"])
def test_an_indicator_on_a_digit_gets_a_warning_whatever_else_the_table_has(box, other):
    main = box.start(table(extra=f"{other}\nindicators.bar = {{ grid = 0, bit = 6 }}"))
    assert box.log().count("bar has grid 0, bit 6, which is already segment g of digit 0") == 1
    main.SetText("1")
    main.SetIndicator("bar", True)
    assert main.Ram == "46 00 00 00 00 00"
