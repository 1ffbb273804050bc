"""A script that runs one program and ends every process that the program starts.

    python keeper.py LIFELINE STATUS PROGRAM [ARGUMENT...]

LIFELINE and STATUS are the descriptors of two pipes. The lifeline closes however ewcheck ends,
even by SIGKILL, and the program is killed then. STATUS receives the program's exit code, or the
reason why it could not start.
"""

import errno
import os
import signal
import sys
import threading
from contextlib import suppress

PR_SET_CHILD_SUBREAPER = 36


def adopt_orphans() -> None:
    """On Linux, become the parent of descendants that leave the process group and lose theirs."""
    if sys.platform == "linux":
        with suppress(ImportError):
            import ctypes

            ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def kill_group(leader: int) -> None:
    for kill in (os.killpg, os.kill):
        with suppress(ProcessLookupError, PermissionError):
            kill(leader, signal.SIGKILL)


def kill_when_cut(lifeline: int, leader: int) -> None:
    os.read(lifeline, 1)
    kill_group(leader)


def kill_orphans() -> None:
    with suppress(ChildProcessError):
        while True:
            if os.waitpid(-1, os.WNOHANG) == (0, 0):
                # Imported late: it would slow every start, and most programs leave no orphan.
                import psutil

                for orphan in psutil.Process().children(recursive=True):
                    with suppress(psutil.NoSuchProcess):
                        orphan.kill()
                os.wait()


def run(lifeline: int, command: list[str]) -> str:
    adopt_orphans()
    try:
        # Python ignores SIGPIPE, and the program should not inherit that.
        leader = os.posix_spawnp(
            command[0], command, os.environ, setpgroup=0, setsigdef=[signal.SIGPIPE]
        )
    except OSError as error:
        return str(error.strerror)
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in range(3):
        os.dup2(nowhere, stream)
    try:
        threading.Thread(target=kill_when_cut, args=(lifeline, leader), daemon=True).start()
    except RuntimeError:
        kill_group(leader)
        kill_orphans()
        return os.strerror(errno.EAGAIN)
    _, status = os.waitpid(leader, 0)
    kill_group(leader)
    kill_orphans()
    return str(os.waitstatus_to_exitcode(status))


def main() -> None:
    lifeline, status = map(int, sys.argv[1:3])
    for pipe in (lifeline, status):
        os.set_inheritable(pipe, False)
    ending = run(lifeline, sys.argv[3:])
    with suppress(BrokenPipeError):
        os.write(status, ending.encode())


if __name__ == "__main__":
    main()
