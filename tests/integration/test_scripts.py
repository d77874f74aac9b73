"""What the scripts would do to a newcomer's machine."""

import pytest
from sandbox import TOP


def with_library(box, commands):
    return box.run("bash", "-c", f". {TOP}/scripts/lib.sh; {commands}")


@pytest.mark.parametrize("swap_kb, warns", [(0, True), (200000, False)])
def test_a_build_warns_when_ram_and_swap_are_short(box, swap_kb, warns):
    (box.folder / "meminfo").write_text(f"MemTotal: 430000 kB\nMemAvailable: 250000 kB\nSwapFree: {swap_kb} kB\n")
    said = with_library(box, f"warn_if_memory_is_short {box.folder}/meminfo").stderr
    assert ("only 250 MB of RAM and swap" in said) == warns == bool(said)


def test_the_tests_install_no_broker(box):
    packages = with_library(box, 'need() { echo "$@"; }; unpack_broker() { :; }; need_packages test').stdout.split()
    assert "python3-pytest" in packages and "mosquitto" not in packages
