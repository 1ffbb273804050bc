"""The number of blocks: each is counted by its least label."""

from ewlogic.lemmas.general.any_toppling import toppling_rounds
from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section3.canonical_toppling import toppling_has_no_gap
from ewlogic.lemmas.section3.layerings import has_no_gap, is_layering, is_supported
from ewlogic.logic.functions import Numbers, Vertices, definition
from ewlogic.logic.terms import (
    SINK,
    SIZE,
    Formula,
    Number,
    Vertex,
    all_of,
    choose,
    count,
    every,
    is_even,
    some,
)
from ewlogic.paper.orders import alternates
from ewlogic.paper.sandpile import is_stable, toppling
from ewlogic.paper.shapes import column, row
from ewlogic.proofs.facts import (
    disjoint_union,
    equal_sets,
    least_value,
    minimal_element,
    one_more,
    positive_count,
)
from ewlogic.proofs.kernel import Proof, each, fact, lemma
from ewlogic.proofs.unfolding import Unfolding, unfolded


@definition
def heads_its_block(block: Numbers, v: Vertex) -> Formula:
    """No smaller label is in the block of v."""
    return every(lambda u: (block(u) == block(v)).implies(v <= u))


def _heads(block: Numbers, side: Vertices, v: Vertex) -> Vertices:
    return lambda u: heads_its_block(block, u) & side(u) & (block(u) < block(v))


@definition
def row_blocks_before(block: Numbers, v: Vertex) -> Number:
    """The blocks of rows before that of v, the sink's among them."""
    return count(_heads(block, row, v))


@definition
def column_blocks_before(block: Numbers, v: Vertex) -> Number:
    """The blocks of columns before that of v."""
    return count(_heads(block, column, v))


@definition
def blocks_before(block: Numbers, v: Vertex) -> Number:
    """All blocks before that of v."""
    return count(lambda u: heads_its_block(block, u) & (block(u) < block(v)))


@unfolded(Unfolding.IN_LEMMAS)
@definition
def takes_turns(block: Numbers) -> Formula:
    """Up to block n, the sides take turns after the sink, and no block is skipped."""
    return every(
        lambda v: all_of(
            block(v) >= 0,
            (block(v) == 0).iff(v == SINK),
            (block(v) <= SIZE).implies(is_even(block(v)).iff(row(v))),
        )
    ) & has_no_gap(block)


def _is_numbered(block: Numbers, v: Vertex) -> Formula:
    rows, columns = row_blocks_before(block, v), column_blocks_before(block, v)
    is_right = (block(v) == rows + columns) & (rows == columns + choose(row(v), 0, 1))
    return (block(v) <= SIZE).implies(is_right)


@offered(Role.COUNTING_BLOCKS)
@lemma
def layerings_take_turns(block: Numbers) -> Proof:
    """In a layering the sides take turns, and no block is skipped."""
    unfold = [takes_turns, alternates, is_supported, has_no_gap]
    return Proof([is_layering(block)], takes_turns(block), unfold=unfold)


@offered(Role.OF_TOPPLED)
@lemma
def topplings_take_turns(c: Numbers) -> Proof:
    """In the toppling of a stable configuration the sides take turns, and no round is skipped."""
    uses = [toppling_rounds(c), toppling_has_no_gap(c)]
    return Proof([is_stable(c)], takes_turns(toppling(c)), uses, unfold=[takes_turns])


@lemma
def block_has_a_head(block: Numbers, v: Vertex) -> Proof:
    """The block of a vertex has a least label."""
    return Proof(
        [],
        some(lambda u: (block(u) == block(v)) & heads_its_block(block, u)),
        [fact(minimal_element, lambda u: block(u) == block(v), lambda u, w: u < w)],
    )


@lemma
def numbering_passes_on(block: Numbers, u: Vertex, v: Vertex) -> Proof:
    """Before the next block there is one more head, which is of the side before."""
    sets = [(_heads(block, side, u), _heads(block, side, v)) for side in (row, column)]
    return Proof(
        [
            takes_turns(block),
            heads_its_block(block, u),
            block(u) + 1 == block(v),
            _is_numbered(block, u),
        ],
        _is_numbered(block, v),
        [x for a, b in sets for x in (fact(one_more, a, u, b), fact(equal_sets, a, b))],
        unfold=[takes_turns, heads_its_block, row_blocks_before, column_blocks_before],
    )


@lemma
def head_just_before(block: Numbers, v: Vertex) -> Proof:
    """Every block but the first follows one that has a head."""
    return Proof(
        [takes_turns(block), block(v) > 0, block(v) <= SIZE],
        some(lambda u: (block(u) + 1 == block(v)) & heads_its_block(block, u)),
        [block_has_a_head(block)],
        unfold=[takes_turns, has_no_gap],
    )


@lemma
def numbered_if_earlier_are(block: Numbers, v: Vertex) -> Proof:
    """A block's number counts the blocks before it, if theirs do."""
    return Proof(
        [takes_turns(block), every(lambda u: (block(u) >= block(v)) | _is_numbered(block, u))],
        _is_numbered(block, v),
        [
            head_just_before(block, v),
            each(lambda u: numbering_passes_on(block, u, v)),
            *[fact(positive_count, _heads(block, side, v)) for side in (row, column)],
        ],
        unfold=[takes_turns, row_blocks_before, column_blocks_before],
    )


@lemma
def all_are_numbered(block: Numbers, v: Vertex) -> Proof:
    """A block's number counts the blocks of rows and of columns before it."""
    least = fact(least_value, lambda u: ~_is_numbered(block, u), block)
    uses = [numbered_if_earlier_are(block), least]
    return Proof([takes_turns(block)], _is_numbered(block, v), uses, unfold=[])


@offered(Role.COUNTING_BLOCKS)
@lemma
def blocks_are_numbered(block: Numbers, v: Vertex) -> Proof:
    """A block's number counts the blocks before it, of which half are of each side."""
    sides = [_heads(block, side, v) for side in (row, column)]
    sides.append(lambda u: heads_its_block(block, u) & (block(u) < block(v)))
    return Proof(
        [takes_turns(block)],
        _is_numbered(block, v) & (block(v) <= SIZE).implies(block(v) == blocks_before(block, v)),
        [all_are_numbered(block, v), fact(disjoint_union, *sides)],
        unfold=[blocks_before, row_blocks_before, column_blocks_before],
    )
