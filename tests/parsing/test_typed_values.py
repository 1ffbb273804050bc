import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck import parsing
from ewcheck.core.errors import InputError
from ewcheck.reference.permutations import permutation_to_tableau

quick = settings(derandomize=True, max_examples=150, deadline=None, database=None)
TABLEAU = ("11111", "010", "011", "01")
PARSERS = [
    parsing.parse_shape,
    parsing.parse_tableau,
    parsing.parse_configuration,
    parsing.parse_decoration,
    parsing.parse_decorated_permutation,
    parsing.parse_tree,
]
permutations = st.integers(1, 30).flatmap(lambda n: st.permutations(range(1, n + 1))).map(tuple)
separators = st.sampled_from([",", ", ", " ", ";", " ; ", "\t", "\n", ",\r\n"])
brackets = st.sampled_from(["{}", "({})", "[ {} ]", "{{{}}}", "<{}>", '"{}"', r"$\{{{}\}}$"])


@pytest.mark.parametrize(
    "text",
    [
        "5,3,3,2",
        "(5, 3, 3, 2)",
        "[5;3;3;2]",
        "5 3 3 2",
        "5/3/3/2",
        "5,3,3,2,",
        "5,3^2,2",
        "(5,3²,2)",
        r"\yng(5,3,3,2)",
        r"$\lambda = \left(5,3^{2},2\right)$.",
        "（５，３，３，２）",
        "5.0,3.0,3.0,2.0",
        "Example 2.1\n\n# the shape\nshape: 5,3,3,2  # four rows\n",
    ],
)
def test_shape(text):
    assert parsing.parse_shape(text) == (5, 3, 3, 2)


@pytest.mark.parametrize(("text", "length"), [("7", 7), ("10", 10), ("12", 12), ("[11]", 11)])
def test_shape_of_one_row(text, length):
    assert parsing.parse_shape(text) == (length,)


@pytest.mark.parametrize(
    "text",
    [
        "11111/010/011/01",
        "11111,010,011,01",
        "11111 010 011 01",
        "11111;010;011;01",
        "11111\r\n010\r\n\r\n011\r\n01\r\n",
        "11111,010,\n011,01",
        '["11111", "010", "011", "01"]',
        "('11111', '010', '011', '01')",
        "[[1,1,1,1,1],[0,1,0],\n [0,1,1],[0,1]]",
        "1 1 1 1 1, 0 1 0, 0 1 1, 0 1",
        "[1 1 1 1 1; 0 1 0; 0 1 1; 0 1]",
        "1,1,1,1,1\n0,1,0,,\n0,1,1,,\n0,1,,,",
        "sep=;\n1.0;1.0;1.0;1.0;1.0\n0.0;1.0;0.0\n0.0;1.0;1.0\n0.0;1.0",
        r"\young(11111,010,011,01)",
        r"$T = {\scriptsize\young(11111,010,011,01)}$",
        r"\EWdiagram{11111,010,011,01}{0,3,4,6}{8,7,5,2,1}",
        r"\ytableaushort{11111,010,011,01}",
        r"\begin{ytableau} 1&1&1&1&1 \\ 0&1&0 \\ 0&1&1 \\ 0&1 \end{ytableau}",
        "The tableau of Example 2.3:\n% a comment\n11111\n010\n011\n01",
    ],
)
def test_tableau(text):
    assert parsing.parse_tableau(text) == TABLEAU


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("1", ("1",)),
        ("1,0,0", ("1", "0", "0")),
        ("1 0 0", ("1", "0", "0")),
        ("1 1 1", ("111",)),
        ("[[1,1,1]]", ("111",)),
        ("[[1],[0]]", ("1", "0")),
    ],
)
def test_tableau_of_one_row_or_column(text, rows):
    assert parsing.parse_tableau(text) == rows


@pytest.mark.parametrize(
    "text",
    [
        "12864537",
        "012864537",
        "0-128-64-5-3-7",
        "128-64-5-3-7",
        "0 – 128 – 64 – 5 – 3 – 7",
        "0 - 1 2 8 - 6 4 - 5 - 3 - 7",
        "0-1,2,8-6,4-5-3-7",
        "[0, 1, 2, 8, 6, 4, 5, 3, 7]",
        "π = (1;2;8;6;4;5;3;7)",
    ],
)
def test_permutation(text):
    assert parsing.parse_permutation(text) == (1, 2, 8, 6, 4, 5, 3, 7)


@pytest.mark.parametrize(
    "text",
    [
        r"$0^{\emptyset}-3^05^08^0-7^01^2-4^09^1-6^02^1$",
        r"3^{0}\,5^{0}\,8^{0} - 7^{0}\,1^{2} - 4^{0}\,9^{1} - 6^{0}\,2^{1}",
        "0 - 3^0 5^0 8^0 - 7^0 1^2 - 4^0 9^1 - 6^0 2^1",
        "3⁰5⁰8⁰-7⁰1²-4⁰9¹-6⁰2¹",
    ],
)
def test_superscripts_become_a_decoration_by_label(text):
    assert parsing.parse_decorated_permutation(text) == (
        (3, 5, 8, 7, 1, 4, 9, 6, 2),
        (2, 1, 0, 0, 0, 0, 0, 0, 1),
    )


