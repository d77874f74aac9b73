"""The option `page` in the hands of other callers than the pages' service."""

from client import Connection, until
from sandbox import table

CONFIG = table() + '[[display.main.page]]\nshow = "text"\nvalue = "conf"\n'


def start_with_pages(box):
    main = box.start(CONFIG)
    box.ctl_in_background("pages")
    until(lambda: main.Text == "conf")
    return main


def test_the_configs_page_returns_when_a_caller_that_held_one_leaves(box):
    main = start_with_pages(box)
    caller = Connection(box.address)
    caller.display().ShowText("mine", page=True, hold=True)
    assert main.Text == "mine"
    caller.close()
    until(lambda: main.Text != "mine")
    assert main.Text == "conf"


def test_dismiss_all_removes_a_page_that_nobody_holds(box):
    main = start_with_pages(box)
    main.ShowText("left", page=True)
    assert main.Text == "left"
    box.ctl("dismiss", "all")
    assert main.Contents == [(0, "page", "conf")]


def test_a_higher_layer_covers_only_its_digits_and_only_its_holder_dismisses_it(box, main):
    main.ShowText("11", page=True, hold=True, page_layer=2, at=2)
    main.ShowText("7777", page=True, hold=True)
    main.ShowText("8888", page=True, hold=True)
    assert (main.Segments, len(main.Contents)) == ("7f 7f 06 06", 2)
    Connection(box.address).display().DismissPage(2)
    assert main.Segments == "7f 7f 06 06"
    main.DismissPage(2)
    assert main.Segments == "7f 7f 7f 7f"
