"""The daemon and its package must not harm the rest of a Raspberry Pi."""

from pathlib import Path

import pytest
from client import until
from rig import chip, journal, load, sh, tables


@pytest.mark.same_on_each_release
@pytest.mark.parametrize(
    "named, lines, status",
    [
        (28, "clk = 38\ndio = 24", 'GPIO38 (INNER38) is not on the header'),
        (28, 'clk = 23\ndio = "GPIO37"', 'pin 37 is GPIO26, so write 26 or "pin 37"'),
        (28, 'clk = "BCM50"\ndio = 24', "use GPIO2 to GPIO27"),
        (46, "clk = 46\ndio = 24", "GPIO46 (INNER46) is not on the header"),
    ],
)
def test_a_line_that_runs_the_board_is_never_requested(rig, named, lines, status):
    load("1637:23:24", lines=54, named=named)
    rig.serve(f'[display.main]\nchip = "tm1637"\n{lines}')
    assert status in rig.bus.display().Status and status in sh("tm163xctl doctor", status=1)
    assert chip()["calls"] == 0


@pytest.mark.same_on_each_release
@pytest.mark.parametrize(
    "label, line, name, harm",
    [
        ("pinctrl-rp1", 45, "FAN_PWM", "the fan"),
        ("pinctrl-bcm2835", 6, "LAN_RUN", "the USB ports"),
        ("pinctrl-bcm2835", 44, "ETH_CLK", "the Ethernet"),
    ],
)
def test_nor_is_one_that_runs_only_this_kind_of_board(rig, label, line, name, harm):
    load(f"1637:{line}:24", lines=54, label=label, special=line, special_name=name)
    rig.serve(tables(f"1637:{line}:24"))
    refusal = f"GPIO{line} ({name}) is not on the header, and driving it could stop {harm}"
    assert refusal in rig.bus.display().Status and refusal in sh("tm163xctl doctor", status=1)
    assert chip()["calls"] == 0


@pytest.mark.parametrize("line, port", [(3, "I2C"), (10, "SPI"), (14, "the serial port")])
def test_a_line_that_the_kernel_keeps_for_a_port_names_the_port(rig, line, port):
    load(f"1637:{line}:24", reserved=line)
    rig.serve(tables(f"1637:{line}:24"))
    fix = f"belongs to {port}, so switch {port} off or choose another clk"
    assert fix in rig.bus.display().Status and fix in sh("tm163xctl doctor", status=1)


@pytest.mark.same_on_each_release
@pytest.mark.parametrize(
    "chips, named, lines, warning",
    [
        ("1637:20:26", 28, 'clk = "pin 38"\ndio = "BOARD37"', ""),
        ("1637:38:37", 46, "clk = 38\ndio = 37", ""),
        ("1637:38:37", 28, 'clk = "inner38"\ndio = "INNER37"', ""),
        ("1637:44:24", 28, "clk = 44\ndio = 24", "main: GPIO44 (INNER44) is not on the header"),
    ],
)
def test_a_line_that_is_plainly_meant_is_taken(rig, chips, named, lines, warning):
    load(chips, lines=54, named=named, label="pinctrl-bcm2711")
    rig.serve(f'[display.main]\nchip = "tm1637"\n{lines}')
    assert rig.bus.display().Online
    assert journal("-p warning").split(";")[0] == warning
    assert ("warning lines" in sh("tm163xctl doctor")) == bool(warning)


@pytest.fixture
def udev_rule():
    path = Path("/run/udev/rules.d/99-test.rules")
    path.parent.mkdir(exist_ok=True)

    def install(rest):
        path.write_text(f'SUBSYSTEM=="gpio", KERNEL=="gpiochip*", {rest}\n')
        sh("udevadm control --reload")

    yield install
    path.unlink()
    sh("udevadm control --reload")


def test_installing_gives_access_and_keeps_a_link_that_is_made_only_once(rig, udev_rule):
    load("1637:23:24")
    udev_rule('TEST!="/dev/gpiochip4", SYMLINK+="gpiochip4"')
    sh("udevadm trigger --settle /dev/gpiochip0; test -L /dev/gpiochip4")
    sh("chgrp root /dev/gpiochip0; chmod 600 /dev/gpiochip0; dpkg -i tm163xd.deb; udevadm settle")
    assert sh("stat -Lc '%G %a' /dev/gpiochip4") == "gpio 660\n"
    sh("udevadm trigger --settle /dev/gpiochip0; ! test -L /dev/gpiochip4")
    assert "subsystem-match=gpio" not in sh("cat /usr/share/doc/tm163xd/*.md")


@pytest.mark.parametrize("group, cause", [("dialout", "it belongs to group dialout"), ("root", "sudo chgrp")])
def test_a_controller_of_another_group_is_told_with_a_fix_that_works(rig, udev_rule, group, cause):
    udev_rule(f'GROUP="{group}"')
    load("1637:23:24")
    rig.serve(tables("1637:23:24"))
    main = rig.bus.display()
    assert cause in main.Status
    # The guest has no usermod, so this does the same.
    usermod = 'usermod() { [ "$1" = -aG ] && echo "m $3 $2" | systemd-sysusers -; }; '
    try:
        sh(usermod + main.Status.split("run: ")[1].replace("sudo ", ""))
        until(lambda: main.Online)
    finally:
        sh("sed -i '/^dialout:/s/tm163x$//' /etc/group")
