"""Terms and whole statements as a reader sees them, under the names of the paper's maps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from textwrap import fill, indent

from ewlogic.backends.layout import Group
from ewlogic.backends.text import WIDTH, Abbreviation, Writer
from ewlogic.logic.functions import Function, unknowns_in
from ewlogic.logic.limits import TooMuch, checked_depth
from ewlogic.logic.sequences import conjuncts, is_sequence, opened
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import TRUE, Term
from ewlogic.paper import counted, decorations, permutations, sandpile, tableaux, trees

# Each after those that it is made of.
ABBREVIATIONS = tuple(
    Abbreviation(source)
    for source in (
        sandpile.toppling,
        sandpile.minrec,
        sandpile.mu,
        tableaux.phi_ct,
        tableaux.procedure_blocks,
        decorations.supplementary,
        decorations.psi_tableau,
        decorations.psi_decoration,
        decorations.nu,
        permutations.permutation_of,
        permutations.zeta,
        trees.depth,
        trees.tree_of,
        trees.tree_permutation,
        permutations.word_of,
        counted.word_of_cycles,
        trees.spanning_tree_of,
        trees.configuration_of,
    )
)
LEGEND = (
    "The size n is at least 1, and bound variables range over 0..n. The shape is the predicate "
    "row; column(v) is ¬row(v). #{v : …} counts, and first{r : …} is the least such r, or n + 1 "
    "if there is none. A quantifier reaches as far to the right as it can."
)


def term_text(term: Term, names: Mapping[Term, str] | None = None, width: int = WIDTH) -> str:
    """`names` gives free variables their text, such as a vertex's label."""
    return Writer(ABBREVIATIONS).term(term, names).wrapped(width)


def function_text(function: Function) -> str:
    return Writer(ABBREVIATIONS).function(function).flat


def show_terms_as_text() -> None:
    """From now on a term's `repr` is its text. The terms themselves know no name of the paper's."""

    def text(term: Term) -> str:
        try:
            checked_depth(term)
        except TooMuch:
            return f"<a {type(term).__name__} that is too large to show>"
        return term_text(term)

    Term.text = text


@dataclass(frozen=True)
class Entry:
    """A part of a statement, or a definition. Its text is wrapped, and plain: escape it."""

    name: str
    doc: str
    text: str


@dataclass(frozen=True)
class Formal:
    """What is proved, and every definition under it, each after the first text that needs it."""

    parts: tuple[Entry, ...]
    definitions: tuple[Entry, ...]

    def __str__(self) -> str:
        blocks = [f"{part.name}\n{indent(part.text, '  ')}" for part in self.parts]
        blocks.append("Definitions")
        for entry in self.definitions:
            doc = fill(entry.doc, WIDTH, initial_indent="  -- ", subsequent_indent="  -- ")
            blocks.append(f"{doc}\n{indent(entry.text, '  ')}".removeprefix("\n"))
        return "\n\n".join([*blocks, fill(LEGEND, WIDTH)])


_SEQUENCES = {
    "leads": Entry(
        "leads",
        "A finite sequence of steps, perhaps of none.",
        "leads(step, s, t) := there are states s = s₀, …, sₖ = t with step(sᵢ, sᵢ₊₁) for all i < k",
    ),
    "ends": Entry(
        "ends",
        "Whatever steps are chosen, they come to an end.",
        "ends(step, s) := there are no states s = s₀, s₁, … with step(sᵢ, sᵢ₊₁) for all i",
    ),
}


def formal(parts: Sequence[Part], width: int = WIDTH - 2) -> Formal:
    """The formal text of a claim, from `claim.argument.parts`."""
    writer = Writer(ABBREVIATIONS)
    stated = tuple(Entry(part.name, "", _part_text(part, writer, width)) for part in parts)
    said = (x for part in parts for x in (*conjuncts(*part.given), *opened(part.then)[1]))
    definitions: dict[object, Entry] = {x.op: _SEQUENCES[x.op] for x in said if is_sequence(x)}
    while pending := [
        x for x in writer.mentioned if x not in definitions and not isinstance(x, Function)
    ]:
        for named in pending:
            text = "\n".join(equation.wrapped(width) for equation in writer.equations(named))
            doc = " ".join(named.doc.split())
            definitions[named] = Entry(writer.mentioned[named], doc, text)
    return Formal(stated, tuple(definitions.values()))


def _part_text(part: Part, writer: Writer, width: int) -> str:
    given = [x for x in part.hypotheses.args if x is not TRUE]
    lines = [Group("and  " if k else "if   ", writer.term(x)) for k, x in enumerate(given)]
    lines.append(Group("then ", writer.term(part.then)))
    free = set(unknowns_in(part.formula)) - set(opened(part.then)[0])
    unknowns = [name for x, name in writer.mentioned.items() if x in free]
    head = fill(f"For all n, {', '.join(unknowns)}:", width)
    return "\n".join([head, *(line.wrapped(width) for line in lines)])
