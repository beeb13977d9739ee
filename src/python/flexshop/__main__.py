"""The `flexshop` command: the program itself, without MPI."""

import locale
import os
import signal
import sys

from flexshop import _core


def main() -> int:
    """Runs the program on this process's arguments, and returns its exit status."""
    # Undo what Python has changed since the process began.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    locale.setlocale(locale.LC_CTYPE, "C")
    return _core.run_program([os.fsencode(word) for word in sys.argv])


if __name__ == "__main__":
    sys.exit(main())
