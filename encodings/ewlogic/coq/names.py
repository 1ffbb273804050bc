"""Coq identifiers. Users' text reaches a file only through here: as a name, or in a comment."""

import re
from collections.abc import Collection
from functools import cache
from importlib.resources import files
from itertools import count
from textwrap import wrap

WIDTH = 100


def words_of(text: str) -> list[str]:
    """Without comments. As in Coq, they nest, and a string hides what looks like one."""
    kept, depth = [], 0
    for piece in re.split(r'(\(\*|\*\)|"[^"]*")', text):
        depth += piece == "(*"
        kept.append(" " if depth else piece)
        depth -= depth > 0 and piece == "*)"
    return re.findall(r"[\w']+|\S", "".join(kept))


# A stored proof that holds one of these words is refused unread, so no name may be one.
FORBIDDEN = frozenset(
    words_of(
        """Abort Add Admit Admitted admit Axiom Axioms Back bypass_check Cd Conjecture Conjectures
        Declare Drop Extraction give_up Hypotheses Hypothesis Load Parameter Parameters Primitive
        Quit Redirect Register Reset Set Unset Variable Variables"""
    )
)
_KEYWORDS = FORBIDDEN.union(
    words_of(
        """_ as at by CoFixpoint cofix Context Definition else end Eval exists exists2 every fix
        Fixpoint for forall fun IF if implies in let match mod Prop return some SProp then Theorem
        Type using where with"""
    )
)
# What a definition or a statement may mention beside other definitions, and what a proof may.
_BUILT_IN = words_of(
    """bool by_rounds choose count false first_round for_all for_some is_even n negb Numbers
    Relation row Shape total true Vertices Z"""
)
_IN_PROOFS = words_of("andb Build_Shape eq eq_refl nil orb xH xI xO Z0 Zneg Zpos")

_LIBRARY = ("base", "steps", "facts", "tables", "sequences", "rules")


@cache
def library(name: str) -> str:
    """One of the files that are written in Coq by hand."""
    return files("ewlogic.coq").joinpath("library", f"{name}.v").read_text("utf-8")


def identifier(name: str) -> str:
    """It has no prime: those mark the names that a proof makes up."""
    plain = re.sub(r"[^A-Za-z0-9_]", "_", name)
    plain = plain if re.match(r"[A-Za-z_]", plain) else f"_{plain}"
    return f"{plain}_" if plain in _KEYWORDS else plain


def comment(text: str) -> str:
    """Coq reads brackets with stars, and quotes, even inside a comment."""
    printable = "".join(c if c.isprintable() else " " for c in text)
    harmless = printable.replace('"', "'").replace("(*", "( *").replace("*)", "* )")
    lines = wrap(" ".join(harmless.split()), WIDTH - len("(*  *)"))
    return "(* " + "\n   ".join(lines) + " *)"


def _unused(wanted: str, *taken: Collection[str]) -> str:
    base = identifier(wanted)
    names = (f"{base}_{k}" if k > 1 else base for k in count(1))
    return next(name for name in names if not any(name in group for group in taken))


class Names:
    """The global names of one file. Different things never share one."""

    def __init__(self) -> None:
        self._names: dict[object, str] = {}
        self._taken = set(_BUILT_IN)
        self._in_library = {w for x in _LIBRARY for w in words_of(library(x))}
        self._in_library.update(_IN_PROOFS)
        # Words of a notation and of a tactic, which no name can hide.
        self._in_library -= {"level", "zeta"}

    def __contains__(self, thing: object) -> bool:
        return thing in self._names

    def __getitem__(self, thing: object) -> str:
        return self._names[thing]

    def add(self, thing: object, wanted: str) -> str:
        name = self._names[thing] = _unused(wanted, self._taken, self._in_library)
        self._taken.add(name)
        return name

    def local(self, wanted: str, in_scope: Collection[str]) -> str:
        """A name that hides nothing."""
        return _unused(wanted or "x", self._taken, in_scope)
