"""How time and memory grow with the size, and with other solvers and more workers."""

import json
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from statistics import median

from measuring import Failed, measure, verify
from targets import HERE, Cells

RECTANGLE = "5,5,5,5,5"
# A contender is timed this often, or until it has used up its seconds.
REPEATS, SECONDS_EACH = 3, 10


def listing(long: bool) -> Iterator[Cells]:
    has_sage = find_spec("sage") is not None
    races = {
        "7": ["SAT", "SAT without boxes", "Z3", "plain script", *["Sage"] * has_sage],
        "8": ["SAT", "SAT without boxes", *["Z3"] * long, "plain script"],
        RECTANGLE: ["SAT", "plain script"],
    }
    for work, names in races.items():
        runs = {name: list[float]() for name in names}
        lists = set()
        # By turns, so that a slow minute of the machine falls on all alike.
        for name in names * REPEATS:
            if sum(runs[name]) > SECONDS_EACH:
                continue
            run = json.loads(measure(sys.executable, HERE / "contenders.py", name, work).output)
            runs[name].append(run["seconds"])
            lists.add((run["count"], run["digest"]))
        if len(lists) > 1:
            raise Failed(f"the sets differ on {work}: {lists}")
        ((count, _),) = lists
        shapes = "5×5" if work == RECTANGLE else f"Size {work}"
        for name in names:
            seconds = median(runs[name])
            ratio = seconds / median(runs["SAT"])
            yield f"{shapes}, {name}", f"{count:,}", f"{seconds:.2f}", f"{ratio:.1f}"


def workers(long: bool) -> Iterator[Cells]:
    words = ("--method=enumerate", "--max-size=7")
    runs = [verify(*words, cores=cores).seconds for cores in (1, 2) * (3 if long else 1)]
    one, two = median(runs[::2]), median(runs[1::2])
    yield "The whole paper to size 7", f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}"


def methods(long: bool) -> Iterator[Cells]:
    sizes = {
        "--method enumerate": [6, 7, *[8] * long],
        "--method enumerate --solver z3": [5, *[6] * long],
        "thm-4.12 --method enumerate": [8, 9, *[10] * long],
        "--method certify": [6, *[8] * long],
        "thm-4.12 --method certify": [8, *[12] * long],
    }
    for words in (f"{start} --max-size {size}" for start in sizes for size in sizes[start]):
        run = verify(*words.split(), cores=2)
        yield f"`{words}`", f"{run.cpu_seconds:.0f}", f"{run.megabytes:,.0f}"


def certificates(long: bool) -> Iterator[Cells]:
    for size in range(4, 15 if long else 10):
        run = measure(sys.executable, HERE / "one_certificate.py", "thm-4.12", size)
        files = [f"{length / 1e6:,.1f}" for length in json.loads(run.output)]
        yield size, f"{run.cpu_seconds:.1f}", f"{run.megabytes:,.0f}", *files
