"""Many theorems as one Coq project, in which each lemma is proved once."""

from collections.abc import Iterator, Mapping, Sequence
from importlib.resources import files

from ewlogic.coq.document import PROOFS_CLOSE, REQUIRED, SCOPES, SIGNATURE, Document, Proofs
from ewlogic.coq.handwritten import library

NAME, PROJECT_FILE = "EW", "_CoqProject"
# Every file of a project starts with one of these, so that an export replaces no other file.
_IN_COQ, _IN_LISTING = "(* ewcheck project *)", "# ewcheck project"
MARKS = (SIGNATURE, _IN_COQ, _IN_LISTING)
# Coq's memory grows with a file.
CHARACTERS_PER_FILE = 700_000
# The files in `lists/`: those that define and state, and those that compute and prove.
_TO_READ = ("Sandpiles", "Families", "Rounds")
ON_LISTS = (
    *_TO_READ,
    "Examples",
    "proofs/Lists",
    "proofs/Counting",
    "proofs/Shapes",
    "proofs/Labels",
    "proofs/Recurrence",
    "proofs/Blocks",
    "proofs/Tableaux",
    "proofs/Classification",
    "proofs/CanonicalToppling",
    "proofs/Words",
    "proofs/Permutations",
    "proofs/Trees",
    "proofs/MinimalConfigurations",
    "proofs/Orientations",
    "proofs/Excedances",
    "proofs/NumberOfTableaux",
)
# Each is stated as NAME_statement in a file to read, and proved as NAME in this file.
THEOREMS_ON_LISTS = {
    "classification_of_recurrents": "Classification",
    "number_of_recurrents": "Classification",
    "recurrents_and_permutations": "Permutations",
    "recurrents_and_trees": "Trees",
    "number_of_tableaux": "NumberOfTableaux",
    "canonical_toppling_topples": "CanonicalToppling",
}


def on_lists(name: str) -> str:
    return files("ewlogic.coq").joinpath("lists", f"{name}.v").read_text("utf-8")


def project(document: Document, with_lists: bool) -> dict[str, str]:
    """The files, by their paths. The results on lists need a document of the whole paper."""
    made = document.proofs()
    sources = dict(_generated(made))
    if with_lists:
        sources |= {name: on_lists(name) for name in ON_LISTS}
    sources["Paper"] = _paper(document, THEOREMS_ON_LISTS if with_lists else {})
    texts = {"Statements.v": document.statement}
    texts |= {f"{name}.v": f"{_IN_COQ}\n{text}" for name, text in sources.items()}
    listing = [_IN_LISTING, f"-Q . {NAME}", *texts, ""]
    return {**texts, PROJECT_FILE: "\n".join(listing)}


def _file(before: str, *paragraphs: str) -> str:
    opening = f"{REQUIRED} Lia.\nFrom {NAME} Require Export {before}.\nImport Statement.\n{SCOPES}"
    return "\n\n".join([opening, *paragraphs]) + "\n"


def _generated(made: Proofs) -> Iterator[tuple[str, str]]:
    shared = dict.fromkeys(["binders", "steps", "facts", "tables", *made.libraries])
    yield "generated/Library", _file("Statements", *map(library, shared), made.definitions)
    before = "Library"
    for k, lemmas in enumerate(_portions(made.lemmas), 1):
        yield f"generated/Lemmas{k}", _file(before, made.strategy, *lemmas)
        before = f"Lemmas{k}"
    endings = [made.strategy, "Module Proofs.", *made.endings, PROOFS_CLOSE, *made.theorems]
    yield "generated/Claims", _file(before, *endings)


def _portions(lemmas: Sequence[str]) -> Iterator[list[str]]:
    portion, size = [], 0
    for lemma in lemmas:
        portion.append(lemma)
        if (size := size + len(lemma)) >= CHARACTERS_PER_FILE:
            yield portion
            portion, size = [], 0
    if portion:
        yield portion


def _paper(document: Document, further: Mapping[str, str]) -> str:
    exported = ["Statements", *_TO_READ * bool(further)]
    required = dict.fromkeys(["Claims", *further.values()])
    lines = [
        "(* Every theorem of the project. *)",
        f"From {NAME} Require Export {' '.join(exported)}.",
        f"From {NAME} Require {' '.join(required)}.",
    ]
    theorems = [(name, f"{name}_statement", file) for name, file in further.items()]
    theorems += [(x.name, document.statement_of(x), "Claims") for x in document.theorems]
    for name, statement, file in theorems:
        lines.append(f"\nTheorem {name} : {statement}.\nProof. exact {file}.{name}. Qed.")
    return "\n".join(lines) + "\n"
