"""The library: the Coq text in a generated file that no program made.

A stored proof carries the library of its day. So `library/known.txt` has a digest of every
declaration that the library has ever held, and only grows. Run this module to add the new ones.
"""

from collections.abc import Iterable
from functools import cache
from hashlib import sha256
from importlib.resources import files

from ewlogic.coq.sentences import Declaration, declarations_of, sentences_of, words_of

# The files that a statement may hold, and those that its proof may, each after what it needs.
IN_STATEMENTS = ("base", "binders", "sequences")
IN_PROOFS = ("binders", "steps", "facts", "tables", "rules")
_FOLDER = files("ewlogic.coq") / "library"


@cache
def library(name: str) -> str:
    return (_FOLDER / f"{name}.v").read_text("utf-8")


@cache
def listed(name: str) -> frozenset[str]:
    """The words of one of the library's lists."""
    lines = (_FOLDER / f"{name}.txt").read_text("utf-8").splitlines()
    return frozenset(word for line in lines for word in line.partition("#")[0].split())


@cache
def _declarations(name: str) -> list[Declaration]:
    return declarations_of(sentences_of(library(name)))


def _digest(declaration: Declaration) -> str:
    return sha256(" ".join(declaration).encode(errors="replace")).hexdigest()


def is_known(declaration: Declaration) -> bool:
    """Whether the library has or had it, word for word."""
    return _digest(declaration) in listed("known")


def unlisted() -> list[str]:
    """The lines that `known.txt` lacks."""
    new = [x for name in IN_PROOFS for x in _declarations(name) if not is_known(x)]
    return [f"{_digest(x)}  # {' '.join(x[0].split()[:2])}" for x in new]


def cited_from(name: str, words: Iterable[str]) -> str:
    """Of a file of lemmas, those that the words name and those that they rest on."""
    needed, kept = set(words), []
    for statement, *proof in reversed(_declarations(name)):
        if statement.split()[1] in needed:
            kept.append(f"{statement}\n{' '.join(proof)}".strip())
            needed.update(words_of(kept[-1]))
    return "\n".join(reversed(kept))


if __name__ == "__main__":
    lines = unlisted()
    with open(str(_FOLDER / "known.txt"), "a", encoding="utf-8") as known:
        known.writelines(f"{line}\n" for line in lines)
