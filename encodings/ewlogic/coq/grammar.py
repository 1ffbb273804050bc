"""The second half of a stored file, read by a grammar of what ewcheck itself writes.

Coq can write files, load code and switch its checks off, so it never sees a stranger's text. It
gets the sentences that are accepted here, one declaration a line, without their comments. Each is
from the library word for word, or has one of the forms below, filled in with plain terms.
"""

import re
from collections.abc import Sequence
from itertools import accumulate

from ewlogic.coq.document import PROOFS_CLOSE, PROOFS_OPEN
from ewlogic.coq.handwritten import is_known
from ewlogic.coq.names import KEYWORDS
from ewlogic.coq.sentences import Declaration, declarations_of, sentences_of

LONGEST_QUOTE = 80
_NAME = r"[A-Za-z_][\w']*+"
# What stands in a form. TERM and START are parts of a term, ARGUMENTS are names and bracketed
# terms, and PATTERN gives names to hypotheses.
_SLOTS = {
    "NAME": rf"(?!(?:{'|'.join(sorted(KEYWORDS))})(?![\w'])){_NAME}",
    "TERM": r"(?P<term>.+)",
    "ARGUMENTS": r"(?P<arguments>.+)",
    "START": r"(?P<term>.+)",
    "PATTERN": r"(?:[ \[\]()&]|->|%(?:andb_prop|equal_true)\b|\w++'[\w']*+|_\b)*+",
}


def _forms(*forms: str) -> list[re.Pattern[str]]:
    filled = (re.sub("|".join(_SLOTS), lambda slot: _SLOTS[slot[0]], form) for form in forms)
    return [re.compile(rf"{form} ?\.", re.ASCII) for form in filled]


_COMMANDS = _forms(
    "Definition NAME TERM",
    r"Section NAME\. Context \{F'? : Shape\}",
    "End NAME",
    r"Local Strategy(?: -\d+ \[NAME\])*+ expand \[is_label\]",
)
_LEMMAS, _THEOREMS = _forms("(?:Lemma|Example) NAME TERM"), _forms("Theorem NAME TERM")
_TACTICS = _forms(
    "(?:- )?(?:exact|exact_no_check|exists|refine|rewrite) ARGUMENTS",
    "generalize ARGUMENTS; clear; by_(?:arithmetic|division)",
    "(?:- )?(?:now )?introsPATTERN(?:; apply same_(?:truth|number))?",
    "(?:pose proof|destruct) ARGUMENTS asPATTERN",
    r"destruct (?>ARGUMENTS with \(s := )START\) asPATTERN",
    "(?:apply same_truth|do 2 eexists|lazy|reflexivity|split)",
    r"split; \[exists grains', end'\|\]; tauto",
)

_TOKEN = re.compile(r"[\w'.%]+|[,@]|[^\w'.%,@]+", re.ASCII)
_WORD = re.compile(rf"(?:(?:Proofs|Statement)\.)?{_NAME}|\d+(?:%nat)?", re.ASCII)
_IN_TERMS = frozenset(
    r"""' , @ : := => -> /\ = && || <=> <=? <? =? + - * :: _ every exists forall fun implies in let
    some Bool.eqb Coq.Init.Logic.conj Logic.conj Z.add Z.div Z.eqb Z.leb Z.ltb Z.modulo Z.mul Z.opp
    Z.sub""".split()  # noqa: SIM905
)
# `ltac:(...)` would put any tactic in a term. Only a name with a prime has a type in brackets.
_QUOTATION = re.compile(r"(?<![\w'])\w++ ?: ?\(", re.ASCII)


class NotOurs(Exception):
    """A text holds something that ewcheck does not write."""


def _foreign(text: str) -> NotOurs:
    quote = text if len(text) <= LONGEST_QUOTE else f"{text[:LONGEST_QUOTE]}..."
    return NotOurs(f"it holds `{quote}`, which ewcheck does not write in a proof")


def accepted(sentences: list[str]) -> list[str]:
    """The declarations after the opening lines. Raises `NotOurs` at the first that has no form."""
    opening = sentences_of(PROOFS_OPEN)
    for found, due in zip(sentences, opening, strict=False):
        if found != due:
            raise _foreign(found)
    declarations, is_closed = declarations_of(sentences[len(opening) :]), False
    for declaration in declarations:
        if is_closed:
            _check_proof(declaration, _THEOREMS)
        elif declaration == [PROOFS_CLOSE]:
            is_closed = True
        elif is_known(declaration):
            continue
        elif "Proof." in declaration:
            _check_proof(declaration, _LEMMAS)
        else:
            _check(" ".join(declaration), _COMMANDS)
    if not is_closed:
        raise NotOurs("it ends before its proofs do")
    return [" ".join(declaration) for declaration in declarations]


def _check_proof(declaration: Declaration, heads: Sequence[re.Pattern[str]]) -> None:
    head, *proof = declaration
    _check(head, heads)
    if proof[:1] != ["Proof."]:
        raise _foreign(" ".join(declaration))
    for tactic in proof[1:-1]:
        _check(tactic, _TACTICS)
    if proof[-1] != "Qed.":
        raise NotOurs(f"its proof of {head.split()[1]} does not end with Qed")


def _check(sentence: str, forms: Sequence[re.Pattern[str]]) -> None:
    for form in forms:
        if found := form.fullmatch(sentence):
            slots = found.groupdict()
            if all(map(_is_plain, slots.values())) and _is_bracketed(slots.get("arguments", "")):
                return
    raise _foreign(sentence)


def _is_plain(term: str) -> bool:
    """Whether it is made of names, numerals, functions, `let` and our operators."""
    pieces = set(term.replace("(", " ").replace(")", " ").split())
    tokens = {token for piece in pieces for token in _TOKEN.findall(piece)} - _IN_TERMS
    is_named = all(map(_WORD.fullmatch, tokens)) and KEYWORDS.isdisjoint(tokens)
    return is_named and not _QUOTATION.search(term)


def _is_bracketed(arguments: str) -> bool:
    """Outside brackets, Coq would read an operator such as `||` as joining two tactics."""
    pieces = re.split(r"([()])", arguments)
    depths = list(accumulate((x == "(") - (x == ")") for x in pieces))
    outside = " ".join(x for x, depth in zip(pieces, depths, strict=True) if not depth)
    words = outside.replace(",", " ").replace(")", " ").split()
    is_balanced = min(depths) == depths[-1] == 0
    return is_balanced and all(_WORD.fullmatch(x) and x not in KEYWORDS for x in words)
