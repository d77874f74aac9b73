"""tm163xctl with - for its value: a line that fails does not end the feed."""

import json

import pytest
from client import LIMITS, CallError, until


def fill_the_budget(display):
    priority = 1
    for frames in (1024, 64, 1):
        with pytest.raises(CallError) as refusal:
            while True:
                display.ShowFrames([[1, 2, 3, 4]] * frames, 60000, priority=priority)
                priority += 1
        assert refusal.value.name == LIMITS
    # Too little may be left for that, and still enough for a number.
    try:
        display.ShowText("", priority=priority)
    except CallError as error:
        assert error.name == LIMITS


def test_a_feed_goes_on_when_the_budget_is_full(box, main):
    fill_the_budget(main)
    feed = box.ctl_in_background("number", "-", "--decimals", "0")
    feed.stdin.write("1\n")
    feed.stdin.flush()
    assert "limited to 512 kB" in feed.stderr.readline()
    main.DismissAll()
    feed.communicate("2\n")
    assert (main.Text, feed.returncode) == ("2", 1)


@pytest.mark.parametrize("word", ['option "at"', 'option "blink_ms" too'])
def test_a_message_quotes_the_users_words_as_they_are(box, main, word):
    error = box.ctl("--json", "number", "-", input=word + "\n5\n", status=64).stderr
    assert word in json.loads(error)["message"].replace("\\", "")
    until(lambda: main.Text == "5")
