"""Scripts as their owners have them, on the installed package."""

import re
import shlex
from pathlib import Path

import pytest
from client import until
from rig import MEMBER, NOBODY, chip, journal, load, poke, sh, unit


@pytest.fixture(scope="module", autouse=True)
def python_package(package):
    sh("dpkg -i python3-tm163x.deb")
    yield
    sh("dpkg --purge python3-tm163x")


def script(code, user=MEMBER, status=0):
    return sh(f"cd / && {user} python3 -c " + shlex.quote("import tm1637\n" + code), status)


@pytest.mark.same_on_each_release
def test_a_script_of_each_interface_runs_for_a_member_of_gpio(rig):
    rig.start("1637:23:24,1637:17:27")
    said = script("tm1637.TM1637(clk=23, dio=24).numbers(12, 59); print(tm1637.__file__)")
    assert said == "/usr/lib/python3/dist-packages/tm1637/__init__.py\n"
    assert script("tm1637.TM1637(CLK=17, DIO=27, brightness=1.0).Show([1, 2, 3, 4])") == ""
    assert [[chip(number)[name] for name in ("ram", "on", "brightness")] for number in (0, 1)] == [
        ["06db6d6f0000", 1, 7], ["065b4f660000", 1, 1],
    ]

    assert "join group gpio" in script("tm1637.TM1637(23, 24).show('no')", NOBODY, status=1)
    sh("systemctl restart tm163xd")
    assert script("tm1637.TM1637(23, 24).show('88')") == "" and chip()["ram"] == "7f7f6d6f0000"
    sh("systemctl stop tm163xd")
    assert script("tm1637.TM1637(23, 24).show('1')") == "" and chip()["ram"] == "060000000000"


def block_of_the_manual(title, language):
    section = Path("/usr/share/doc/tm163xd/python.md").read_text().split(f"\n## {title}\n")[1]
    return re.search(rf"(?ms)^```{language}\n(.*?)^```", section)[1]


def test_the_manuals_tm1638_script_runs_from_the_manuals_unit(rig):
    rig.start("1638:23:24:25", "keypad = {}")
    script_file, unit_file = Path("/home/pi/display.py"), Path("/etc/systemd/system/my-display.service")
    say_which_module = "import rpi_TM1638\nprint(rpi_TM1638.__file__)\n"
    sh("install -d -o pi -g pi /home/pi")
    script_file.write_text(say_which_module + block_of_the_manual("TM1638 scripts", "python"))
    unit_file.write_text(block_of_the_manual("Starting a script at boot", "ini"))
    try:
        sh("systemctl enable --now my-display")
        until(lambda: chip()["ram"] == "86005b004f006600" + "00" * 8)
        poke("key", 0, 0x010000)  # S3
        until(lambda: chip()["ram"] == "86005b004f016600" + "00" * 8)
        assert (chip()["on"], chip()["brightness"]) == (1, 1)
        assert Path("/proc", unit("MainPID", "my-display")).owner() == "pi"
        assert "/usr/lib/python3/dist-packages/rpi_TM1638/__init__.py" in journal(service="my-display")
    finally:
        print(sh("journalctl -n 20 -u my-display; systemctl disable --now my-display", status=None))
        sh(f"rm {script_file} {unit_file}; rmdir --ignore-fail-on-non-empty /home/pi; systemctl daemon-reload")


@pytest.mark.same_on_each_release
def test_a_line_given_by_name_has_an_offset_once_it_is_found(rig):
    rig.serve('[display.main]\nchip = "tm1637"\nclk = "inner38"\ndio = 24')
    main = rig.bus.display()
    log = main.record("PropertiesChanged")
    assert main.Lines == {"dio": 24}
    load("1637:38:24", lines=54)
    until(lambda: any(entry[2].get("Lines") == {"clk": 38, "dio": 24} for entry in log))
