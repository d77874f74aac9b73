# SPDX-License-Identifier: MIT
"""Signals as iterators."""

import time
from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

from ._bus import RETRY_SECONDS, Connection
from ._errors import NotRunning

Event = TypeVar("Event")

KEY_EVENTS = {
    "KeyPressed": "pressed",
    "KeyReleased": "released",
    "KeyHeld": "held",
    "KeyRepeated": "repeated",
    "KeyClicked": "clicked",
    "KeyDoubleClicked": "double-clicked",
}


class KeyEvent(NamedTuple):
    """`event` is pressed, released, held, repeated, clicked or double-clicked."""

    event: str
    key: int
    name: str
    monotonic_usec: int


class Finished(NamedTuple):
    """`reason` is done, timeout, dismissed, replaced or disconnected."""

    priority: int
    reason: str


class Events(Generic[Event]):
    """All events from when it was made, for `for` or `async for`, and for one reader at a time.

    It waits through a restart of the daemon or the bus. close() ends it, from any thread, and so
    does leaving its `with` block.
    """

    def __init__(
        self, session: bool, path: str, interface: str, decode: Callable[[str, tuple[Any, ...]], Event | None]
    ) -> None:
        self._session = session
        self._path = path
        self._interface = interface
        self._decode = decode
        self._closed = False
        self._connection = self._subscribe()

    def _subscribe(self) -> Connection:
        connection = Connection(self._session)
        connection.subscribe(self._path, self._interface)
        return connection

    def get(self, timeout: float | None = None) -> Event | None:
        """The next event, or None after `timeout` seconds or once this is closed."""
        deadline = None if timeout is None else time.monotonic() + timeout
        while not self._closed:
            left = None if deadline is None else max(deadline - time.monotonic(), 0)
            try:
                if self._connection.broken:
                    self._connection = self._subscribe()
                    continue  # close() may have come meanwhile
                signal = self._connection.next_signal(self._interface, left)
            except NotRunning:
                if left == 0:
                    break
                time.sleep(min(RETRY_SECONDS, left or RETRY_SECONDS))
                continue
            if signal is None:
                break
            event = self._decode(*signal)
            if event is not None:
                return event
        return None

    def close(self) -> None:
        self._closed = True
        self._connection.hang_up()

    def __enter__(self) -> "Events[Event]":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    async def __aenter__(self) -> "Events[Event]":
        return self

    async def __aexit__(self, *_exception: object) -> None:
        self.close()

    def __iter__(self) -> "Events[Event]":
        return self

    def __next__(self) -> Event:
        event = self.get()
        if event is None:
            raise StopIteration
        return event

    def __aiter__(self) -> "Events[Event]":
        return self

    async def __anext__(self) -> Event:
        while True:
            event = self.get(0)
            if event is not None:
                return event
            if self._closed:
                raise StopAsyncIteration
            await self._wait_for_the_bus()

    async def _wait_for_the_bus(self) -> None:
        """Until there is something to read, or it is time to connect again."""
        import asyncio  # here, since importing it would double the start-up time of every script

        if self._connection.broken:
            await asyncio.sleep(RETRY_SECONDS)
            return
        loop = asyncio.get_running_loop()
        readable = asyncio.Event()
        socket = self._connection.fileno()
        loop.add_reader(socket, readable.set)
        try:
            await readable.wait()
        finally:
            loop.remove_reader(socket)
