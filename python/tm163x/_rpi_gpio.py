# SPDX-License-Identifier: MIT
"""How an old script numbers its GPIOs, which it tells RPi.GPIO. Nothing here imports RPi.GPIO."""

import functools
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, cast

_MODULE = "RPi.GPIO"
# Its functions that raise if no mode is set. The others that take a GPIO come after setup().
_NEED_A_MODE = ("setup", "gpio_function")

# The BCM number of the GPIO at each pin of the Raspberry Pi's header.
_GPIO_AT_PIN = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10, 21: 9, 22: 25,
    23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21,
}


def _imported_module() -> ModuleType | None:
    gpio = sys.modules.get(_MODULE)
    # Scripts that also run on a PC put stand-ins there, which may have no getmode().
    return gpio if hasattr(gpio, "getmode") else None


def counts_header_pins() -> bool:
    """Whether the script has called RPi.GPIO.setmode(GPIO.BOARD)."""
    gpio = _imported_module()
    return gpio is not None and bool(gpio.getmode() == gpio.BOARD)


def gpio_at_pin(pin: int) -> int:
    if pin not in _GPIO_AT_PIN:
        raise ValueError(f"the script has set GPIO.BOARD, and pin {pin} of the header is not a GPIO pin")
    return _GPIO_AT_PIN[pin]


def default_to_bcm() -> None:
    """Has RPi.GPIO take BCM numbers if the script chooses no mode, whether it is imported already or later.

    The mode is set only when RPi.GPIO needs one. It cannot be changed, and the script may still choose BOARD.
    """
    if _import_hook not in sys.meta_path:
        sys.meta_path.insert(0, _import_hook)
    gpio = _imported_module()
    if gpio is None:
        return
    for name in _NEED_A_MODE:
        function = getattr(gpio, name, None)
        if function is not None and not isinstance(function, _SetsModeFirst):
            setattr(gpio, name, _SetsModeFirst(gpio, function))


class _SetsModeFirst:
    """Takes the place of a function of RPi.GPIO."""

    def __init__(self, gpio: ModuleType, function: Any) -> None:
        functools.update_wrapper(self, function)
        self._gpio = gpio
        self._function = function

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        if self._gpio.getmode() is None:
            self._gpio.setmode(self._gpio.BCM)
        return self._function(*arguments, **keywords)


class _ImportHook:
    """Lets Python find RPi.GPIO as usual, and has it loaded by a _Loader."""

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name != _MODULE:
            return None
        later_finders = sys.meta_path[sys.meta_path.index(self) + 1:]
        for finder in later_finders:
            spec = finder.find_spec(name, path, target) if hasattr(finder, "find_spec") else None
            if spec is not None and spec.loader is not None:
                spec.loader = cast(Any, _Loader(spec.loader))
                return spec
        return None


class _Loader:
    """The usual loader of RPi.GPIO, which then also calls default_to_bcm()."""

    def __init__(self, usual_loader: Any) -> None:
        self._usual_loader = usual_loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._usual_loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._usual_loader.exec_module(module)
        default_to_bcm()


_import_hook = _ImportHook()
