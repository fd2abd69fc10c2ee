"""The jparse command, which is the program that the package carries."""

import os
import signal
import subprocess
import sys

from ._child import PROGRAM


def main() -> None:
    arguments = [PROGRAM, *sys.argv[1:]]
    if sys.platform == "win32":  # where exec returns to the shell at once
        signal.signal(signal.SIGINT, lambda *_: None)  # the program gets Ctrl-C too
        sys.exit(subprocess.call(arguments))
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(PROGRAM, arguments)


if __name__ == "__main__":
    main()
