"""The bridge never gives up on its broker or its daemon."""

import json
import signal
import socket

import pytest
from bridged import BASE
from client import BRIDGE, until
from sandbox import Sandbox, is_sleeping, table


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


def test_a_host_that_drops_packets(box, mqtt):
    """A listener whose queue is full answers nothing, as a firewall does."""
    address = ("127.0.0.1", mqtt.broker.port)
    with socket.create_server(address, backlog=0), socket.create_connection(address):
        box.start(mqtt.config())
        mqtt.start_bridge()
        mqtt.await_log("Connection timed out")
    mqtt.broker.start()
    assert works(mqtt)


def test_a_second_outage_is_logged_too(mqtt):
    mqtt.start()
    mqtt.broker.stop()
    mqtt.await_log("cannot reach")
    mqtt.broker.start()
    mqtt.await_online()
    mqtt.broker.stop()
    until(lambda: mqtt.log().count("cannot reach") == 2)


def test_two_machines_with_one_client_id_are_told_so(box, mqtt):
    mqtt.start(extra='client_id = "pi"')
    twin = Sandbox()
    try:
        twin.start(mqtt.config(extra='client_id = "pi"', base="other"))
        twin.spawn("tm163x-mqtt", "--session")
        mqtt.await_log("if another machine has the same client_id or topic")
        (check,) = mqtt.checks("mqtt")
        assert check["result"] == "failed" and "another machine" in check["detail"]
    finally:
        twin.close()


def test_a_host_that_cannot_be_found(box, mqtt):
    """No name server is asked for a name this long. The kernel tests have one that turns up later."""
    box.start(mqtt.config(address="x" * 70 + ".invalid"))
    mqtt.start_bridge()
    mqtt.await_log("cannot find the host xxx")
    assert "or write its IP address" in mqtt.checks("mqtt")[0]["detail"]
    mqtt.broker.start()
    box.reload(mqtt.config())
    assert works(mqtt)


def test_a_login_that_hangs_holds_up_neither_a_call_nor_a_stop(box, mqtt):
    with socket.create_server(("127.0.0.1", mqtt.broker.port)) as server:
        box.start(mqtt.config())
        mqtt.start_bridge()
        server.settimeout(60)
        with server.accept()[0]:
            assert "still connecting" in box.bus.call("/org/tm163x/mqtt", BRIDGE, "GetStatus", name=BRIDGE)[1]
            mqtt.stop_bridge()
    assert mqtt.log() == ""


def test_doctor_waits_to_learn_how_the_first_login_ends(box, mqtt):
    with socket.create_server(("127.0.0.1", mqtt.broker.port)) as server:
        box.start(mqtt.config())
        mqtt.start_bridge()
        server.settimeout(60)
        with server.accept()[0]:
            doctor = box.ctl_in_background("doctor")
            until(lambda: doctor.poll() is not None or is_sleeping(doctor))
    said = doctor.communicate(timeout=60)[0]
    assert f"127.0.0.1:{mqtt.broker.port}" in said and "still connecting" not in said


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
    assert "must be 0 to 7" in mqtt.refusal("show", {"text": "bad", "at": 8})
    assert "would show late" in mqtt.refusal("message", "late")
    box.start()
    until(lambda: mqtt.state()["online"] and main.Contents == [(0, "text", "new")])
    assert mqtt.peer.all(f"{BASE}/status") == ["online"]
    main.PressKey(1)
    until(lambda: mqtt.peer.all(f"{BASE}/main/key/1"))


def test_a_daemon_that_hangs(box, mqtt):
    mqtt.broker.start()
    main = box.start(mqtt.config())
    # The bus library would wait 25 seconds.
    mqtt.start_bridge(env={"SYSTEMD_BUS_TIMEOUT": "3"})
    mqtt.await_online()
    box.daemon.send_signal(signal.SIGSTOP)
    try:
        mqtt.send("light/set", {"brightness": 8})
        mqtt.send("text/set", "Hi")
        assert "would show late" in mqtt.refusal("message", "late")
        until(lambda: (mqtt.state()["online"], mqtt.state()["status"]) == (False, "tm163xd does not answer"))
    finally:
        box.daemon.send_signal(signal.SIGCONT)
    until(lambda: mqtt.state()["online"] and mqtt.state()["text"] == "Hi")
    assert (main.Contents, main.Brightness) == ([(0, "text", "Hi")], 7)


def test_no_call_of_the_bridge_could_start_a_stopped_daemon(box, mqtt):
    """The bus starts a service for a call to its well-known name, and never for one to a connection's own."""
    monitor = box.spawn("dbus-monitor", "--session", "--profile", "type=method_call")
    monitor.stdout.readline()
    mqtt.start()
    mqtt.send("text/set", "Hi")
    mqtt.send("light/set", {"brightness": 8})
    until(lambda: mqtt.state()["brightness"] == 7)
    monitor.terminate()
    calls = [line.split("\t") for line in monitor.communicate()[0].splitlines() if line.startswith("mc")]
    destinations = {call[-1]: call[4] for call in calls if call[-1] in ("GetAll", "ShowText", "SetBrightness")}
    assert len(destinations) == 3 and all(each.startswith(":") for each in destinations.values())


def test_commands_that_wait_for_the_daemon_are_limited_and_may_outlive_their_display(box, mqtt):
    mqtt.start("".join(table(f"d{n}", dio=n) for n in range(5)))
    box.stop()
    until(lambda: not mqtt.state("d4")["online"])
    for number in range(1024):
        mqtt.send("show", {"text": "1", "priority": number % 256}, display=f"d{number // 256}")
    assert "1024 commands are waiting" in mqtt.refusal("text/set", "1", display="d4")
    box.start(mqtt.config(table("d4", dio=4)))
    until(lambda: "show: the display has left the config" in mqtt.errors("d3"))


def test_a_daemon_that_is_gone_again_before_the_bridge_has_asked_it_anything(box, mqtt):
    mqtt.start()
    box.stop()
    until(lambda: not mqtt.state()["online"])
    mqtt.bridge.send_signal(signal.SIGSTOP)
    box.start()
    box.stop()
    mqtt.bridge.send_signal(signal.SIGCONT)
    until(lambda: mqtt.log().count("tm163xd is not running") == 2, 20)
    assert "would show late" in mqtt.refusal("message", "late")


def test_a_daemon_that_is_late(box, mqtt):
    mqtt.broker.start()
    mqtt.start_bridge()
    mqtt.await_log("tm163xd is not running; waiting for it")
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