def test_digits_may_run_together_where_that_is_clear():
    assert parsing.parse_configuration("01102") == (0, 1, 1, 0, 2)
    assert parsing.parse_decoration("0" * 11 + "1", size=12) == (0,) * 11 + (1,)
    assert parsing.parse_configuration("12", size=1) == (12,)
    assert parsing.parse_tree("00584830") == (0, 0, 5, 8, 4, 8, 3, 0)


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (parsing.parse_shape, "", "empty"),
        (parsing.parse_shape, "[]", "empty"),
        (parsing.parse_shape, "321", "ambiguous.*3,2,1"),
        (parsing.parse_shape, "2,3", "must not increase"),
        (parsing.parse_shape, "3,0", "positive"),
        (parsing.parse_shape, "3,-1", "negative"),
        (parsing.parse_shape, "3,,1", "entry 2 .* missing"),
        (parsing.parse_shape, "3,1.5", "'1.5' where a whole number"),
        (parsing.parse_shape, "(3,2", r"lacks a closing '\)'"),
        (parsing.parse_shape, "(3,2]", "unmatched"),
        (parsing.parse_shape, "1001", "size 1001.*limit is 1000"),
        (parsing.parse_shape, "1^999999999", "limit is 1000"),
        (parsing.parse_shape, "1" + "0" * 5000, "limit"),
        (parsing.parse_tableau, "112/00", "'2' where only 0s and 1s"),
        (parsing.parse_tableau, "1111l\n010", "'l' where only 0s and 1s"),
        (parsing.parse_tableau, "NaN,1,1\n0,1", "'N' where only 0s and 1s"),
        (parsing.parse_tableau, ",1,1\n0,1", "empty entry"),
        (parsing.parse_tableau, "1,,1\n0,1", "empty entry"),
        (parsing.parse_tableau, r"\young(1\ 11,0~)", "blank cells"),
        (parsing.parse_tableau, "11/000", "must not increase"),
        (parsing.parse_tableau, "[[1,1],[0],0]", "only some rows"),
        (parsing.parse_tableau, r"\young(1,0) \young(11)", "2 tableaux"),
        (parsing.parse_tableau, "1\n" * 20_000, "limit of .* 10,000 lines"),
        (parsing.parse_tableau, "1" * 1001, "limit is 1000"),
        (parsing.parse_permutation, "12345678910", "ambiguous.*past 9"),
        (parsing.parse_permutation, "0-1210-98-34567", "ambiguous.*past 9"),
        (parsing.parse_permutation, "1224", "2 is repeated and 3 is missing"),
        (parsing.parse_permutation, "1,2,14", "14 is out of range and 3 is missing"),
        (parsing.parse_permutation, "(1 3)(2)", "not cycles"),
        (parsing.parse_permutation, "1,-2", "negative"),
        (parsing.parse_permutation, "0", "empty"),
        (parsing.parse_permutation, "2^0 1^0", "decorations"),
        (parsing.parse_decorated_permutation, "2^0 1", "superscript on every letter"),
        (parsing.parse_tree, "00001000000", "ambiguous.*past 9"),
        (parsing.parse_tree, "[[0,1],[0,2]]", "brackets inside"),
        (parsing.parse_configuration, "0,1000000001", "limit is 1,000,000,000"),
        (lambda text: parsing.parse_configuration(text, 2), "101", "ambiguous"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else None,
)
def test_refusal_names_the_cause_briefly(parse, text, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        parse(text)
    assert len(str(refusal.value)) < 300


@quick
@given(permutations, separators, brackets, st.booleans())
def test_any_permutation_in_any_notation(word, separator, frame, with_zero):
    text = frame.format(separator.join(map(str, (0, *word) if with_zero else word)))
    assert parsing.parse_permutation(text) == word


@quick
@given(st.lists(st.integers(0, 10**9), min_size=1, max_size=20), separators, brackets)
def test_any_heights_in_any_notation(heights, separator, frame):
    text = frame.format(separator.join(map(str, heights)))
    assert parsing.parse_configuration(text, len(heights)) == tuple(heights)


@quick
@given(permutations, separators | st.just("/"), brackets)
def test_any_tableau_in_any_notation(word, separator, frame):
    tableau = permutation_to_tableau(word)
    assert parsing.parse_tableau(frame.format(separator.join(tableau))) == tableau


@pytest.mark.parametrize("parse", PARSERS)
@quick
@given(text=st.text("0129 ,;/-^.()[]{}\\\n#=ax²\x1b", max_size=12) | st.text(max_size=8))
def test_any_text_gives_a_value_or_a_printable_refusal(parse, text):
    try:
        assert len(parse(text)) > 0
    except InputError as refusal:
        assert str(refusal).isprintable()
