"""Vertices with the same neighbours are interchangeable."""

from ewlogic.lemmas.general.any_toppling import topples_when_unstable, toppling_rounds
from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section2.firings import around
from ewlogic.lemmas.section3.layerings import earlier, long_before
from ewlogic.logic.functions import Numbers, Vertices, definition
from ewlogic.logic.terms import SINK, Formula, Vertex, all_of, every
from ewlogic.paper.orders import earlier_neighbours, old_neighbours
from ewlogic.paper.sandpile import is_stable, toppling
from ewlogic.paper.shapes import adjacent, degree, every_non_sink, row
from ewlogic.proofs.facts import equal_sets, least_value, one_more, subset
from ewlogic.proofs.kernel import Proof, each, fact, lemma


@definition
def are_twins(x: Vertex, y: Vertex) -> Formula:
    """Two vertices other than the sink, with the same neighbours."""
    alike = every(lambda w: adjacent(x, w).iff(adjacent(y, w)))
    return all_of(x != SINK, y != SINK, row(x).iff(row(y)), alike)


def _mirrors(x: Vertex, y: Vertex, u: Vertex, v: Vertex) -> Formula:
    """Exchanging x and y sends u to v."""
    return ((u == x) & (v == y)) | ((u == y) & (v == x)) | ((u != x) & (u != y) & (u == v))


def _is_exchanged(a: Numbers, b: Numbers, x: Vertex, y: Vertex) -> Formula:
    others = every_non_sink(lambda v: (v == x) | (v == y) | (a(v) == b(v)))
    return all_of(a(x) == b(y), a(y) == b(x), others)


def _exchange(c: Numbers, d: Numbers, x: Vertex, y: Vertex) -> list[Formula]:
    return [is_stable(c), is_stable(d), are_twins(x, y), _is_exchanged(c, d, x, y)]


@lemma
def mirrored_neighbours(x: Vertex, y: Vertex, u: Vertex, v: Vertex) -> Proof:
    """A vertex and its image under the exchange of twins have the same neighbours."""
    return Proof(
        [are_twins(x, y), _mirrors(x, y, u, v)],
        all_of(
            every(lambda w: adjacent(u, w).iff(adjacent(v, w))),
            adjacent(u, x).iff(adjacent(u, y)),
            row(u).iff(row(v)),
            degree(u) == degree(v),
        ),
        [fact(equal_sets, around(u), around(v))],
    )


@lemma
def mirrored_counts(a: Numbers, b: Numbers, x: Vertex, y: Vertex, u: Vertex, v: Vertex) -> Proof:
    """If v's old neighbours include the images of u's earlier ones, they are no fewer."""
    few, many = earlier(a, u), long_before(b, v)

    def without(members: Vertices, one: Vertex) -> Vertices:
        return lambda w: members(w) & (w != one)

    pairs = ((x, y), (y, x))
    return Proof(
        [
            every(lambda w: (w == x) | (w == y) | few(w).implies(many(w))),
            *[few(p).implies(many(q)) for p, q in pairs],
        ],
        earlier_neighbours(a)(u) <= old_neighbours(b)(v),
        [
            fact(subset, few, many),
            *[fact(subset, without(few, p), without(many, q)) for p, q in pairs],
            *[fact(one_more, without(s, p), p, s) for s in (few, many) for p in (x, y)],
        ],
    )


def _is_in_time(c: Numbers, d: Numbers, x: Vertex, y: Vertex, u: Vertex) -> Formula:
    a, b = toppling(c), toppling(d)
    return all_of(
        (u == x).implies(b(y) <= a(u)),
        (u == y).implies(b(x) <= a(u)),
        (u == x) | (u == y) | (b(u) <= a(u)),
    )


@lemma
def mirror_is_in_time(c: Numbers, d: Numbers, x: Vertex, y: Vertex, u: Vertex, v: Vertex) -> Proof:
    """If the images of the vertices before u topple no later than those, nor does that of u."""
    a, b = toppling(c), toppling(d)
    return Proof(
        [
            *_exchange(c, d, x, y),
            _mirrors(x, y, u, v),
            every(lambda w: (a(w) < a(u)).implies(_is_in_time(c, d, x, y, w))),
        ],
        b(v) <= a(u),
        [
            mirrored_neighbours(x, y, u, v),
            mirrored_counts(a, b, x, y, u, v),
            toppling_rounds(c),
            toppling_rounds(d),
            topples_when_unstable(c, u),
            topples_when_unstable(d, v),
        ],
        unfold=[are_twins],
    )


@lemma
def mirrors_are_in_time(c: Numbers, d: Numbers, x: Vertex, y: Vertex) -> Proof:
    """When twins exchange their grains, the image of a vertex topples no later than it did."""
    return Proof(
        _exchange(c, d, x, y),
        every(lambda u: _is_in_time(c, d, x, y, u)),
        [
            mirror_is_in_time(c, d, x, y, x, y),
            mirror_is_in_time(c, d, x, y, y, x),
            each(lambda u: mirror_is_in_time(c, d, x, y, u, u)),
            fact(least_value, lambda u: ~_is_in_time(c, d, x, y, u), toppling(c)),
        ],
        unfold=[],
    )


@offered(Role.OF_TOPPLED)
@lemma
def twins_are_interchangeable(c: Numbers, d: Numbers, x: Vertex, y: Vertex) -> Proof:
    """When vertices with the same neighbours exchange their grains, they exchange their rounds."""
    return Proof(
        _exchange(c, d, x, y),
        _is_exchanged(toppling(c), toppling(d), x, y),
        [mirrors_are_in_time(c, d, x, y), mirrors_are_in_time(d, c, x, y)],
        unfold=[],
    )
