"""A script that checks the groups that it is sent. Each line, in or out, is one pickled value.

It sends None to show that it is alive, a function's name and the size at hand, or the list of
a group's outcomes. The implementation runs in a child of its own, and cannot reach these lines.
"""

import gc
import os
import pickle
import sys
import threading
import time
from binascii import a2b_base64, b2a_base64

from ewcheck.validation.calling.protocol import Connection
from ewcheck.validation.spreading.groups import Group

SECONDS_BETWEEN_BEATS = 1


def main() -> None:
    replies, lock = os.fdopen(os.dup(1), "wb"), threading.Lock()
    os.dup2(2, 1)

    def send(value: object) -> None:
        with lock:
            replies.write(b2a_base64(pickle.dumps(value)))
            replies.flush()

    def beat() -> None:
        while True:
            send(None)
            time.sleep(SECONDS_BETWEEN_BEATS)

    threading.Thread(target=beat, daemon=True).start()
    for line in sys.stdin.buffer:
        group: Group = pickle.loads(a2b_base64(line))
        connection = Connection(group.implementation, group.settings.timeout)
        send(list(group.outcomes(connection, lambda *progress: send(progress))))


if __name__ == "__main__":
    # By default, a tenth of the time goes on searching tuples for cycles.
    gc.set_threshold(50_000)
    main()
