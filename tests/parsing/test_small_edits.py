"""After one small edit, a valid input is refused, or means what the edited text says.

What a text says is worked out here by plain splitting, with none of the readers' code.
"""

import re
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck import parsing
from ewcheck.core.errors import InputError
from ewcheck.parsing import domains
from ewcheck.reference.permutations import (
    permutation_minrec,
    permutation_shape,
    permutation_to_tableau,
)
from ewcheck.reference.trees import permutation_to_tree

seeded = settings(derandomize=True, max_examples=25, deadline=None, database=None)
words = st.integers(2, 11).flatmap(lambda n: st.permutations(range(1, n + 1))).map(tuple)
headings = st.sampled_from(["", "", "Example 4.2\n", "x = ", "# note\n"])
INSERTED = [*"012,;/ \t\n-.()[]'#x", "", "perm ", " // ", "np.int64("]
LISTS = [
    *(("{}", between) for between in (",", " ", "\t", "\n", ";")),
    ("[{}]", ", "),
    ("array([{}], dtype=int32)", ", "),
]
# The frame, and what stands between rows and between cells.
GRIDS = [
    *(("{}", rows, "") for rows in "/,\n "),
    *(("{}", "\n", cells) for cells in ",\t "),
    ("[{}]", "; ", " "),
    ("[[{}]]", "], [", ", "),
    ("\\young({})", ",", ""),
]


def readings(read, heading, text, random):
    """What is read from some of the edited texts, each without its comments and its type."""
    for _ in range(40):
        place = random.randint(0, len(text))
        inserted = random.choice(INSERTED)
        replaced = random.randint(0, len(inserted) <= 1)
        edited = text[:place] + inserted + text[place + replaced :]
        with suppress(InputError):
            found = read(heading + edited)
            said = re.sub(r"(#| //).*|dtype\s*=\s*[\w.]*|np\.int64", "", edited)
            yield found, re.sub(r"(?<=\d)\.0*(?!\d)", "", said)


def numbers_in(text):
    return tuple(map(int, re.findall(r"\d+", text)))


def assert_no_empty_cell(text, between):
    if between in ",;\t" and between:
        assert not re.search(rf"\d[' ]*{between}[' ]*{between}[' ]*\d", text)


@seeded
@given(words, headings, st.sampled_from(LISTS), st.randoms(use_true_random=True))
def test_a_list(word, heading, notation, random):
    frame, between = notation
    shape, zeros = permutation_shape(word), (0,) * len(word)
    readers = [
        (word, parsing.parse_permutation),
        (shape, parsing.parse_shape),
        (permutation_minrec(word), lambda text: domains.as_configuration(shape, text)),
        (permutation_to_tree(word, zeros), domains.as_tree),
    ]
    for value, read in readers:
        text = frame.format(between.join(map(str, value)))
        for found, said in readings(read, heading, text, random):
            meanings = [numbers_in(said)]
            if read is parsing.parse_shape and (rectangle := re.search(r"(\d+)\s*x\s*(\d+)", said)):
                meanings = [(int(rectangle[2]),) * int(rectangle[1])]
            elif read is not parsing.parse_shape and len(found) < 10:
                meanings.append(numbers_in(" ".join(said)))
            if read is parsing.parse_permutation:
                meanings += [meaning[1:] for meaning in meanings if meaning[0] == 0]
            assert found in meanings, said
            assert_no_empty_cell(said, between.rstrip(" "))


@seeded
@given(words, headings, st.sampled_from(GRIDS), st.randoms(use_true_random=True))
def test_a_tableau(word, heading, notation, random):
    frame, between_rows, between_cells = notation
    tableau = permutation_to_tableau(word)
    text = frame.format(between_rows.join(map(between_cells.join, tableau)))
    for found, said in readings(domains.as_ew_tableau, heading, text, random):
        assert "".join(found) == re.sub(r"\D", "", said), said
        assert_no_empty_cell(said, between_cells.rstrip(" "))
        # With two rows and two columns, what ends a row is still seen after any one edit.
        if len(tableau) > 2 and len(tableau[1]) > 1:
            end = r"\]" if "]" in between_rows else between_rows[0] if between_cells else r"[\s,;/]"
            end = f"{end}|\n" if between_rows == "; " else end
            said = re.sub(r"\s", "", said) if "young" in frame else said
            rows = [re.sub(r"\D", "", row) for row in re.split(f"{end}|/", said)]
            assert list(found) == list(filter(None, rows)), said
