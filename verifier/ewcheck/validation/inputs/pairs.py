"""Pairs of inputs that a careless cache would confuse, and whose answers differ.

One kind is planted: two inputs are equal but for a few neighbouring numbers, which collide under
some key. The other is found by a small edit, at the start, the middle or the end of an input. That
defeats a key which is cut short, or which sorts or sums its entries.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import accumulate, islice, pairwise, product
from random import Random
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.reference.shapes import Shape, shared_shape
from ewcheck.reference.tableaux import Tableau
from ewcheck.validation.inputs import domains, sampling, shrinking
from ewcheck.validation.inputs.domains import Domain, undecorated
from ewcheck.validation.inputs.shrinking import Arguments
from ewcheck.validation.inputs.sweeps import Step, at_random, fat_hook

Numbers = tuple[int, ...]
Pair = tuple[Arguments, Arguments]

# The multipliers of rolling hashes, and the bases in which entries are packed.
BASES = (*range(2, 14), 16, 17, 19, 23, 29, 31, 32, 33, 37, 53, 64, 100, 101, 128, 131, 256, 257)
# Only a pile can be as high as these.
PILE_BASES = (1000, 1009, 1024, 10_007, 65_536, 65_599)
# A cache may be kept for large inputs alone.
EDITED_SIZES = (9, 14, 20, 40, 70, 140)
TRIES = 8
# Against its complement, it collides under every rolling hash modulo 2^32 with an odd multiplier.
THUE_MORSE = tuple(index.bit_count() % 2 for index in range(128))


def collisions(bases: Iterable[int]) -> Iterator[tuple[Numbers, Numbers]]:
    """Short runs of numbers with one key. Those that are rearrangements fit in permutations."""
    # Joined digits, in decimal, hexadecimal and binary.
    yield from (((a, b), (b, a)) for a, b in ((1, 11), (2, 22), (1, 111), (1, 17), (1, 3)))
    yield from (((1, 12), (11, 2)), ((1, 10), (11, 0)), ((12, 3), (1, 23)), ((1, 18), (17, 2)))
    yield from (((1, 112), (11, 12)), ((2, 256), (22, 56)))
    # The sum and the exclusive or, the product, and the set of the entries.
    yield from (((2, 5), (3, 4)), ((2, 6), (3, 4)), ((1, 1, 2), (1, 2, 2)))
    # The sum together with a weighted sum, or with the sum of the squares.
    yield from (((2, 2, 2), (3, 0, 3)), ((70, 70, 70), (71, 68, 71)), ((1, 5, 6), (2, 3, 7)))
    # The low bits of one entry, and an entry that is capped.
    yield (256,), (257,)
    yield from (((1,), (1 + 2**bits,)) for bits in (3, 4, 5, 6, 7, 8))
    # A multiplier of 1 gives the two running sums of Adler and Fletcher.
    for base in (1, *bases):
        for first, second in (
            ((1, base + 2, 2), (2, 1, base + 2)),
            ((1, base + 1), (2, 1)),
        ):
            yield first, second
            yield first[::-1], second[::-1]
    yield tuple(1 + bit for bit in THUE_MORSE), tuple(2 - bit for bit in THUE_MORSE)


def by_size(
    domain: Domain, answer: Callable[..., object], seed: int, largest: int
) -> Iterator[Step]:
    """From each group of candidates, the first pair in the domain whose answers differ."""
    answer = lru_cache(maxsize=8)(answer)
    steps: dict[int, list[Arguments]] = {}
    for candidates in _candidates(domain, seed, largest):
        for pair in candidates:
            size = max(map(domain.size_of, pair))
            if size > largest or not all(_is_input(domain, each) for each in pair):
                continue
            if answer(*pair[0]) != answer(*pair[1]):
                _add(steps.setdefault(size, []), *pair)
                break
    return iter(sorted(steps.items()))


def _add(inputs: list[Arguments], first: Arguments, second: Arguments) -> None:
    """One right after the other, since a cache may hold the last call alone."""
    inputs += [second] if inputs[-1:] == [first] else [second, first]


@lru_cache(maxsize=2048)
def _is_input(domain: Domain, arguments: Arguments) -> bool:
    if domain is domains.SHAPES:
        return sampling.stable_count(*arguments) <= sampling.MAX_SAMPLED_STABLE
    return domain.contains(*arguments)


def _candidates(domain: Domain, seed: int, largest: int) -> Iterator[Iterable[Pair]]:
    random = Random(f"{seed}/pairs")
    for number, (first, second) in enumerate(collisions(BASES + PILE_BASES * (not domain.finite))):
        for plant in _planters(domain):
            # A key that reads the whole input is met at either end, so the ends take turns.
            if max(first + second) < largest or plant is _in_piles:
                yield _as_inputs(domain, plant(first, second, number % 3 == 0))
    for shapes in _colliding_shapes():
        on_each = (at_random(random, sampling.permutation_on(random, shape)) for shape in shapes)
        yield [(domain.of(*next(on_each)), domain.of(*next(on_each)))]
    if domain.names == ("tableau",):
        rows = ("".join(str(bit ^ flip) for bit in THUE_MORSE) for flip in (0, 1))
        yield [((Tableau(["1" * 128, next(rows)]),), (Tableau(["1" * 128, next(rows)]),))]
    for size in (*(size for size in EDITED_SIZES if size < largest), largest):
        word = fat_hook(random, size)
        # In a minimal configuration, any grain that is moved is missed.
        decorated = undecorated(word) if domain.has_non_examples else at_random(random, word)
        given = domain.of(*decorated)
        for edits in _edits(domain, Random(f"{seed}/edits/{size}"), given):
            yield ((given, edited) for edited in islice(edits, TRIES) if edited != given)


def _colliding_shapes() -> Iterator[tuple[Shape, Shape]]:
    """For a graph that is cached under its row lengths."""
    lengths: list[tuple[Numbers, Numbers]] = []
    lengths += [((11, 1), (1, 1, 1)), ((21, 1), (2, 1, 1)), ((22, 2), (2, 2, 2))]
    lengths += [((9, 4, 2), (9, 3, 3)), ((9, 4, 1, 1), (9, 2, 2, 2)), ((9, 3, 3, 1), (9, 3, 1, 1))]
    for base in (10, 16, 31, 33, 37):
        lengths += [((base + 1, base + 1), (base + 2, 1)), ((2, 2), (base + 2, 1))]
    return ((shared_shape(first), shared_shape(second)) for first, second in lengths)


# Takes the two runs of numbers, and whether they go at the end of the input rather than the start.
Planter = Callable[[Numbers, Numbers, bool], Iterator[Pair]]


def _planters(domain: Domain) -> list[Planter]:
    by_name: dict[str, list[Planter]] = {
        "configuration": [_in_configurations],
        "decoration": [_in_decorations, _in_permutations],
        "permutation": [_in_permutations],
        "excedance_permutation": [_in_permutations],
        "tree": [_in_trees],
        "spanning_tree": [_in_trees],
        "search_tree": [_in_search_trees],
        "tableau": [_in_rows],
    }
    planters = by_name.get(domain.names[-1], [])
    return planters if domain.finite else [_in_piles, *planters[1:]]


def _as_inputs(domain: Domain, pairs: Iterator[Pair]) -> Iterator[Pair]:
    """A planter gives a shape or a permutation, and the numbers. A domain takes what it needs."""

    def fitted(owner: Any, numbers: Numbers) -> Arguments:
        if domain.names[0] == "permutation" and isinstance(owner, Shape):
            owner = (*owner.columns[::-1], *owner.rows[:0:-1])
        if len(domain.names) == 2:
            return owner, numbers
        return (numbers if isinstance(owner, Shape) else owner,)

    return ((fitted(*first), fitted(*second)) for first, second in pairs)


def _placed(run: Numbers, rest: Sequence[int], at_the_end: bool) -> Numbers:
    return (*rest, *run) if at_the_end else (*run, *rest)


def _in_piles(first: Numbers, second: Numbers, at_the_end: bool) -> Iterator[Pair]:
    """Beside an unstable vertex, since a stable input may never reach the cache."""
    for shape in map(shared_shape, ((3,) * (len(first) + 1), (7,) * (len(first) + 1))):
        rest = [9] + [0] * (shape.size - len(first) - 1)
        yield (shape, _placed(first, rest, at_the_end)), (shape, _placed(second, rest, at_the_end))


def _in_configurations(first: Numbers, second: Numbers, at_the_end: bool) -> Iterator[Pair]:
    """On rows that meet all columns, or on such columns. The other vertices have no grain to
    spare for one run or the other, or just enough for both."""
    others = max(first + second) + 1
    needs = [[sum(height <= k for height in run) for k in range(others)] for run in (first, second)]
    if at_the_end:
        # One more column, which is full, lets the fire reach the rows.
        shape, more = shared_shape((len(first) + 1,) * (others + 1)), [others]
    else:
        shape, more = shared_shape((others,) * (len(first) + 1)), []
    for rest in (*needs, list(map(max, *needs))):
        one, other = (_placed(run, rest + more, at_the_end) for run in (first, second))
        yield (shape, one), (shape, other)


def _in_decorations(first: Numbers, second: Numbers, at_the_end: bool) -> Iterator[Pair]:
    """On letters that topple last, after all their neighbours."""
    count, others = len(first), max(first + second) + 1
    if at_the_end:
        word = (others + 1, *range(others, 0, -1), *range(others + 2, others + count + 2))
    else:
        word = (*range(count + 1, count + others + 1), *range(count, 0, -1))
    rest = [0] * (len(word) - count)
    yield (word, _placed(first, rest, at_the_end)), (word, _placed(second, rest, at_the_end))


def _in_permutations(first: Numbers, second: Numbers, at_the_end: bool) -> Iterator[Pair]:
    if sorted(first) == sorted(set(second)):
        rest = [letter for letter in range(1, max(first) + 2) if letter not in first]
        one, other = (undecorated(_placed(run, rest, at_the_end)) for run in (first, second))
        yield one, other


def _in_trees(first: Numbers, second: Numbers, _: bool) -> Iterator[Pair]:
    """As the parents of leaves, below a star."""
    rows = max(first + second)
    shape, star = shared_shape((len(first) + 1,) * (rows + 1)), (*[rows + 1] * rows, 0)
    yield (shape, star + first), (shape, star + second)


def _in_search_trees(first: Numbers, second: Numbers, _: bool) -> Iterator[Pair]:
    """As the parents of right children, beside a path of left ones."""
    length = max(first + second)
    path, shape = (*range(2, length + 1), 0), shared_shape((1,))
    yield (shape, path + first), (shape, path + second)


def _in_rows(first: Numbers, second: Numbers, at_the_end: bool) -> Iterator[Pair]:
    """As bit masks, read from either side. Shifted, they may obey the rules or break them."""
    width = (max(first + second) + 2).bit_length() + 1
    for shift, step in product((0, -1, 1, 2), (-1, 1) if at_the_end else (1, -1)):
        one, other = (
            Tableau(["1" * width, *(f"{abs(mask + shift):0{width}b}"[::step] for mask in run)])
            for run in (first, second)
        )
        yield (one, ()), (other, ())


def _edits(domain: Domain, random: Random, given: Arguments) -> Iterator[Iterator[Arguments]]:
    """For each place and each way to edit, attempts. Not all of them stay in the domain."""
    for index, (name, value) in enumerate(zip(domain.names, given, strict=True)):
        if name == "shape":
            yield ((*smaller, *given[1:]) for smaller in shrinking.drop_corner(value))
            continue
        views: list[tuple[Sequence[Any], Callable[..., Any]]]
        views = [(value, Tableau if name == "tableau" else tuple)]
        if name == "tableau":
            views.append(("".join(value), partial(_cut, value.shape)))
        for entries, rebuild in views:
            for versions in _edited(random, entries):
                yield _rebuilt(given, index, rebuild, versions)


def _cut(shape: Shape, cells: list[str]) -> Tableau:
    return Tableau("".join(cells[i:j]) for i, j in pairwise(accumulate(shape, initial=0)))


def _rebuilt(
    given: Arguments, index: int, rebuild: Callable[..., Any], versions: Iterator[list[Any]]
) -> Iterator[Arguments]:
    for entries in versions:
        # Rows of different lengths cannot change places.
        with suppress(InputError):
            yield (*given[:index], rebuild(entries), *given[index + 1 :])


def _edited(random: Random, entries: Sequence[Any]) -> Iterator[Iterator[list[Any]]]:
    count = len(entries)
    forwards = range(count)
    anywhere = random.sample(forwards, count)
    for order in (forwards, forwards[count // 2 :], forwards[::-1]):
        yield (_with(entries, {i: new}) for i in order for new in _changes(entries[i]))
        yield _swaps(entries, order)
    yield _swaps(entries, anywhere)
    if isinstance(entries[0], int):
        moves = ((i, j) for i, j in pairwise(anywhere) if entries[i])
        yield (_with(entries, {i: entries[i] - 1, j: entries[j] + 1}) for i, j in moves)


def _swaps(entries: Sequence[Any], order: Sequence[int]) -> Iterator[list[Any]]:
    unequal = ((i, j) for i, j in pairwise(order) if entries[i] != entries[j])
    return (_with(entries, {i: entries[j], j: entries[i]}) for i, j in unequal)


def _changes(entry: Any) -> list[Any]:
    if isinstance(entry, int):
        return [entry - 1, entry + 1] if entry else [1]
    if isinstance(entry, str):
        return {"0": ["1"], "1": ["0"]}.get(entry, [])
    return [entry[::-1]]


def _with(entries: Sequence[Any], changes: dict[int, Any]) -> list[Any]:
    edited = list(entries)
    for index, entry in changes.items():
        edited[index] = entry
    return edited
