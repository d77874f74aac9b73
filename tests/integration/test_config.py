"""What the programs say about a config that is wrong, or likely wrong."""

import json

import pytest
from sandbox import table


def check(box, config, status=0, encoding="utf-8"):
    """What --check-config writes to standard error."""
    box.config.write_text(config, encoding=encoding)
    return box.run("tm163xd", "--check-config", "--config", box.config, status=status).stderr


@pytest.mark.parametrize("text", ["ПУСК", "да", "25°С", "CPU жар"])
def test_a_config_in_windows_1251_gets_a_warning(box, text):
    warning = check(box, table(extra=f'# часы\ntext = "{text}"'), encoding="cp1251")
    assert f"{box.config}:6: " in warning and warning.count("\n") == 1
    assert "read as Windows-1252" in warning and text in warning and "save it as UTF-8" in warning


@pytest.mark.parametrize("line, encoding", [
    ('text = "Hi" # "ПУСК"', "cp1251"),
    ('text = "21°C"', "cp1251"),
    ('text = "Größe 5µm"', "cp1252"),
    ('text = "prêt à partir"', "cp1252"),
    ('text = "ÏÓÑÊ"', "utf-8"),
    ('text = "ПУСК"', "utf-16"),
])
def test_comments_signs_and_accents_get_no_warning(box, line, encoding):
    assert check(box, table(extra=line), encoding=encoding) == ""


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
