"""The schedule at night, and what may light the display then."""

import signal
import time

from sandbox import table


def schedule(now, later):
    """One whose entry `now` began an hour ago, and whose entry `later` comes in six hours."""
    return f'[display.main.schedule]\n"{in_hours(-1)}" = {now}\n"{in_hours(6)}" = {later}\n'


def in_hours(hours):
    return time.strftime("%H:00", time.gmtime(time.time() + hours * 3600))


def test_the_schedule_wins_over_an_edited_brightness_as_it_does_at_boot(box):
    entries = schedule(0, 5)
    main = box.start(table(extra="brightness = 3") + entries)
    main.SetBrightness(2)
    box.reload(table(extra="brightness = 7") + entries)
    after_reload = main.Brightness
    box.stop(signal.SIGTERM)
    box.state.unlink()
    assert (after_reload, box.start().Brightness) == (0, 0)
