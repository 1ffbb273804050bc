"""What we need of the operating system."""

import sys

from ewcheck.core.errors import InputError


def require_posix() -> None:
    """Workers and users' code run in process groups, and folders are locked with flock."""
    if sys.platform == "win32":
        raise InputError("this does not run on Windows; use Linux, for example through WSL")
