"""A Coq file in two halves: the statements, for a person to read, and the proofs, for Coq."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ewlogic.backends.layout import BREAK, Group, joined
from ewlogic.coq import witnesses
from ewlogic.coq.generic import Generic
from ewlogic.coq.handwritten import IN_PROOFS, cited_from, library
from ewlogic.coq.lemmas import written
from ewlogic.coq.names import comment
from ewlogic.coq.sheet import Sheet
from ewlogic.coq.theorems import Proposition, Theorem
from ewlogic.logic.functions import Definition
from ewlogic.logic.statements import Part
from ewlogic.proofs.kernel import Argument, Lemma

FORMAT = 1
SIGNATURE = "(* ewcheck proof, format "
END_OF_STATEMENT = "End Statement."
SCOPES = "Local Open Scope Z_scope.\nLocal Open Scope bool_scope."
REQUIRED = "From Coq Require Import Bool List ZArith"
PROOFS_OPEN = f"{REQUIRED} Lia.\nModule Proofs.\nImport Statement.\n{SCOPES}"
PROOFS_CLOSE = "End Proofs."
_BASE = ("base", "binders")


class Proofs(NamedTuple):
    """The generated parts of the second half, in order."""

    # The definitions that only lemmas mention.
    definitions: str
    # Which of two definitions Coq is to unfold first.
    strategy: str
    lemmas: list[str]
    # The files of the library that the endings need.
    libraries: list[str]
    # From the lemmas to each proposition, and an instance of each premise.
    endings: list[str]
    theorems: list[str]


class Document:
    """`statement` is the same whether or not proofs are asked for, and needs no solver."""

    def __init__(
        self, title: str, theorems: Sequence[Theorem], libraries: Sequence[str] = _BASE
    ) -> None:
        self.theorems, self._sheet = theorems, Sheet()
        self._propositions = [x for theorem in theorems for x in theorem.propositions]
        stated = self._stated()
        further = _once([libraries, *(x.stated_with for x in self._propositions)])[len(_BASE) :]
        self.statement = "\n".join(
            [
                f"{SIGNATURE}{FORMAT} *)",
                comment(title),
                f"{REQUIRED}.\nModule Statement.\n{SCOPES}\n",
                "".join(map(library, _BASE)),
                *map(library, further),
                stated,
                f"{END_OF_STATEMENT}\n",
            ]
        )
        self._premises: list[Part] = _once(x.premises for x in self._propositions)
        self._instances = [witnesses.statement(part, self._sheet) for part in self._premises]
        self._lemmas: list[str] = []

    def _stated(self) -> str:
        """Definitions first, and then what is said with them."""
        sheet = self._sheet
        for theorem in self.theorems:
            sheet.names.add(theorem, f"{theorem.name}_statement")
        bodies = [proposition.statement(sheet) for proposition in self._propositions]
        for proposition, body in zip(self._propositions, bodies, strict=True):
            name = sheet.names.add(proposition, re.sub(r"\W+", "_", proposition.name).rstrip("_"))
            sheet.paragraphs.append("")
            sheet.add_paragraph(proposition.doc, f"{name} : Prop", body)
        sheet.paragraphs.append("End OnAnyShape.")
        for theorem in self.theorems:
            parts = joined([f"@{sheet.names[x]} F" for x in theorem.propositions], BREAK, "/\\ ")
            body = Group("forall F : Shape,", BREAK, parts)
            sheet.add_paragraph(theorem.doc, f"{sheet.names[theorem]} : Prop", body)
        return sheet.take()

    def proofs(self) -> Proofs:
        """Call it once. Raises `Undecided` if a lemma is not proved, or a premise never met."""
        sheet = self._sheet
        sheet.names.avoid("\n".join(map(library, IN_PROOFS)))
        for lemma in Argument(tuple(_once(x.lemmas for x in self._propositions))).chain:
            self._add_lemma(lemma, f"by_{lemma.name}", written(lemma).text(self._name_of))
        # Of two sides that differ, Coq is to unfold the one that was defined later.
        order = "".join(f" {-k} [{name}]" for k, name in enumerate(sheet.defined, 1))
        examples = [
            f"Example instance'{k} : {text}.\nProof. {witnesses.proof(part)} Qed."
            for k, (part, text) in enumerate(zip(self._premises, self._instances, strict=True))
        ]
        return Proofs(
            f"Section Auxiliary.\nContext {{F : Shape}}.\n\n{sheet.take()}\nEnd Auxiliary.",
            f"Local Strategy{order} expand [is_label].",
            self._lemmas,
            _once(x.proved_with for x in self._propositions),
            [*map(self._ending, self._propositions), *examples],
            list(map(self._theorem, self.theorems)),
        )

    def proof(self) -> str:
        """The second half of one file. Call it once, in place of `proofs`."""
        made = self.proofs()
        paragraphs = [
            "\n(* Coq checks all that follows, so nobody needs to read it. *)",
            PROOFS_OPEN,
            library("binders"),
            library("steps"),
            cited_from("facts", re.findall(r"fact_\w+", " ".join(made.lemmas))),
            library("tables"),
            made.definitions,
            made.strategy,
            *made.lemmas,
            *map(library, made.libraries),
            *made.endings,
            PROOFS_CLOSE,
            *made.theorems,
        ]
        return "\n\n".join(filter(None, paragraphs)) + "\n"

    def audit(self, proofs: str) -> tuple[str, str]:
        """Commands that define `due'`, all that a file must prove; and its proof from that file.

        `statement` is compiled apart, as `Stated`, and the second half as `proofs`.
        """
        due = {x.name: self._sheet.names[x] for x in self.theorems}
        due |= {f"Proofs.instance'{k}": text for k, text in enumerate(self._instances)}
        lines = [f"{REQUIRED}.", "Import Stated.Statement.", SCOPES, library("binders")]
        lines.append(f"Definition due' : Prop := {_all_of(due.values())}.")
        return "\n".join(lines), _paired([f"{proofs}.{name}" for name in due])

    def statement_of(self, theorem: Theorem) -> str:
        return f"Statement.{self._sheet.names[theorem]}"

    def _name_of(self, thing: Definition | Generic | Lemma) -> str:
        sheet = self._sheet
        if thing not in sheet.names:
            if isinstance(thing, Definition):
                sheet.add(thing)
            elif isinstance(thing, Generic):
                self._add_lemma(thing, f"{thing.kind}_{len(self._lemmas)}", thing.text)
        return sheet.names[thing]

    def _add_lemma(self, thing: object, name: str, text: str) -> None:
        self._lemmas.append(f"Lemma {self._sheet.names.add(thing, name)} {text}")

    def _ending(self, proposition: Proposition) -> str:
        name, tactics = self._sheet.names[proposition], proposition.proof(self._sheet)
        ending = f"Lemma {name}' (F' : Shape) : @{name} F'.\nProof. {tactics} Qed."
        return f"{self._sheet.take()}\n\n{ending}".lstrip()

    def _theorem(self, theorem: Theorem) -> str:
        term = _paired([f"(Proofs.{self._sheet.names[x]}' F')" for x in theorem.propositions])
        stated = self.statement_of(theorem)
        return f"Theorem {theorem.name} : {stated}.\nProof. exact (fun F' => {term}). Qed."


def _once(groups: Iterable[Iterable[Any]]) -> list[Any]:
    return list(dict.fromkeys(x for group in groups for x in group))


def _all_of(propositions: Iterable[str]) -> str:
    return " /\\ ".join(f"({x})" for x in propositions)


def _paired(proofs: list[str]) -> str:
    first, *rest = proofs
    return f"(Logic.conj {first} {_paired(rest)})" if rest else first
