"""What we need of the operating system, and what it gives us."""

import math
import os
import sys
from contextlib import suppress
from pathlib import Path

from ewcheck.core.errors import InputError


def require_posix() -> None:
    """Workers and users' code run in process groups, and folders are locked with flock."""
    if sys.platform == "win32":
        raise InputError("this does not run on Windows; use Linux, for example through WSL")


def usable_cores(root: Path = Path("/")) -> int:
    """The cores that this process may run on, or its container's CPU quota if that is less."""
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    return min([cores, *filter(None, map(_quota, _control_groups(root)))])


def _control_groups(root: Path) -> list[Path]:
    """Our group and all above it, since each may set a limit. A container may see only the top."""
    top, groups = root / "sys/fs/cgroup", [("", "/"), ("cpu", "/")]
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                groups.append((controllers, group))
    inner = [(mount, Path(group.lstrip("/"))) for mount, group in groups]
    return [top / mount / part for mount, path in inner for part in (path, *path.parents)]


def _quota(group: Path) -> int | None:
    for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
        # No limit reads "max" in the first form, and -1 in the second.
        with suppress(OSError, ValueError, ZeroDivisionError):
            quota, period = map(int, " ".join((group / x).read_text() for x in names).split())
            return math.ceil(quota / period) if quota > 0 else None
    return None
