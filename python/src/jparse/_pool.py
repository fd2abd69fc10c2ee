"""Shares children among callers.

A caller takes a child out of its slot, and puts it back only with the whole answer in hand. So whatever
interrupts a call, no other caller can meet a child that still owes an answer.
"""

from __future__ import annotations

import collections
import itertools
import os
import threading
import warnings
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from . import _protocol
from ._child import Child, kill_children
from ._settings import Settings

_pools: weakref.WeakValueDictionary[str, Pool] = weakref.WeakValueDictionary()
# A worker of multiprocessing unpickles a Parser for each task. It should not start a child for each.
_kept_by_worker: collections.deque[Pool] = collections.deque(maxlen=8)


class _Slot:
    def __init__(self) -> None:
        self.lock = threading.RLock()  # a signal handler may call in while its thread holds it
        self.child: Child | None = None
        self.is_busy = False  # only a hint, by which a slot is chosen


class Pool:
    """The children of one Parser or Converter: at most one for each job, and one for each running pipe."""

    def __init__(self, settings: Settings, child: Child | None = None) -> None:
        self.settings = settings
        jobs = settings.keywords.get("jobs")
        self.jobs = jobs if isinstance(jobs, int) and jobs > 0 else _cores()
        self._empty_slots()
        self._slots[0].child = child
        _pools[settings.identity] = self

    def _empty_slots(self) -> None:
        self._slots = [_Slot() for _ in range(self.jobs)]
        self._turns = itertools.cycle(self._slots)
        self._pid = os.getpid()

    def _free_slot(self) -> _Slot:
        """Returns the first free one, so that one thread uses one child. If none is free, they take turns."""
        if self._pid != os.getpid():  # a fork, in which the children are the parent's and a lock may be held
            self._empty_slots()
        for slot in self._slots:
            if not slot.is_busy:
                return slot
        return next(self._turns)

    def ask(self, call: bytes, text: str) -> bytes:
        """Returns the outcome for one text, or raises its failure."""
        request = call + _protocol.encode(text) + _protocol.REQUEST_END
        slot = self._free_slot()
        with slot.lock:
            child, slot.child = slot.child, None
            try:
                slot.is_busy = True
                child = child or Child(self.settings)
                child.send(request)
                outcome = child.receive()
                slot.child = child
            except BaseException:
                if child:
                    child.kill()
                raise
            finally:
                slot.is_busy = False
        if outcome.startswith(_protocol.FAILURE):
            raise _protocol.exception(outcome)
        return outcome

    @contextmanager
    def lend(self) -> Iterator[Child]:
        """Lends a child for as long as it is wanted. Its slot starts another meanwhile, so nobody waits."""
        slot = self._free_slot()
        with slot.lock:
            child, slot.child = slot.child, None
        child = child or Child(self.settings)
        try:
            yield child
        except BaseException:
            child.kill()
            raise
        if slot.child is None:
            slot.child = child

    def close(self) -> None:
        self._empty_slots()
        kill_children(self.settings.identity)

    def __reduce__(self) -> tuple[Callable[[Settings], Pool], tuple[Settings]]:
        return _pool_of, (self.settings,)


def new_pool(settings: Settings) -> Pool:
    """Starts a child at once, so that a bad file is reported to the caller of the constructor."""
    child = Child(settings)
    for message in child.warnings:
        warnings.warn(message, stacklevel=3)
    return Pool(settings, child)


def _pool_of(settings: Settings) -> Pool:
    """Returns the pool that this process has for those settings, or else one that starts when it is used."""
    pool = _pools.get(settings.identity)
    if pool is None:
        import multiprocessing  # here, since it is slow to import and most programs never need it

        pool = Pool(settings)
        if multiprocessing.parent_process():
            _kept_by_worker.append(pool)
    return pool


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
