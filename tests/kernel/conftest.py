"""These run inside the rig, on the installed package. `scripts/test --kernel` starts them."""

import pytest
import rig as guest


def pytest_configure(config):
    config.addinivalue_line("markers", "same_on_each_release: other tests cover its libgpiod, sdbus-c++ and systemd")


def pytest_collection_modifyitems(items):
    """The first test of test_boot.py needs a machine that no other test has touched."""
    items.sort(key=lambda item: item.path.name != "test_boot.py")


@pytest.fixture(scope="session", autouse=True)
def package():
    guest.sh("test -e /usr/bin/tm163xd || dpkg -i tm163xd.deb")
    guest.sh("printf 'u pi 1000\\nm pi gpio\\n' | systemd-sysusers -")


@pytest.fixture
def rig(request):
    """Unless a test injects faults, it must end with a clean stop and no breach."""
    running = guest.Rig()
    yield running
    running.bus.close()
    print(guest.sh("journalctl -n 20 -u tm163xd"))
    guest.sh("systemctl stop tm163xd")
    try:
        assert guest.unit("Result") == "success"
        if guest.Path("/proc/tmrig").exists() and "fault" not in request.node.name:
            assert guest.breaches() == 0, guest.sh("cat /proc/tmrig")
    finally:
        guest.unload()
        # What the pages and the actions remember outlasts a stop, and must not reach the next test.
        guest.sh("rm -rf /run/tm163x-pages /run/tm163x-actions /var/lib/tm163x-pages/*")
        guest.sh("rm -rf /run/systemd/system/tm163xd.service.d; systemctl reset-failed")
        if guest.unit("NeedDaemonReload") == "yes":
            guest.sh("systemctl daemon-reload")
