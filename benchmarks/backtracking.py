"""Counting lonesum matrices by backtracking, in plain Python that uses nothing of ewcheck.

`python backtracking.py plain|tuned N` prints how many have N rows and N columns. A row is a bit
mask, and of any two rows one must contain the other.
"""

import sys


def plain(size: int, above: tuple[int, ...] = ()) -> int:
    """Try every row against the rows above it."""
    if len(above) == size:
        return 1
    found = 0
    for row in range(1 << size):
        for other in above:
            if row & ~other and other & ~row:
                break
        else:
            found += plain(size, (*above, row))
    return found


def tuned(size: int) -> int:
    """Hand down the rows that still fit, and count the last row's choices without trying them."""

    def completions(missing: int, fitting: list[int]) -> int:
        if missing == 1:
            return len(fitting)
        return sum(
            completions(missing - 1, [x for x in fitting if not (x & ~row and row & ~x)])
            for row in fitting
        )

    return completions(size, list(range(1 << size)))


if __name__ == "__main__":
    print((plain if sys.argv[1] == "plain" else tuned)(int(sys.argv[2])))
