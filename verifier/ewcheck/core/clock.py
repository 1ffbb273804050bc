"""A clock for deadlines, which stands still while this process does."""

import time

# Whoever waits looks at its stopwatch this often.
POLL_SECONDS = 0.1
# A longer gap between two looks means Ctrl-Z, a paused container or a suspended job.
LONGEST_GAP_SECONDS = 1


class Stopwatch:
    """The seconds for which this process has been awake. Look at it every `POLL_SECONDS`."""

    def __init__(self) -> None:
        self._seconds, self._last_look = 0.0, time.monotonic()

    def seconds(self) -> float:
        now = time.monotonic()
        gap, self._last_look = now - self._last_look, now
        self._seconds += gap if gap <= LONGEST_GAP_SECONDS else POLL_SECONDS
        return self._seconds
