from sandbox import table


def test_the_pages_feed_the_watchdog_while_a_command_hangs(box):
    box.start(table(extra='[[display.main.page]]\nshow = "text"\ncommand = "sleep 600"\nevery_ms = 600000'))
    with box.notify_socket() as systemd:
        env = {"NOTIFY_SOCKET": systemd.getsockname(), "WATCHDOG_USEC": "300000"}
        pages = box.spawn("tm163xctl", "--session", "pages", env=env)
        systemd.settimeout(20)
        assert [systemd.recv(64) for _ in range(5)] == [b"WATCHDOG=1"] * 5
    pages.terminate()
    assert pages.wait(60) == 0
