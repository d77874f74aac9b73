"""Upgrades from the packages of earlier releases, with apt and no terminal."""

import re
from pathlib import Path

import pytest
from client import until
from rig import CONFIG, chip, load, sh, unit, unload

APT = "setsid --wait apt-get install -y {} </dev/null"
NEW_PACKAGES = "./tm163xd.deb ./python3-tm163x.deb"
OWNERS_LINES = '[display.main]\nchip = "tm1637"\nclk = 23\ndio = 24\n[[display.main.page]]\nshow = "clock"\n'

needs_release = pytest.mark.skipif(not list(Path("released").glob("*.deb")), reason="build-released has made nothing")


@pytest.fixture
def no_package(rig):
    unload()
    sh("dpkg --purge tm163xd")
    yield
    sh("dpkg --purge python3-tm163x && dpkg -i tm163xd.deb")


def install_1_0_config():
    """Leaves dpkg as 1.0.0 did: it remembers that release's file as the one that was shipped."""
    sh(
        "rm -rf first && dpkg-deb -R released/tm163xd_*.deb first && "
        "cp released/config-1.0.0.toml first/etc/tm163xd.toml && "
        "sed -i 's/^Version.*/Version: 1.0.0/' first/DEBIAN/control && "
        "dpkg-deb -Znone -b first first.deb && dpkg -i first.deb"
    )


def identity(path):
    status = path.stat()
    return path.read_bytes(), status.st_ino, status.st_mtime_ns, status.st_mode, status.st_uid


@needs_release
@pytest.mark.parametrize("release", ["1.0.0", "1.2.0"])
def test_an_upgrade_asks_nothing_and_keeps_the_config_and_the_content(rig, no_package, release):
    load("1637:23:24")
    if release == "1.0.0":
        install_1_0_config()
    else:
        sh("dpkg -i released/*.deb")
    assert sh("tm163xd --version").split()[-1] == "1.2.0"
    CONFIG.write_text(CONFIG.read_text() + OWNERS_LINES)
    sh("systemctl reload tm163xd && tm163xctl brightness 6 && tm163xctl text 12:34")
    before = identity(CONFIG)

    said = sh(APT.format(NEW_PACKAGES))
    assert "onfiguration file" not in said and "conffile" not in said, said
    assert identity(CONFIG) == before
    assert [path.name for path in CONFIG.parent.glob("tm163xd.toml*")] == [CONFIG.name]
    assert sh("tm163xd --version").split()[-1] != "1.2.0"
    assert Path(f"/proc/{unit('MainPID')}/exe").readlink() == Path("/usr/bin/tm163xd")
    assert rig.bus.display("main").Text == "12:34"
    assert (chip()["ram"], chip()["on"], chip()["brightness"]) == ("06db4f660000", 1, 6)
    sh("tm163xctl clear")
    until(lambda: re.fullmatch(r"\d\d:\d\d", rig.bus.display("main").Text))

    sh("dpkg --purge python3-tm163x tm163xd")
    assert not CONFIG.exists()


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
