"""Old scripts that also use RPi.GPIO, for GPIOs of their own."""

import pytest
from sandbox import table

# The real one imports only on a Pi. This has its values, and its rules for the mode.
RPI_GPIO = """
BOARD, BCM, IN = 10, 11, 1
_mode = None

def getmode():
    return _mode

def setmode(mode):
    global _mode
    if _mode not in (None, mode):
        raise ValueError("A different mode has already been set!")
    _mode = mode

def setup(channel, direction):
    if _mode is None:
        raise RuntimeError("Please set pin numbering mode")
    print("BOARD" if _mode == BOARD else "BCM", channel)

def cleanup():
    global _mode
    _mode = None
"""

# How each library is imported, how a script makes its object for GPIO23 and 24 (and 25), and the same by pins.
LIBRARIES = {
    "tm1637": ("import tm1637", "tm1637.TM1637(23, 24)", "tm1637.TM1637(16, 18).show('1')"),
    "tm1638": (
        "from rpi_TM1638.TMBoards import TMBoards", "TMBoards(24, 23, 25)", "TMBoards(18, 16, 22).segments[0] = '1'",
    ),
}


@pytest.fixture(params=LIBRARIES)
def run(request, box):
    """Runs a script that is given as the names of its steps, and returns what it prints."""
    library, make, show_by_pins = LIBRARIES[request.param]
    steps = {
        "library": library, "make": make, "show_by_pins": show_by_pins,
        "gpio": "import RPi.GPIO as GPIO", "from_rpi": "from RPi import GPIO",
        "board": "GPIO.setmode(GPIO.BOARD)", "setup": "GPIO.setup(15, direction=GPIO.IN)", "cleanup": "GPIO.cleanup()",
        "modules": "import sys; print('RPi' in sys.modules)",
    }
    package = box.folder / "RPi/GPIO"
    package.mkdir(parents=True)
    (package / "__init__.py").write_text(RPI_GPIO)
    box.start(table(chip=request.param).replace("stb = 124", "stb = 25"))

    def run_script(names, status=0):
        script = "\n".join(steps[name] for name in names.split())
        result = box.python(script, cwd=box.folder, status=status)
        return result.stdout + result.stderr

    return run_script


def test_the_mode_is_bcm_if_the_script_chooses_none_whatever_the_order(run):
    assert "Please set pin numbering mode" in run("gpio setup", status=1)
    for script in ["gpio library setup make", "library gpio setup make", "library make from_rpi setup"]:
        assert run(script) == "BCM 15\n", script
    assert run("library gpio make setup cleanup setup") == "BCM 15\nBCM 15\n"


def test_the_script_may_still_choose_board(run):
    for script in ["gpio board library make setup", "gpio library board make setup", "library gpio make board setup"]:
        assert run(script) == "BOARD 15\n", script


def test_the_display_is_then_found_by_its_pins(run, box):
    run("library gpio board show_by_pins")
    assert box.bus.display().Ram.startswith("06 00")


def test_rpi_gpio_is_not_imported_for_a_script_that_does_not(run):
    assert run("library make modules") == "False\n"
