"""Upgrades from the packages of earlier releases, with apt and no terminal."""

import re
import socket
from pathlib import Path

import pytest
from broker import Broker
from client import until
from rig import CONFIG, PAGES, chip, load, page, sh, tables, unit, unload

APT = "setsid --wait apt-get install -y {} </dev/null"
# Those that build-released has made. With none, the test of upgrades is skipped.
RELEASES = sorted({package.parent.name for package in Path("released").glob("*/*.deb")})
BRIDGE = "tm163x-mqtt"
BRIDGE_STATUS = f"tm163x/{socket.gethostname()}/status"
HOOKS_RUN = Path("/var/lib/tm163x-actions/hooks")
PASSWORD_FILE = Path("/etc/tm163x-mqtt.password")


@pytest.fixture
def no_package(rig):
    """A test must end with tm163xd installed. So the purge here is also that of the last test's upgrade."""
    unload()
    sh("dpkg --purge tm163xd")
    assert not CONFIG.exists()
    yield
    sh("dpkg --purge python3-tm163x tm163xd-mqtt")


@pytest.fixture
def broker(tmp_path):
    running = Broker(tmp_path)
    yield running
    running.stop()


def identity(path):
    status = path.stat()
    return path.read_bytes(), status.st_ino, status.st_mtime_ns, status.st_mode, status.st_uid, status.st_gid


def program_of(service):
    """The path ends in " (deleted)" if the service still runs a program that has been replaced."""
    return sh(f"readlink /proc/{unit('MainPID', service)}/exe", status=None).strip()


def hooks(name):
    return (f"on_start.command = 'echo {name}-start >>{HOOKS_RUN}; sleep 600'\n"
            f"on_end.command = 'echo {name}-end >>{HOOKS_RUN}'\n")


def hooks_run():
    return sorted(HOOKS_RUN.read_text().split()) if HOOKS_RUN.exists() else []


def shows_clock(display):
    return re.fullmatch(r"\d\d:\d\d", display.Text)


@pytest.mark.parametrize("release", RELEASES)
def test_an_upgrade_asks_nothing_and_keeps_the_config_and_the_content(rig, no_package, broker, release):
    packages = [file.name.split("_")[0] for file in Path("released", release).glob("*.deb")]
    has_bridge = "tm163xd-mqtt" in packages
    new_version = sh("dpkg-deb --field tm163xd.deb Version").strip()
    main = rig.bus.display("main")

    load("1637:23:24")
    sh(f"dpkg -i released/{release}/*.deb")
    owners_lines = tables("1637:23:24", page(show="clock"))
    owners_files = [CONFIG]
    has_alarms = release == "1.4.0"
    if has_alarms:
        owners_lines += page(show="number", command="echo 9", above=5, stay=True, wake=True) + hooks("alarm")
        owners_lines += page(show="clock", name="other", hidden=True) + hooks("other")
    if has_bridge:
        # The package has started the bridge, which ends since the config names no broker yet.
        until(lambda: unit("ActiveState", BRIDGE) == "inactive")
        peer = broker.start().peer(BRIDGE_STATUS)
        owners_lines += f'[mqtt]\nbroker = "127.0.0.1:{broker.port}"\n'
        PASSWORD_FILE.write_text("s3cret\n")
        owners_files.append(PASSWORD_FILE)
    CONFIG.write_text(CONFIG.read_text() + owners_lines)
    sh("systemctl reload tm163xd")
    if has_alarms:
        until(lambda: len(hooks_run()) == 2)
        sh("tm163xctl snooze 1h")
        until(lambda: len(hooks_run()) == 3)
    until(lambda: shows_clock(main))
    if has_bridge:
        until(lambda: peer.last(BRIDGE_STATUS) == "online")
    main.SetBrightness(6)
    main.SetText("12:34")
    assert rig.bus.root.Version != new_version
    before = [identity(file) for file in owners_files]

    said = sh(APT.format(" ".join(f"./{package}.deb" for package in packages)))
    assert "onfiguration file" not in said and "conffile" not in said, said
    assert [identity(file) for file in owners_files] == before
    assert [path.name for path in CONFIG.parent.glob("tm163xd.toml*")] == [CONFIG.name]

    assert rig.bus.root.Version == new_version
    until(lambda: program_of(PAGES) == "/usr/bin/tm163xctl")
    if has_bridge:
        until(lambda: program_of(BRIDGE) == "/usr/bin/tm163x-mqtt")
        until(lambda: peer.all(BRIDGE_STATUS)[-2:] == ["offline", "online"])

    assert main.Text == "12:34"
    assert (chip()["ram"], chip()["on"], chip()["brightness"]) == ("06db4f660000", 1, 6)
    main.Clear()
    until(lambda: shows_clock(main))
    if has_alarms:
        until(lambda: re.search(r"snoozed until \d\d:\d\d", sh("tm163xctl doctor", status=None)))
        assert hooks_run() == ["alarm-end", "alarm-start", "other-start"]
        CONFIG.write_text(tables("1637:23:24"))
        sh("systemctl reload tm163xd")
        until(lambda: hooks_run() == ["alarm-end", "alarm-start", "other-end", "other-start"])


def test_a_config_that_is_there_before_the_package_or_after_its_removal_is_kept(no_package):
    CONFIG.write_text("# mine\n")
    before = identity(CONFIG)
    sh(APT.format("./tm163xd.deb"))
    sh("dpkg --remove tm163xd")
    sh(APT.format("./tm163xd.deb"))
    assert identity(CONFIG) == before


def test_a_first_install_makes_a_config_with_examples(no_package):
    sh(APT.format("./tm163xd.deb"))
    assert "#[display.main]" in CONFIG.read_text() and CONFIG.stat().st_mode == 0o100644
