"""The number of blocks: each is counted by its least label."""

from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section3.layerings import is_layering, is_supported
from ewlogic.logic.functions import Numbers, Vertices, definition
from ewlogic.logic.terms import Formula, Number, Vertex, choose, count, every, some
from ewlogic.paper.orders import alternates
from ewlogic.paper.shapes import column, row
from ewlogic.proofs.facts import equal_sets, least_value, minimal_element, one_more, positive_count
from ewlogic.proofs.kernel import Proof, each, fact, lemma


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


def _is_numbered(block: Numbers, v: Vertex) -> Formula:
    rows, columns = row_blocks_before(block, v), column_blocks_before(block, v)
    return (block(v) == rows + columns) & (rows == columns + choose(row(v), 0, 1))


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
            alternates(block),
            heads_its_block(block, u),
            block(u) + 1 == block(v),
            _is_numbered(block, u),
        ],
        _is_numbered(block, v),
        [x for a, b in sets for x in (fact(one_more, a, u, b), fact(equal_sets, a, b))],
    )


@lemma
def head_just_before(block: Numbers, v: Vertex) -> Proof:
    """Every block but the first follows one that has a head."""
    return Proof(
        [is_layering(block), block(v) > 0],
        some(lambda u: (block(u) + 1 == block(v)) & heads_its_block(block, u)),
        [block_has_a_head(block)],
        unfold=[alternates, is_supported],
    )


@lemma
def numbered_if_earlier_are(block: Numbers, v: Vertex) -> Proof:
    """A block's number counts the blocks before it, if theirs do."""
    return Proof(
        [is_layering(block), every(lambda u: (block(u) >= block(v)) | _is_numbered(block, u))],
        _is_numbered(block, v),
        [
            head_just_before(block, v),
            each(lambda u: numbering_passes_on(block, u, v)),
            *[fact(positive_count, _heads(block, side, v)) for side in (row, column)],
        ],
        unfold=[alternates, row_blocks_before, column_blocks_before],
    )


@offered(Role.COUNTING_BLOCKS)
@lemma
def blocks_are_numbered(block: Numbers, v: Vertex) -> Proof:
    """A block's number counts the blocks before it, of which half are of each side."""
    return Proof(
        [is_layering(block)],
        _is_numbered(block, v),
        [
            numbered_if_earlier_are(block),
            fact(least_value, lambda u: ~_is_numbered(block, u), block),
        ],
        unfold=[],
    )
