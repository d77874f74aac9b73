"""The bridge never gives up on its broker or its daemon."""

import json
import signal
import socket

import pytest
from bridged import BASE
from client import until


def works(mqtt, text="back"):
    mqtt.await_online()
    mqtt.send("text/set", text)
    until(lambda: mqtt.state().get("text") == text)
    assert mqtt.checks("mqtt")[0]["result"] == "ok"
    return True


def test_a_broker_that_is_late(box, mqtt):
    box.start(mqtt.config())
    mqtt.start_bridge()
    mqtt.await_log("Connection refused; check that the broker runs")
    (check,) = mqtt.checks("mqtt")
    assert check["result"] == "failed" and f"cannot reach mqtt://127.0.0.1:{mqtt.broker.port}" in check["detail"]
    mqtt.broker.start()
    assert works(mqtt)
    assert mqtt.log().count("cannot reach") == 1 and mqtt.log().count("connected to") == 1


def test_a_broker_that_restarts_gets_all_again_but_the_keys_of_meanwhile(mqtt):
    main = mqtt.start().main
    clicks = main.record("KeyClicked")
    until(lambda: mqtt.state()["online"])
    before = mqtt.broker.retained()
    mqtt.broker.stop()
    mqtt.await_log("lost the connection")
    main.PressKey(0)
    until(main.GetPressed)
    main.ReleaseKey(0)
    until(lambda: clicks)
    mqtt.checks("mqtt")

    # It is held still until the peer listens, so that the peer would hear anything that comes late.
    mqtt.bridge.send_signal(signal.SIGSTOP)
    early_peer = mqtt.broker.start().peer()
    mqtt.bridge.send_signal(signal.SIGCONT)
    until(lambda: mqtt.broker.retained() == before)
    assert works(mqtt)
    assert early_peer.all(f"{BASE}/status") == ["online"] and early_peer.all(f"{BASE}/main/key/0") == []


def test_a_broker_that_goes_silent(mqtt):
    mqtt.start()
    mqtt.broker.process.send_signal(signal.SIGSTOP)
    mqtt.await_log("has stopped answering")
    mqtt.await_log("does not answer within 8 s")
    mqtt.broker.process.send_signal(signal.SIGCONT)
    until(lambda: mqtt.log().count("connected to") == 2)
    assert works(mqtt)


def test_a_host_that_cannot_be_found(box, mqtt):
    """No name server is asked for a name this long. The kernel tests have one that turns up later."""
    box.start(mqtt.config(address="x" * 70 + ".invalid"))
    mqtt.start_bridge()
    mqtt.await_log("cannot find the host xxx")
    assert "or write its IP address" in mqtt.checks("mqtt")[0]["detail"]
    mqtt.broker.start()
    box.reload(mqtt.config())
    assert works(mqtt)


def test_a_login_that_hangs_holds_up_neither_doctor_nor_a_stop(box, mqtt):
    with socket.create_server(("127.0.0.1", mqtt.broker.port)) as server:
        box.start(mqtt.config())
        mqtt.start_bridge()
        server.settimeout(60)
        with server.accept()[0]:
            assert "still connecting" in mqtt.checks("mqtt")[0]["detail"]
            mqtt.stop_bridge()
    assert mqtt.log() == ""


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_the_status_is_offline_however_the_bridge_ends(mqtt, how):
    mqtt.start()
    mqtt.stop_bridge(how)
    until(lambda: mqtt.broker.retained(f"{BASE}/status") == {f"{BASE}/status": "offline"})
    mqtt.start_bridge()
    assert works(mqtt)


def test_a_bridge_that_takes_over_from_a_hung_one_is_not_undone_by_its_will(box, mqtt):
    """As after a power cut, the broker still has the old connection."""
    mqtt.start()
    hung = mqtt.bridge
    hung.send_signal(signal.SIGSTOP)
    box.restart_bus()
    mqtt.start_bridge()
    until(lambda: mqtt.peer.all(f"{BASE}/status").count("online") == 2)
    hung.kill()
    hung.wait()
    assert works(mqtt) and mqtt.peer.last(f"{BASE}/status") == "online"


def test_a_daemon_that_restarts(box, mqtt):
    main = mqtt.start().main
    key = f"{BASE}/main/key/0"
    main.PressKey(0)
    until(lambda: mqtt.peer.all(key))
    box.stop(signal.SIGKILL)
    until(lambda: (mqtt.state()["online"], mqtt.state()["status"]) == (False, "tm163xd is not running"))
    assert json.loads(mqtt.peer.last(key))["event_type"] == "released"

    mqtt.send("text/set", "old")
    mqtt.send("text/set", "new")
    assert "not running" in mqtt.refusal("message", "late")
    box.start()
    until(lambda: mqtt.state()["online"] and main.Contents == [(0, "text", "new")])
    assert mqtt.peer.all(f"{BASE}/status") == ["online"]
    main.PressKey(1)
    until(lambda: mqtt.peer.all(f"{BASE}/main/key/1"))


def test_a_daemon_that_is_late(box, mqtt):
    mqtt.broker.start()
    mqtt.start_bridge()
    mqtt.await_log("waiting for tm163xd")
    box.start(mqtt.config())
    assert works(mqtt)


def test_an_edit_counts_only_once_the_daemon_has_accepted_it(box, mqtt):
    mqtt.broker.start()
    box.start(mqtt.config(base="before"))
    box.config.write_text(mqtt.config())
    mqtt.start_bridge()
    mqtt.await_log("waiting for a reload")
    assert mqtt.broker.retained() == {}
    box.bus.root.Reload()
    assert works(mqtt)


def test_the_bridge_feeds_the_watchdog_with_no_broker(box, mqtt):
    box.start(mqtt.config())
    with box.notify_socket() as systemd:
        mqtt.start_bridge(env={"NOTIFY_SOCKET": systemd.getsockname(), "WATCHDOG_USEC": "300000"})
        assert [systemd.recv(100) for _ in range(3)] == [b"WATCHDOG=1"] * 3
