"""A Coq file in two halves: the statements, for a person to read, and the proofs, for Coq."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from ewlogic.backends.layout import BREAK, Group, joined
from ewlogic.coq import witnesses
from ewlogic.coq.generic import Generic
from ewlogic.coq.lemmas import written
from ewlogic.coq.names import comment, library
from ewlogic.coq.sheet import Sheet
from ewlogic.coq.theorems import Proposition, Theorem
from ewlogic.logic.functions import Definition
from ewlogic.logic.statements import Part
from ewlogic.proofs.kernel import Argument, Lemma

FORMAT = 1
SIGNATURE = "(* ewcheck proof, format "
END_OF_STATEMENT = "End Statement."
_SCOPES = "Local Open Scope Z_scope.\nLocal Open Scope bool_scope."
_REQUIRED = "From Coq Require Import Bool List ZArith"


class Document:
    """`statement` is the same whether or not proofs are asked for, and needs no solver."""

    def __init__(self, title: str, theorems: Sequence[Theorem]) -> None:
        self.theorems, self._sheet = theorems, Sheet()
        self._propositions = [x for theorem in theorems for x in theorem.propositions]
        self.statement = "\n".join(
            [
                f"{SIGNATURE}{FORMAT} *)",
                comment(title),
                f"{_REQUIRED}.\nModule Statement.\n{_SCOPES}\n",
                library("base") + library("binders"),
                *map(library, _once(x.stated_with for x in self._propositions)),
                self._stated(),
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
        sheet.paragraphs[-1] += "\nEnd OnAnyShape."
        for theorem in self.theorems:
            parts = joined([f"@{sheet.names[x]} F" for x in theorem.propositions], BREAK, "/\\ ")
            body = Group("forall F : Shape,", BREAK, parts)
            sheet.add_paragraph(theorem.doc, f"{sheet.names[theorem]} : Prop", body)
        return sheet.take()

    def proof(self) -> str:
        """Call it once. Raises `Undecided` if a lemma is not proved, or a premise never met."""
        sheet = self._sheet
        for lemma in Argument(tuple(_once(x.lemmas for x in self._propositions))).chain:
            self._add_lemma(lemma, f"by_{lemma.name}", written(lemma).text(self._name_of))
        definitions = sheet.take()
        # Of two sides that differ, Coq is to unfold the one that was defined later.
        order = " ".join(f"{-k} [{name}]" for k, name in enumerate(sheet.defined, 1))
        paragraphs = [
            "\n(* Coq checks all that follows, so nobody needs to read it. *)",
            f"{_REQUIRED} Lia.\nModule Proofs.\nImport Statement.\n{_SCOPES}",
            library("binders"),
            library("steps"),
            library("facts"),
            library("tables"),
            f"Section Auxiliary.\nContext {{F : Shape}}.\n\n{definitions}\nEnd Auxiliary.",
            f"Local Strategy {order} expand [is_label].",
            *self._lemmas,
            *map(library, _once(x.proved_with for x in self._propositions)),
            *map(self._ending, self._propositions),
            *[
                f"Example instance'{k} : {text}.\nProof. {witnesses.proof(part)} Qed."
                for k, (part, text) in enumerate(zip(self._premises, self._instances, strict=True))
            ],
            "End Proofs.",
            *map(self._theorem, self.theorems),
        ]
        return "\n\n".join(paragraphs) + "\n"

    def audit(self, proofs: str) -> str:
        """A file that asks of the compiled `proofs` whether they prove what `statement` says.

        `statement` is compiled apart, as `Stated`. The answer is the one line that this prints.
        """
        due = {x.name: self._sheet.names[x] for x in self.theorems}
        due |= {f"Proofs.instance'{k}": text for k, text in enumerate(self._instances)}
        lines = [f"{_REQUIRED}.", "Require Stated.", "Import Stated.Statement.", _SCOPES]
        # Said before the proofs are loaded, so that nothing in them can change what it means.
        lines += [library("binders"), f"Definition due' : Prop := {_all_of(due.values())}."]
        term = _paired([f"{proofs}.{name}" for name in due])
        lines += [f"Require {proofs}.", f"Definition all' : due' := {term}."]
        return "\n".join([*lines, "Print Assumptions all'.\n"])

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
        stated = f"Statement.{self._sheet.names[theorem]}"
        return f"Theorem {theorem.name} : {stated}.\nProof. exact (fun F' => {term}). Qed."


def _once(groups: Iterable[Iterable[Any]]) -> list[Any]:
    return list(dict.fromkeys(x for group in groups for x in group))


def _all_of(propositions: Iterable[str]) -> str:
    return " /\\ ".join(f"({x})" for x in propositions)


def _paired(proofs: list[str]) -> str:
    first, *rest = proofs
    return f"(Coq.Init.Logic.conj {first} {_paired(rest)})" if rest else first
