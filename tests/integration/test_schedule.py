"""Days of the week in the schedule, and times with units, in the real daemon."""

from datetime import datetime, timedelta, timezone

from sandbox import table

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def zone_at_noon():
    """A value of TZ in which it is now just past noon, and the day of the week there."""
    now = datetime.now(timezone.utc)
    hours_ahead = 12 - now.hour
    return f"NOON{-hours_ahead:+}", (now + timedelta(hours=hours_ahead)).weekday()


def test_an_entry_holds_until_the_next_one_whose_day_has_come(box):
    zone, today = zone_at_noon()

    def day(days_from_today):
        return DAYS[(today + days_from_today) % 7]

    def with_schedule(*entries):
        return table(extra="[display.main.schedule]\n" + "\n".join(entries))

    other_days = f'"{day(1)}..{day(-3)} 9am" = 1'
    main = box.start(with_schedule(other_days, f'"{day(-2)} 23:00" = 6', f'"{day(0)} 3pm" = 2'), env={"TZ": zone})
    assert (main.Power, main.Brightness) == (True, 6)

    box.reload(with_schedule(other_days, f'"{day(-1)},{day(0)} 9am" = "off"'))
    assert (main.Power, main.Brightness) == (False, 1)


def test_check_config_says_what_days_and_units_mean(box):
    box.config.write_text(table(extra="""
        keypad = { long_press_ms = "1.5s", repeat_ms = "50 ms" }
        page = [{ show = "text", command = "date", every_ms = "10m", for_ms = "0:20", scroll_ms = "0.25s" }]
        schedule = { "mon-fri 6.30" = 5, "Sat,Sun 9am" = 5, "10:30 pm" = "off" }
    """))
    said = box.run("tm163xd", "--check-config", "--config", box.config).stdout
    assert "  schedule: Mon..Fri 06:30 5, Sat,Sun 09:00 5, 22:30 off\n" in said
    for meaning in ("1500 ms", " 50 ms", "every 10m", "for 20s", "scroll_ms 250"):
        assert meaning in said


def test_a_bad_day_is_a_config_error_with_its_line_and_the_fix(box):
    box.config.write_text(table(extra='schedule = { "Mon..Firday 06:30" = 5 }'))
    assert box.run("tm163xd", "--check-config", "--config", box.config, status=78).stderr == (
        f'{box.config}:5: display.main.schedule: "Firday" is not a day; did you mean "Friday"?\n'
    )
