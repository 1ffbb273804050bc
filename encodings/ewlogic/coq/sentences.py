"""Reading Coq text: its comments, its words, its sentences and its declarations."""

import re

# A command and what belongs to it: a lemma with its proof, or a section with its context.
Declaration = list[str]


def without_comments(text: str) -> str:
    """As in Coq, comments nest, and a string hides what looks like one."""
    kept, depth = [], 0
    for piece in re.split(r'(\(\*|\*\)|"[^"]*")', text):
        depth += piece == "(*"
        kept.append(" " if depth else piece)
        depth -= depth > 0 and piece == "*)"
    # A comment that is never closed stays visible.
    return "".join(kept) + "(*" * (depth > 0)


def words_of(text: str) -> list[str]:
    """Without comments."""
    return re.findall(r"[\w']+|\S", without_comments(text))


def sentences_of(text: str) -> list[str]:
    """Each on one line, with single spaces and no comment. The last may lack its full stop."""
    return re.split(r"(?<=[^.]\.) ", " ".join(without_comments(text).split()))


def declarations_of(sentences: list[str]) -> list[Declaration]:
    found: list[Declaration] = []
    is_in_proof = False
    for sentence in sentences:
        is_in_proof |= sentence == "Proof."
        if found and (is_in_proof or sentence.startswith("Context ")):
            found[-1].append(sentence)
        else:
            found.append([sentence])
        is_in_proof &= sentence != "Qed."
    return found
