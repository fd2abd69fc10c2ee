"""One child process, from its start to its end."""

import atexit
import errno
import os
import subprocess
import sys
import threading
import weakref
from contextlib import suppress

from . import _protocol
from ._errors import Error
from ._settings import Settings

PROGRAM = os.path.join(os.path.dirname(__file__), "bin", "jparse.exe" if sys.platform == "win32" else "jparse")

_PIPE_SIZE = 64 << 10

_processes: "weakref.WeakSet[_Process]" = weakref.WeakSet()
# Held while a process starts and while Python forks, so that no fork inherits a pipe that is not in _processes.
_registering = threading.RLock()


class Child:
    """Answers one caller at a time. If its process dies, it starts another and asks again, once.

    After an exception other than Error it must not be used again, since an answer may still be on its way.
    """

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._request = b""
        self._process = _Process(settings)
        self.warnings = self._process.warnings

    def send(self, request: bytes) -> None:
        self._request = request
        self._process.write(request)

    def receive(self) -> bytes:
        """Waits for the answer to the request that was sent."""
        request, self._request = self._request, b""
        answer = self._process.read()
        if answer is None:
            self._process = _Process(self._settings)
            self._process.write(request)
            answer = self._process.read()
            if answer is None:
                raise Error(f"the jparse process died twice on this call ({self._process.fate()})")
        return answer

    def kill(self) -> None:
        self._process.kill()


class _Process:
    """The operating system's process, and the pipes to it. It ends when nothing refers to it.

    The pipes have no buffers, and so no locks that a fork or a signal could leave held.
    """

    def __init__(self, settings: Settings) -> None:
        self.identity = settings.identity
        with _registering:
            self._popen = _start(settings)
            assert self._popen.stdin
            assert self._popen.stdout
            self._requests, self._answers = self._popen.stdin, self._popen.stdout
            _processes.add(self)
        try:
            greeting = self.read()
            if greeting is None:
                raise Error(f"the jparse process died as it started ({self.fate()})")
            if greeting.startswith(_protocol.FAILURE):
                raise _protocol.exception(greeting)
        except BaseException:
            self.kill()  # now, since a traceback may keep this object for long
            raise
        self.warnings: list[str] = _protocol.decode(greeting.decode())[0]

    def write(self, request: bytes) -> None:
        """Writes all of it, unless the process is gone, which read then finds."""
        if self._popen.returncode is not None:
            return
        try:
            written = self._requests.write(request)
            while written < len(request):  # a signal cut it short
                written += self._requests.write(memoryview(request)[written:])
        except OSError as error:
            # Windows says EINVAL for a broken pipe. Others, such as TimeoutError, come from signal handlers.
            if error.errno not in (errno.EPIPE, errno.EINVAL):
                raise

    def read(self) -> bytes | None:
        """Returns an answer, or None if the process is gone."""
        pieces: list[bytes] = []
        while self._popen.returncode is None and (piece := self._answers.read(_PIPE_SIZE)):
            if piece.endswith(_protocol.ANSWER_END):
                return b"".join([*pieces, piece[:-1]]) if pieces else piece[:-1]
            pieces.append(piece)
        return None

    def fate(self) -> str:
        """Says how a process that is gone ended."""
        self.kill()
        status = self._popen.returncode
        return f"signal {-status}" if status and status < 0 else f"exit code {status}"

    def kill(self) -> None:
        """Ends the process, which has nothing to save. The pipes stay open, since a thread may be using them."""
        self._popen.kill()
        with suppress(subprocess.TimeoutExpired):
            self._popen.wait(timeout=5)

    def disown(self) -> None:
        """Leaves the process to the parent of this fork."""
        self._popen.returncode = 0
        self._close_pipes()

    def _close_pipes(self) -> None:
        self._requests.close()
        self._answers.close()

    def __del__(self) -> None:
        if hasattr(self, "_answers"):  # it started
            self.kill()
            self._close_pipes()


def _start(settings: Settings) -> "subprocess.Popen[bytes]":
    creation_flags = 0
    if sys.platform == "win32":
        creation_flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
    try:
        return subprocess.Popen(
            [PROGRAM, "__python", *settings.flags()],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=settings.folder if os.path.isdir(settings.folder or "") else None,
            start_new_session=True,  # so that the terminal's Ctrl-C reaches Python alone
            creationflags=creation_flags,
        )
    except OSError as error:
        if error.errno is None:  # a signal handler raised it
            raise
        raise Error(f"the jparse process cannot start: {error}") from error


@atexit.register
def kill_children(identity: str | None = None) -> None:
    """Kills those of one Parser or Converter, or else all."""
    with _registering:
        processes = [process for process in _processes if identity in (None, process.identity)]
    for process in processes:
        process.kill()


def _disown_children() -> None:
    for process in _processes:
        process.disown()
    _processes.clear()
    _registering.release()


if sys.platform != "win32":
    os.register_at_fork(
        before=_registering.acquire, after_in_parent=_registering.release, after_in_child=_disown_children
    )
