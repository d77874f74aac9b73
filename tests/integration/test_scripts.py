"""What the scripts would do to a newcomer's machine."""

import json
import os
import re

import pytest
from client import until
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


@pytest.mark.parametrize("package", ["tm163xd", "tm163xd-mqtt"])
@pytest.mark.parametrize("built_for, machine, action, is_refused", [
    ("7", "armv6l", "install", True),
    ("7", "armv6l", "upgrade", True),
    ("7", "armv6l", "abort-upgrade", False),
    ("6", "armv6l", "install", False),
    ("6", "armv7l", "install", False),
    ("7", "armv7l", "install", False),
    ("7", "aarch64", "install", False),
    ("none", "x86_64", "install", False),
])
def test_a_package_for_armv7_refuses_a_pi_zero(box, package, built_for, machine, action, is_refused):
    script = (TOP / f"debian/{package}.preinst").read_text().replace("#ARM_VERSION#", built_for)
    result = box.run("sh", "-c", f"uname() {{ echo {machine}; }}\n{script}", "preinst", action, status=int(is_refused))
    assert ("Pi Zero" in result.stderr and "scripts/build-deb" in result.stderr) == is_refused


def test_a_build_that_goes_on_keeps_its_finished_files_and_gets_the_source_as_it_is_now(box):
    work = box.folder / "work"
    files = {"build/done.o": "code", "build/cut.o": "", "src/gone.cpp": "old", "debian/debhelper-build-stamp": "x"}
    for name, text in files.items():
        (work / name).parent.mkdir(parents=True, exist_ok=True)
        (work / name).write_text(text)
    with_library(box, f"refresh_source {work}")
    assert [name for name in files if (work / name).exists()] == ["build/done.o"]
    # With a newer time, every file would be compiled again.
    assert (work / "CMakeLists.txt").stat().st_mtime <= (TOP / "CMakeLists.txt").stat().st_mtime


def test_a_release_refuses_the_tag_of_another_version(box):
    said = box.run(TOP / "scripts/release", "v0.0.1", status=1).stderr
    assert "the tag is v0.0.1, but debian/changelog has version" in said


@pytest.mark.skipif(os.path.exists("/usr/sbin/mosquitto"), reason="an installed broker needs no unpacking")
def test_the_libraries_of_the_broker_are_found_in_any_language(box):
    apt = 'apt-cache() { [ "$LC_ALL" = C ] && echo "  Depends: libwrap0" || echo "  Hängt ab von: libwrap0"; }'
    commands = f'export LANGUAGE=de; {apt}; need() {{ echo "$@"; exit; }}; cd {box.folder}; unpack_broker'
    assert with_library(box, commands).stdout == "libwrap0\n"


def test_a_wait_in_vain_says_what_it_waited_for_and_what_it_saw():
    shown = {"text": "----"}
    with pytest.raises(AssertionError) as failure:
        until(lambda: shown["text"] == "21", 0)
    assert "shown['text'] == '21'" in str(failure.value) and "shown['text'] is '----'" in str(failure.value)


def test_a_release_build_is_optimised_as_the_one_whose_warnings_are_errors(box):
    def optimisation(*options):
        box.run("cmake", "-S", TOP, "-B", box.folder / "build", "-G", "Ninja", "-DBUILD_TESTING=OFF", *options)
        commands = json.loads((box.folder / "build/compile_commands.json").read_text())
        return [re.findall(r" -O\w", each["command"])[-1] for each in commands]

    usual = optimisation()
    assert optimisation("-DCMAKE_BUILD_TYPE=Release") == usual and {*usual} == {" -O2", " -Os"}
