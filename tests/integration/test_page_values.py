"""What pages make of awkward readings, and the pages and options for times and large numbers."""

import re
import signal
import subprocess
import time
from pathlib import Path

import pytest
import tm163x
from client import until
from sandbox import code_blocks, table
from test_pages import finish, page, run, texts

DOTS = table(extra='board = "dots4"')


def read_once(box, folder, printed, **keys):
    """What shows once the file has been read, and all that `doctor` says of it."""
    (folder / "source").write_text(printed)
    main, _ = run(box, DOTS + page(file=f"{folder}/source", **keys))
    until(lambda: main.Contents and box.readings())
    said = box.spawn("tm163xctl", "--session", "doctor").communicate()[0]
    return main.Text, said


@pytest.mark.parametrize("printed, keys, shown, said", [
    ('"heat"', {"show": "text"}, "heat", 'gives "heat"'),
    ('{"q":"2,160"}', {"json": "q"}, "----", 'set decimal_mark = "."'),
    ('{"q":"2,160"}', {"json": "q", "decimal_mark": "."}, "2160", 'decimal_mark: "."'),
    ('{"a":{"t":nan},"b":{"t":20.5}}', {"json": "b.t"}, "20.5", 'json: "20.5"'),
    ('{"n":25000000000000000000}', {"json": "n", "scale": 1e-18}, "25", "scale: 25"),
    ('{"v":"12\\u000034"}', {"json": "v"}, "----", "has a NUL in it"),
    ('{"a":' * 32 + "7" + "}" * 32, {"json": ".".join("a" * 32)}, "7", 'gives "7"'),
    ('{"a":"' + "{" * 5000 + '","v":7}', {"json": "v"}, "7", 'gives "7"'),
    ("x" * 70000 + "\nt=7\n", {"match": "t=(.*)"}, "7", 'gives "7"'),
    ("unavailable", {}, "----", 'the sensor has no value, and says "unavailable"\n'),
    ("warm", {"fail_text": "Err"}, "Err", 'fail_text: "Err"'),
], ids=lambda value: str(value)[:20])
def test_an_awkward_reading(box, folder, printed, keys, shown, said):
    text, report = read_once(box, folder, printed, **{"show": "number"} | keys)
    assert text == shown and said in report


def test_doctor_shows_what_map_made_of_it(box):
    box.start(table() + page(show="text", command="echo ON") + 'map = { on = "OPEn" }')
    assert 'map: "OPEn"' in box.ctl("doctor", status=1).stdout


def test_a_failure_with_an_empty_fail_text_takes_no_turn(box):
    player = page(show="text", command="echo volume: 80%", match="([0-9]+:[0-9]+)/", fail_text="", for_ms=100)
    main, pages = run(box, table() + player + "".join(page(show="text", value=text, for_ms=100) for text in "AB"))
    log = main.record("PropertiesChanged")
    until(lambda: texts(log).count("A") > 2)
    assert set(texts(log)) == {"A", "B"}


def test_the_built_in_sources_agree_with_the_systems_own_tools(box):
    sources = ["uptime", "load", "memory_percent", "disk_percent"]
    earliest = float(Path("/proc/uptime").read_text().split()[0])
    main, _ = run(box, table() + "".join(page(show="number", source=source) for source in sources))
    until(lambda: main.Text and len(box.readings()) == 4)
    uptime, load, memory, disk = [float(re.search('gives "([0-9.]+)', each[3])[1]) for each in box.readings()]
    assert int(earliest) <= uptime <= float(Path("/proc/uptime").read_text().split()[0])
    assert load >= 0 and 0 < memory < 100
    # Other programs write to the disk meanwhile.
    df = subprocess.run(["df", "--output=pcent", "/"], capture_output=True, text=True)
    assert df.returncode != 0 or abs(disk - int(df.stdout.split()[1][:-1])) <= 1


def test_pages_that_pick_different_parts_share_one_reading_even_after_a_reload(box, folder):
    runs = folder / "runs"
    command = f"echo >>{runs}; echo a=$(wc -l <{runs}) b=$(wc -l <{runs})"
    source = {"show": "number", "command": command, "every_ms": "1h"}

    def config(offset):
        first = page(**source, match="a=([0-9]+)", offset=offset)
        return table() + first + table("other", dio=5) + page("other", **source, match="b=([0-9]+)")

    main, _ = run(box, config(10))
    other = box.bus.display("other")
    until(lambda: (main.Text, other.Text) == ("11", "1"))
    box.reload(config(20))
    until(lambda: (main.Text, other.Text) == ("22", "2"))
    assert runs.read_text() == "\n\n"


def test_pages_that_pick_the_same_part_are_read_apart(box, folder):
    main, _ = run(box, table() + page(show="text", command=f"echo >>{folder}/runs; echo 1", every_ms="1h") * 2)
    until(lambda: main.Text and len(box.readings()) == 2)
    assert (folder / "runs").read_text() == "\n\n"


def test_a_shared_file_is_read_as_far_as_each_page_needs(box, folder):
    (folder / "source").write_text("a=1\n" + "filler\n" * 2000 + "b=2\n")
    pages = "".join(page(show="number", file=f"{folder}/source", match=f"{name}=(.*)", for_ms=100) for name in "ab")
    main, pages = run(box, table() + pages)
    until(lambda: main.Text == "2")
    assert finish(pages) == ""


def test_a_moment_counts_down_in_the_daemon_and_then_gives_way(box, folder):
    timer = page(show="timer", file=f"{folder}/end", every_ms=100, stay=True, fail_text="", prefix="t")
    main, _ = run(box, table(chip="tm1638") + page(show="text", value="IdLE") + timer)
    until(lambda: main.Text == "IdLE")
    log = main.record("PropertiesChanged")
    (folder / "end").write_text(f"{time.time() + 5:.0f}\n")
    until(lambda: texts(log)[-3:] == ["t00:02", "t00:01", "IdLE"])


def test_the_timer_page_of_the_manual(box):
    (uptime,) = code_blocks("docs/pages.md")["Timers"]
    main, _ = run(box, table(extra='board = "dots6"') + uptime)
    assert re.fullmatch(r"U(\d+d|\d+:\d\d|\d+h\d\d|\d+:\d\d:\d\d)", until(lambda: main.Text))


def test_the_new_options_reach_each_front_end_and_survive_a_kill(box, mqtt):
    main = mqtt.start().main
    box.ctl("number", "123456789", "--compact", "--width", "4", "--priority", "1")
    tm163x.Display().show_timer(7 * 86400 + 43200, days=True, prefix="t", priority=2)
    mqtt.send("show", {"text": "a long song", "prefix": "1.", "priority": 3})
    mqtt.send("show", {"number": 12345, "compact": True, "width": 4, "priority": 4})
    wanted = [(4, "number", "12.3k"), (3, "text", "1.a long song"), (2, "timer", "t7d"), (1, "number", "123M")]
    until(lambda: main.Contents == wanted)
    until(lambda: box.state.exists() and box.state.read_text().count("kind =") == 4)
    box.stop(signal.SIGKILL)
    assert box.start().Contents == wanted
