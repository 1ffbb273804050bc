"""Coq identifiers. Users' text reaches a file only through here: as a name, or in a comment."""

import re
from collections.abc import Collection
from itertools import count
from textwrap import wrap

from ewlogic.coq.handwritten import listed
from ewlogic.coq.sentences import words_of

WIDTH = 100

# No name is one of these: Coq's keywords, and the commands that no proof has.
KEYWORDS = frozenset(
    words_of(
        """_ as at by CoFixpoint cofix Context Definition else end Eval exists exists2 every fix
        Fixpoint for forall fun IF if implies in let match mod Prop return some SProp then Theorem
        Type using where with
        Abort Add Admit Admitted admit Axiom Axioms Back bypass_check Cd Conjecture Conjectures
        Declare Drop Extraction give_up Hypotheses Hypothesis Load Parameter Parameters Primitive
        Quit Redirect Register Reset Set Unset Variable Variables"""
    )
)
# The modules of a file, and what starts a tactic inside a term.
_STRUCTURE = ("Proofs", "Statement", "ltac", "ltac2")
# What a definition or a statement may mention beside other definitions.
_BUILT_IN = words_of(
    """bool by_rounds choose count false first_round for_all for_some is_even n negb Numbers
    Relation row Shape total true Vertices Z"""
)


def identifier(name: str) -> str:
    """It has no prime: those mark the names that a proof makes up."""
    plain = re.sub(r"[^A-Za-z0-9_]", "_", name)
    plain = plain if re.match(r"[A-Za-z_]", plain) else f"_{plain}"
    return f"{plain}_" if plain in KEYWORDS or plain in _STRUCTURE else plain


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
        self._in_library = set(listed("taken"))

    def __contains__(self, thing: object) -> bool:
        return thing in self._names

    def __getitem__(self, thing: object) -> str:
        return self._names[thing]

    def avoid(self, text: str) -> None:
        """From now on, no new name hides a word of this text."""
        self._in_library.update(words_of(text))

    def add(self, thing: object, wanted: str) -> str:
        name = self._names[thing] = _unused(wanted, self._taken, self._in_library)
        self._taken.add(name)
        return name

    def local(self, wanted: str, in_scope: Collection[str]) -> str:
        """A name that hides nothing."""
        return _unused(wanted or "x", self._taken, in_scope)
