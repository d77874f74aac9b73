"""Every row of cases/input.tsv, through the real programs."""

import re
import time

import pytest
from client import until
from sandbox import TOP, table

ROWS = [
    line.split("\t")[:3]
    for line in (TOP / "tests/cases/input.tsv").read_text().splitlines()
    if not line.startswith("#")
]
GLYPHS = "3f 06 5b 4f 66 6d 7d 07 7f 6f".split()


def bash(box, command, **options):
    return box.run("bash", "-c", f'C() {{ tm163xctl --session "$@"; }}; {command}', **options)


def utc_clock(main):
    hour, minute = divmod(int(time.time()) // 60 % 1440, 60)
    digits = [int(GLYPHS[int(digit)], 16) for digit in f"{hour:02}{minute:02}"]
    digits[1] |= 0x80
    return main.Segments == bytes(digits).hex(" ")


# For the rows whose result is told in words. `first` is what the digits first changed to.
IN_WORDS = {
    "returns at once, exit 0": lambda main, run, first: main.Contents == [],
    "as for UTC": lambda main, run, first: main.Text == "+0000",
    "as for %H:%M": lambda main, run, first: until(lambda: utc_clock(main)),
    "the minutes, not dashes; 11m is not 660": lambda main, run, first: first == "4f 3f 15",
    "exit 64": lambda main, run, first: run.stderr,
    "exit 64, said once": lambda main, run, first: run.stderr.count("\n") == 1,
    "exit 64, and suggests text": lambda main, run, first: 'did you mean "text"?' in run.stderr,
    "exit 64, and suggests 50%": lambda main, run, first: "did you mean 50%?" in run.stderr,
}


@pytest.mark.parametrize("config, command, expected", ROWS, ids=[row[1] for row in ROWS])
def test_case(box, config, command, expected):
    chip = "tm1638" if "straight8" in config else "tm1637"
    main = box.start(table(chip=chip, extra=config.replace(" ", "\n")))
    main.SetText("8")
    log, refused = main.record("PropertiesChanged"), expected.startswith("exit 64")

    run = bash(box, command, status=64 * refused)

    first = None if refused else bytes(until(lambda: log)[0][2]["Segments"]).hex(" ")
    if re.fullmatch(r"([0-9a-f]{2} ?)+", expected):
        assert (first if "timer" in command else main.Segments, run.stderr) == (expected, "")
    else:
        assert IN_WORDS[expected](main, run, first), run.stderr
    assert not refused or main.Text == "8"


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "UTF-16BE", "UTF-32", "UTF-32BE", "CP1252"])
def test_a_feed_in_any_encoding_shows_each_line(box, main, encoding):
    log = main.record("PropertiesChanged")
    bash(box, f"printf '1\\r\\n\\r\\n2°\\r3' | iconv -t {encoding} | C text -")
    assert [entry[2]["Text"] for entry in until(lambda: log[3:] and log)] == ["1", "", "2°", "3"]


def test_a_line_that_is_too_long_is_told_with_the_limit(box, main):
    run = box.ctl("text", "-", input="x" * 200000 + "\nok\n", status=64)
    assert "over 65536 bytes" in run.stderr and main.Text == "ok"


def test_a_doubtful_comma_is_refused_but_not_where_it_is_the_custom(box, main):
    assert box.ctl("number", "-", input="1,000\n2,000\n", status=64).stderr.count("could be") == 2
    source = 'LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n'
    (box.folder / "map").write_text("CHARMAP\n<U0000>..<U007F> \\x00\nEND CHARMAP\n")
    box.run("localedef", "-c", "-f", box.folder / "map", box.folder / "xx", input=source, status=1)
    comma = {"LC_ALL": "", "LC_NUMERIC": "xx", "LOCPATH": box.folder}
    # glibc's newlocale() never frees its copy of LOCPATH.
    (box.folder / "leaks").write_text("leak:__argz_add_sep\n")
    comma["LSAN_OPTIONS"] = f"suppressions={box.folder}/leaks:print_suppressions=0"
    assert box.ctl("number", "1,000", env=comma).stderr == ""


def test_the_text_rules_hold_for_dbus_callers(main):
    main.SetText("\ufeff\033[1;31m12:34\033(B\033[m \r\n")
    assert (main.Text, main.Segments) == ("12:34 ", "06 db 4f 66")


@pytest.mark.parametrize("command, line", [
    ("number", "no sensor on bus 1"), ("number", "lost the link 3"), ("level", "fan is stuck at 50%"),
])
def test_a_sentence_is_no_number(box, main, command, line):
    main.SetText("8")
    assert "sentence" in box.ctl(command, "-", input=line + "\n", status=64).stderr
    assert main.Text == "8"


def test_a_bare_label_is_refused_and_one_with_a_mark_is_not(box, main):
    run = box.ctl("number", "-", input="Temp 21.5\nCPU temp 48\nHTTP 404\n", status=64)
    assert run.stderr.count("\n") == 3 and '"Temp"' in run.stderr
    assert main.Segments == "00 00 00 00"
    assert box.ctl("number", "-", input="the air in the shed: 7\nt=8\n").stderr == ""
    assert main.Segments == "00 00 00 7f"
