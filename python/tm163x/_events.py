# SPDX-License-Identifier: MIT
"""Signals as iterators."""

import time
from collections import deque
from collections.abc import Callable, Collection
from datetime import timedelta
from typing import Generic, NamedTuple, TypeVar

from ._bus import DAEMON_LEFT, RETRY_SECONDS, Connection, Signal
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


def decode_finished(signal: Signal) -> list[Finished]:
    return [Finished(*signal.arguments)] if signal.name == "Finished" else []


class KeyDecoder:
    """Turns signals into key events, with one release for each press even if the daemon is killed."""

    def __init__(self, wanted_events: Collection[str]) -> None:
        self._wanted_events = wanted_events
        # The name of each key that is down, by its number.
        self._keys_down: dict[int, str] = {}
        # The keys that were down when the daemon left, and have not been pressed since. The next daemon
        # may find one still down before it can be heard, and so send only its release.
        self._released_early: set[int] = set()

    def decode(self, signal: Signal) -> list[KeyEvent]:
        if signal == DAEMON_LEFT:
            events = self._release_all()
        elif signal.name in KEY_EVENTS:
            events = self._pass_on(KeyEvent(KEY_EVENTS[signal.name], *signal.arguments))
        else:
            events = []
        return [event for event in events if event.event in self._wanted_events]

    def _pass_on(self, event: KeyEvent) -> list[KeyEvent]:
        if event.event == "pressed":
            self._keys_down[event.key] = event.name
            self._released_early.discard(event.key)
        elif event.event == "released":
            if event.key in self._released_early:
                return []
            self._keys_down.pop(event.key, None)
        return [event]

    def _release_all(self) -> list[KeyEvent]:
        now_usec = time.monotonic_ns() // 1000
        releases = [KeyEvent("released", key, name, now_usec) for key, name in sorted(self._keys_down.items())]
        self._released_early.update(self._keys_down)
        self._keys_down.clear()
        return releases


class Events(Generic[Event]):
    """All events from when it was made, for `for` or `async for`, and for one reader at a time.

    It waits through a restart of the daemon or the bus. close() ends it, from any thread, and so
    does leaving its `with` block.
    """

    def __init__(self, session: bool, path: str, interface: str, decode: Callable[[Signal], list[Event]]) -> None:
        self._session = session
        self._path = path
        self._interface = interface
        self._decode = decode
        self._unread: deque[Event] = deque()
        self._closed = False
        self._connection = self._subscribe()

    def _subscribe(self) -> Connection:
        connection = Connection(self._session)
        connection.subscribe(self._path, self._interface)
        return connection

    def get(self, timeout: float | timedelta | None = None) -> Event | None:
        """The next event, or None after `timeout` seconds or once this is closed."""
        if isinstance(timeout, timedelta):
            timeout = timeout.total_seconds()
        deadline = None if timeout is None else time.monotonic() + timeout
        while not self._closed:
            if self._unread:
                return self._unread.popleft()
            seconds_left = None if deadline is None else max(deadline - time.monotonic(), 0)
            if self._connection.broken:
                # What the daemon sends until there is a new connection is lost, a release too.
                self._unread.extend(self._decode(DAEMON_LEFT))
                if not self._unread and not self._reconnect(seconds_left):
                    break
                continue
            try:
                signal = self._connection.next_signal(self._interface, seconds_left)
            except NotRunning:
                continue
            if signal is None:
                break
            self._unread.extend(self._decode(signal))
        return None

    def _reconnect(self, seconds_left: float | None) -> bool:
        """Tries once, and pauses if that fails. False if it fails and the time is up."""
        try:
            self._connection = self._subscribe()
        except NotRunning:
            if seconds_left == 0:
                return False
            time.sleep(RETRY_SECONDS if seconds_left is None else min(RETRY_SECONDS, seconds_left))
        return True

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
