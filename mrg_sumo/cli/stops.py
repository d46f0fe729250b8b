"""What a command leaves behind when Ctrl-C or a full disk stops it, and how to go on."""

import errno
import os
import tempfile
from collections.abc import Sequence

_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NOTHING_WRITTEN = "Nothing was written."
_AFTERMATH = {
    "run": "A run keeps its last checkpoint, and goes on if you repeat it with --resume.",
    "sweep": "A sweep keeps its finished shares and its last checkpoint, and goes on if you "
    "repeat it with --resume, naming its folder with --out.",
    "compare": "A comparison keeps its finished cases and its last checkpoint, and goes on if you "
    "repeat it with --resume.",
    "design": "A search keeps its finished trials, and goes on if you repeat it with --resume.",
    "evaluate": "The run and its policies are unchanged. An evaluation starts again from the "
    "beginning: delete its unfinished folder, if there is one, and repeat it.",
    "reproduce": "The examples that were finished keep their folders. To start again from the "
    "first, repeat it with a new --out, or without one.",
    "report": "The results are unchanged, but the report may be only partly rebuilt. Repeat it.",
}


def command_of(arguments: Sequence[str]) -> str:
    """The options before a command take no values, so it is the first word that is no option."""
    return next((word for word in arguments if not word.startswith("-")), "")


def stopped(command: str) -> str:
    return f"Stopped. {_AFTERMATH.get(command, _NOTHING_WRITTEN)}"


def is_disk_full(error: Exception) -> bool:
    """SUMO's programs can only tell us in words."""
    if isinstance(error, OSError):
        return error.errno in _FULL
    return any(os.strerror(code) in str(error) for code in _FULL)


def disk_full(command: str) -> str:
    return (
        f"The disk is full: free some space, also for the working files in "
        f"{tempfile.tempdir or 'the temporary folder'}. {_AFTERMATH.get(command, _NOTHING_WRITTEN)}"
    )
