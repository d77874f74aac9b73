"""Display.temporary() gives each block a priority of its own."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import tm163x


def texts(display):
    return [(content.priority, content.text) for content in display.contents]


def test_blocks_that_open_together_each_have_their_own_place(main):
    display = tm163x.Display()
    display.set_text("base")
    with display.temporary() as outer:
        with display.temporary() as middle, tm163x.Display().temporary() as inner:
            inner.show_text("in")
            outer.show_text("out")
            middle.show_text("mid")
            middle.show_text("mid2")
            assert texts(display) == [(3, "in"), (2, "mid2"), (1, "out"), (0, "base")]
        assert texts(display) == [(1, "out"), (0, "base")]
    with display.temporary() as later:
        later.show_text("next")
        assert texts(display) == [(1, "next"), (0, "base")]


def test_a_block_lies_over_an_open_one_that_was_given_a_priority(main):
    display = tm163x.Display()
    with display.temporary(1) as outer, display.temporary() as inner:
        outer.show_text("out")
        inner.show_text("in")
        assert texts(display) == [(2, "in"), (1, "out")]


def test_content_at_the_highest_priority_is_kept(main):
    display = tm163x.Display()
    display.show_text("top", priority=255)
    display.show_text("low", priority=3)
    with display.temporary() as outer, display.temporary() as inner:
        outer.show_text("out")
        inner.show_text("in")
        assert texts(display) == [(255, "top"), (5, "in"), (4, "out"), (3, "low")]
    assert texts(display) == [(255, "top"), (3, "low")]


def test_what_another_script_shows_after_the_block_opens_is_kept(main):
    display = tm163x.Display()
    with display.temporary() as overlay:
        with pytest.raises(tm163x.InvalidArgs):
            overlay.show_text("bad", align="up")
        main.ShowText("them", priority=1)
        overlay.show_text("mine")
        assert texts(display) == [(2, "mine"), (1, "them")]
    assert texts(display) == [(1, "them")]


def test_a_block_keeps_its_place_while_the_chip_is_offline(main):
    display = tm163x.Display()
    main.SetPlugged(False)
    with display.temporary() as overlay:
        for text in ("one", "two"):
            with pytest.raises(tm163x.Offline):
                overlay.show_text(text)
        assert texts(display) == [(1, "two")]


def test_threads_each_have_their_own_place(main):
    display = tm163x.Display()
    all_are_here = threading.Barrier(4, timeout=60)

    def show(text):
        with display.temporary() as overlay:
            all_are_here.wait()
            overlay.show_text(text)
            all_are_here.wait()
            shown = sorted(content.text for content in display.contents)
            all_are_here.wait()
        return shown

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(show, "ABCD")) == [["A", "B", "C", "D"]] * 4


def test_with_no_free_priority_it_refuses_and_destroys_nothing(main):
    display = tm163x.Display()
    for priority in range(1, 256):
        display.show_text("x", priority=priority)
    with pytest.raises(tm163x.LimitsExceeded, match="dismiss some"), display.temporary():
        pass
    assert len(display.contents) == 255
