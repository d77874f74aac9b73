"""What people really put in a page's command, under the pages' own unit."""

import re
import time
from pathlib import Path

import pytest
from client import until
from rig import CONFIG, PAGES, journal, page, sh, tables, unit

IS_DEBIAN_12 = "VERSION_CODENAME=bookworm" in Path("/etc/os-release").read_text()
PING = "ping -c1 127.0.0.1 >/dev/null && echo up"


def start(rig, command):
    (main,) = rig.start("1637:23:24", page(show="text", command=command, every_ms=600000))
    until(lambda: unit("ActiveState", PAGES) == "active")
    return main


def shown(main):
    """The result of the first reading, or else what the service has logged about it."""
    until(lambda: main.Text.strip("-") or journal("-p warning", PAGES), 120)
    return main.Text.strip("-") or journal("-p warning", PAGES)


@pytest.fixture
def ping_groups():
    """Sets which groups may ping with no capability: none by the kernel's default, all on Debian 13."""
    setting = Path("/proc/sys/net/ipv4/ping_group_range")
    before = setting.read_text()
    yield setting.write_text
    setting.write_text(before)


@pytest.mark.skipif(IS_DEBIAN_12, reason="its ping needs the drop-in")
def test_ping_runs(rig, ping_groups):
    ping_groups("0 2147483647")
    assert shown(start(rig, PING)) == "up"


def test_where_ping_needs_a_capability_the_manual_gives_a_drop_in_that_works(rig, ping_groups):
    ping_groups("1 0")
    main = start(rig, PING)
    manual = Path("/usr/share/doc/tm163xd/troubleshooting.md").read_text()
    assert re.search(r"\| ping: … (.*?) \|", manual)[1] in shown(main)
    settings = re.findall(r"\w+=CAP_NET_RAW", manual)

    folder = Path(f"/run/systemd/system/{PAGES}.service.d")
    folder.mkdir()
    try:
        (folder / "ping.conf").write_text("\n".join(["[Service]", *settings, ""]))
        sh(f"systemctl daemon-reload; systemctl restart {PAGES}")
        assert shown(main) == "up"
    finally:
        sh(f"rm -r {folder}; systemctl daemon-reload")


def test_pgrep_sees_the_process_of_another_user(rig):
    assert shown(start(rig, "pgrep -x tm163xd")) == unit("MainPID")


def test_node_runs_code_that_it_compiles(rig):
    script = "let sum = 0; for (let n = 1; n <= 1e5; n++) sum += n; console.log(sum)"
    assert shown(start(rig, f"node -e '{script}'")) == "5000050000"


def test_the_calls_that_ping_needs_do_not_make_a_command_root(rig):
    assert "PermissionError" in shown(start(rig, "python3 -c 'import os; os.setuid(0)' 2>&1 | tail -1"))


def test_a_script_in_a_home_folder_is_told_where_to_go_and_runs_there(rig):
    sh("install -d -m700 -o pi /home/pi; printf '#!/bin/sh\\necho 42\\n' >/home/pi/t.sh; chmod 755 /home/pi/t.sh")
    try:
        assert "/usr/local/bin" in shown(start(rig, "/home/pi/t.sh"))
        sh("mv /home/pi/t.sh /usr/local/bin")
        assert shown(start(rig, "/usr/local/bin/t.sh")) == "42"
    finally:
        sh("rm -rf /home/pi /usr/local/bin/t.sh")


def test_the_watchdog_leaves_idle_pages_alone_and_restarts_stopped_ones(rig):
    main = start(rig, "echo 1")
    assert shown(main) == "1"
    pid = unit("MainPID", PAGES)
    time.sleep(130)
    assert unit("MainPID", PAGES) == pid

    sh(f"kill -STOP {pid}")
    time.sleep(70)
    assert unit("MainPID", PAGES) not in (pid, "0")
    until(lambda: main.Text == "1")


@pytest.mark.parametrize("setup", ["service runs", "service stopped", "user missing"])
def test_the_doctor_of_root_never_runs_a_command_as_root(rig, setup):
    # Only root can write there.
    proof = Path("/run/ran-as-root")
    command = f"touch {proof} 2>/dev/null; id -un"
    assert shown(start(rig, command)) == PAGES
    if setup != "service runs":
        sh(f"systemctl stop {PAGES}")
    other = Path("/run/other.toml")
    other.write_text(tables("1637:23:24", page(show="text", command=command + " # other")))
    users = Path("/etc/passwd")
    all_users = users.read_text()
    try:
        if setup == "user missing":
            # As after a build from source that has not been installed.
            users.write_text(re.sub(rf"(?m)^{PAGES}:.*\n", "", all_users))
        reports = [sh("tm163xctl doctor", status=None), sh(f"tm163xctl doctor --config {other}", status=None)]
        CONFIG.write_text(other.read_text())
        reports.append(sh("tm163xctl doctor", status=None))
        assert "page 1" in reports[0]
        assert not proof.exists() and not any('"root"' in report for report in reports), reports
    finally:
        users.write_text(all_users)
        proof.unlink(missing_ok=True)
        other.unlink()
