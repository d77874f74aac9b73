"""The help and the messages have one word for each thing."""

import re

import pytest
from sandbox import TOP

# Only phrases that are wrong wherever they stand. A bare "key" or "line" is often right.
INSTEAD_OF = {
    r"unknown key (?!event)|\bkey of (a page|the display|\[)": "setting",
    r"GPIO lines?\b|another line\b|\bline for button": "GPIO",
    r"measured? the lines|simulated line": "wire",
    r"\b(a|the|one|every|whole) levels?\b|levels deep": "bar, brightness, log level, part or nested",
    r"(no|some)thing to say|gives up its turn": "empty",
    r"three bars": "three stripes",
}

TOKEN = re.compile(
    r"""
    //[^\n]* | /\*.*?\*/ | '(?:\\.|[^'\\])'
    | R"(?P<fence>\w*)\((?P<raw>.*?)\)(?P=fence)"
    | (?P<plain>(?:"(?:\\.|[^"\\])*"\s*)+)
    """,
    re.DOTALL | re.VERBOSE,
)


def literals(source):
    """The strings of C++ source. One that is split over lines comes as a whole."""
    for token in TOKEN.finditer(source):
        if token["raw"]:
            yield token["raw"]
        elif token["plain"]:
            yield "".join(re.findall(r'"((?:\\.|[^"\\])*)"', token["plain"]))


def slips(source):
    return [
        f"{text!r}: say {word}"
        for text in literals(source)
        for phrase, word in INSTEAD_OF.items()
        if re.search(phrase, text)
    ]


def test_a_slip_is_found_in_any_literal_but_not_in_a_comment():
    source = """// a "GPIO line"\nf('"', "choose another "\n\t"line", R"(is not a level)", "a log level");"""
    assert [slip.split(": say")[0] for slip in slips(source)] == ["'choose another line'", "'is not a level'"]


@pytest.mark.parametrize("folder", ["src", "include"])
def test_no_message_has_a_second_word_for_a_thing(folder):
    files = sorted((TOP / folder).rglob("*.[ch]pp"))
    assert files
    assert [f"{file.name}: {slip}" for file in files for slip in slips(file.read_text())] == []


def test_the_help_tells_options_from_flags(box):
    options, flags = box.ctl("help", "number").stdout.split("\nFlags:\n")
    assert "man tm163x-options" in options
    assert "--decimals" in options and "--decimals" not in flags
    assert "--wait" in flags and "--wait" not in options
    for command in ("tm163xd --help", "tm163x-mqtt --help", "tm163xctl --help", "tm163xctl help keys"):
        assert "option" not in box.run(*command.split()).stdout.lower()
