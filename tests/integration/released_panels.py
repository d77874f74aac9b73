"""Random configs in the keys of the first release, and the RAM that a daemon paints for them.

tests/cases/ram-691adf3.txt is what this printed for a build of that commit:

    TM163X_BUILD=DIR PYTHONPATH=tests/support python3 tests/integration/released_panels.py 700

With `--seed N` instead of the count, it prints that panel's config and the RAM after each call.
"""

import random
import subprocess
import sys
import zlib

from sandbox import Sandbox, table

CHIPS = {"tm1635": (4, 7), "tm1636": (4, 8), "tm1637": (6, 8), "tm1638": (8, 10), "tm1639": (8, 8)}
BOARDS = ["clock4", "dots4", "plain4", "dots6", "straight6", "straight8", "led-key", "qyf", "qyf-v1"]
MOST_DISPLAYS = 64


class Panel:
    def __init__(self, seed):
        # Python promises the same sequence in every version only for random().
        self.seed, self.random = seed, random.Random(seed).random
        chip = self.choice([*CHIPS, "tm1637", "tm1638", "tm1638"])
        grids, bits = CHIPS[chip]
        board = self.choice([None, *BOARDS[:{4: 3, 6: 5}.get(grids, 9 if bits == 10 else 6)]])
        places, outputs = (bits, grids) if "qyf" in str(board) else (grids, bits)
        keys = {
            "digits": 1 + self.below(places),
            "digit_order": self.shuffled(places)[:1 + self.below(places)],
            "segment_order": self.shuffled(outputs)[:self.choice([7, 8, 8, 8])],
            "punctuation": self.choice(["colon", "dots", "none"]),
            "flip": "true",
            "font.M": self.below(256),
            **{f"indicators.{name}": (self.below(grids), self.below(bits)) for name in ("a", "b", "led1")},
        }
        lines = [f"board = {board!r}"] if board else []
        for key, value in keys.items():
            if self.random() < 0.4:
                lines.append(f"{key} = " + ("{ grid = %d, bit = %d }" % value if "ind" in key else repr(value)))
        self.config = table(f"d{seed}", chip, "\n".join(lines), clk=1, dio=2 + 200 * (seed // 99) + seed % 99)

    def below(self, count):
        return int(self.random() * count)

    def choice(self, items):
        return items[self.below(len(items))]

    def shuffled(self, count):
        return sorted(range(count), key=lambda _: self.random())

    def text(self, longest):
        return "".join(self.choice("0123456789M-..::") for _ in range(1 + self.below(longest)))

    def paint(self, display):
        """The checksum of all that it shows, and of what the daemon says of it. `steps` gets the same in words."""
        digits = display.Digits
        seen = [digits, display.Punctuation]
        self.steps = [f"{digits} digits, punctuation {display.Punctuation}"]

        def look(method, *arguments, **options):
            getattr(display, method)(*arguments, **options)
            ram, segments = display.Ram, display.Segments
            seen.append((ram, segments))
            self.steps.append(f"{method} {arguments} {options}\n    RAM {ram}; segments {segments}")

        for _ in range(2):
            look("SetSegments", [self.below(256) for _ in range(digits)])
        for side in ("left", "right", "center", "right"):
            look("ShowText", self.text(digits + 2), align=side, scroll_ms=10**9)
        look("ShowNumber", (self.random() - 0.3) * 10 ** self.below(digits + 1))
        display.Clear()
        for name in sorted(display.Indicators)[:3]:
            look("SetIndicator", name, True)
        return f"{zlib.crc32(repr(seen).encode()):08x}"

    def describe(self):
        """After paint()."""
        return "\n".join([self.config, *self.steps])


def paint_all(box, seeds):
    for first in range(0, len(seeds), MOST_DISPLAYS):
        panels = [Panel(seed) for seed in seeds[first:first + MOST_DISPLAYS]]
        box.state.unlink(missing_ok=True)
        box.start("".join(panel.config for panel in panels))
        yield from ((panel, panel.paint(box.bus.display(f"d{panel.seed}"))) for panel in panels)
        box.stop()


def is_accepted(box, seed):
    box.config.write_text(Panel(seed).config)
    command = ["tm163xd", "--check-config", "--config", box.config]
    return subprocess.run(command, env=box.env, capture_output=True).returncode == 0


if __name__ == "__main__":
    sandbox = Sandbox()
    try:
        if sys.argv[1] == "--seed":
            for painted, _checksum in paint_all(sandbox, [int(sys.argv[2])]):
                print(painted.describe())
        else:
            accepted = [seed for seed in range(int(sys.argv[1])) if is_accepted(sandbox, seed)]
            for painted, checksum in paint_all(sandbox, accepted):
                print(painted.seed, checksum)
    finally:
        sandbox.close()
