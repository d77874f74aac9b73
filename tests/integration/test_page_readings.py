"""What pages make of their sources, and what the log and doctor say about that."""

import json
import os

import pytest
from client import until
from sandbox import table
from test_pages import finish, page, run

W1_SLAVE = "72 01 4b 46 7f ff 0e 10 57 : crc=57 YES\n72 01 4b 46 7f ff 0e 10 57 t=23125\n"


def first_complaint(box, **keys):
    """The line that the pages log about one page, which doctor must have too."""
    _, pages = run(box, table() + page(**keys))
    line = pages.stderr.readline().strip()
    assert line.split("page 1: ")[1] in box.ctl("doctor", status=1).stdout
    return line


@pytest.mark.parametrize("contents, offer", [(W1_SLAVE, "match = "), ('{\n "temp": 21\n}', "json = ")])
def test_a_file_with_more_than_a_number_is_offered_match_or_json(box, folder, contents, offer):
    (folder / "sensor").write_text(contents)
    assert offer in first_complaint(box, show="number", file=f"{folder}/sensor")


@pytest.mark.parametrize(
    "command, said",
    [
        ("/usr/bin/python3 -c 'import no_such_board'", "No module named 'no_such_board' (exit status 1)"),
        ("cat /no/sensor | cut -d= -f2", "cat: /no/sensor: No such file or directory"),
        ("cat /no/sensor | tr -d x | wc -c | tr 0 x", "it also printed: cat: /no/sensor: No such file or directory"),
        # As vcgencmd does.
        ("echo VCHI initialization failed | tr a-z A-Z; exit 255", "VCHI INITIALIZATION FAILED (exit status 255)"),
    ],
    ids=["python", "pipeline", "pipeline with output", "vcgencmd"],
)
def test_a_failing_command_is_told_by_its_last_line(box, command, said):
    assert first_complaint(box, show="number", command=command).endswith(said)


@pytest.mark.skipif(os.stat("/root").st_mode & 1, reason="it needs a home folder that is closed")
@pytest.mark.parametrize("command", ["/root/no-such-script.sh", "/usr/bin/python3 /root/no-such-script.py 2>&1"])
def test_a_script_in_a_home_folder_is_told_where_to_go(box, command):
    assert "put a script in /usr/local/bin" in first_complaint(box, show="text", command=command)


def test_a_mistyped_home_folder_is_not_said_to_be_closed(box):
    assert first_complaint(box, show="text", file="/home/no-such-user/t").endswith("No such file or directory")


def test_doctor_shows_each_step(box, folder):
    (folder / "w1_slave").write_text(W1_SLAVE)
    keys = {"match": "t=(.*)", "scale": 0.001, "offset": -2, "min": -55, "max": 84}
    main, _ = run(box, table() + page(show="number", file=f"{folder}/w1_slave", decimals=0, **keys))
    until(lambda: main.Text == "21")
    check = json.loads(box.ctl("doctor", "--json").stdout)["checks"][-1]
    assert check["detail"].endswith('w1_slave" gives "23125"')
    assert check["notes"][0].startswith('read: 75 bytes, "72 01 4b')
    assert check["notes"][1:] == [
        'match: "23125"', "number: 23125", "scale: 23.125", "offset: 21.125", "min: not below -55",
        "max: not above 84", "showing: it is its turn",
    ]
    assert [line.strip() for line in box.ctl("doctor").stdout.splitlines()[-8:]] == check["notes"]
    readings = box.bus.call("/org/tm163x/pages", "org.tm163x.Pages1", "GetReadings", name="org.tm163x.Pages1")
    assert readings == ([("main", 1, True, check["detail"].removeprefix("page 1: "))],)


def test_a_stream_that_never_ends_is_read_up_to_its_match(box, folder):
    os.mkfifo(folder / "port")
    port = os.open(folder / "port", os.O_RDWR)
    try:
        os.write(port, b"\r\nh=40\r\nt=19\r\nt=2")
        main, _ = run(box, table() + page(show="number", file=f"{folder}/port", match="t=(.*)", every_ms="1h"))
        until(lambda: main.Text == "19")
    finally:
        os.close(port)


def test_a_stale_value_goes_even_if_no_reading_ends(box, folder):
    """The second reading fails and the third hangs, so only keep_ms can take the value away."""
    runs = folder / "runs"
    command = f"echo >>{runs}; case $(wc -l <{runs}) in 1) echo 21;; 2) false;; *) exec sleep 600;; esac"
    main, _ = run(box, table() + page(show="number", command=command, every_ms=100, read_timeout_ms="1h", keep_ms="2s"))
    until(lambda: main.Text == "21")
    until(lambda: main.Text == "----")
    assert runs.read_text() == "\n" * 3


def test_read_timeout_ms_ends_a_reading_long_before_the_next(box):
    said = first_complaint(box, show="text", command="exec sleep 600", every_ms="1h", read_timeout_ms=200)
    assert said.endswith("no answer within read_timeout_ms, 200ms")


def test_a_costly_pattern_fails_and_the_other_pages_go_on(box, folder):
    (folder / "long").write_text(("a" * 60000 + "\n") * 2)
    main, pages = run(box, table() + "".join([
        page(show="text", file=f"{folder}/long", match="(a|b)*a.{200}c", for_ms=100),
        page(show="text", value="A", for_ms=100),
    ]))
    assert "match takes too long" in pages.stderr.readline()
    until(lambda: main.Text == "A")


def test_a_reading_that_waits_behind_slow_ones_does_not_pass_for_fresh(box, folder):
    (folder / "value").write_text("1")
    quick = page(show="number", file=f"{folder}/value", every_ms=200)
    slow = page("slow", show="text", command="sleep 600", every_ms="1h")
    main = box.start(table() + quick)
    # With so few descriptors, three children run at once.
    pages = box.spawn("sh", "-c", "ulimit -n 48; exec tm163xctl --session pages")
    until(lambda: main.Text == "1")
    box.reload(table() + quick + table("slow", dio=5) + slow * 3)
    until(lambda: main.Text == "----")
    assert "has waited a whole every_ms" in finish(pages)


def test_a_command_does_not_get_the_socket_of_the_watchdog(box):
    main = box.start(table() + page(show="text", command="echo [$NOTIFY_SOCKET$WATCHDOG_USEC]"))
    with box.notify_socket() as systemd:
        watched = {"NOTIFY_SOCKET": systemd.getsockname(), "WATCHDOG_USEC": "60000000"}
        box.spawn("tm163xctl", "--session", "pages", env=watched)
        assert until(lambda: main.Text.strip("-")) == "[]"


def test_a_kept_value_outlasts_an_edit_of_something_else(box, folder):
    (folder / "value").write_text("21")
    kept = page(show="number", file=f"{folder}/value", every_ms=100, keep_ms="1h")
    main, _ = run(box, table() + kept)
    until(lambda: main.Text == "21")
    (folder / "value").unlink()
    until(lambda: "the last good reading is shown" in box.ctl("doctor").stdout)
    box.reload(table(extra="brightness = 2") + page(show="text", value="t", stay=True, width=1) + kept)
    until(lambda: len(main.Contents) == 2)
    assert main.Segments == "78 00 5b 06"


def test_a_number_with_too_many_digits_is_warned_of(box):
    main, pages = run(box, table() + page(show="number", command="echo 23125"))
    until(lambda: main.Text == "----")
    until(lambda: "23125 has too many digits, and shows as dashes; set scale" in box.ctl("doctor").stdout)
    assert finish(pages).count("too many digits") == 1
