"""Two functions, one with a bug that no input of size 9 or less can show.

    ewcheck validate examples/implementations/buggy.py

`tableau_to_permutation` keeps its labels as strings, and "10" sorts before "9".
"""

Grid = dict[tuple[str, str], str]


def labelled(tableau: list[str]) -> tuple[list[str], list[str], Grid]:
    """The row labels, the column labels, and the digit in each cell."""
    width = len(tableau[0])
    rows = [str(index + width - len(line)) for index, line in enumerate(tableau)]
    falling = map(str, range(len(tableau) + width - 1, 0, -1))
    columns = [label for label in falling if label not in rows]
    grid = {
        (row, column): digit
        for row, line in zip(rows, tableau, strict=True)
        for column, digit in zip(columns, line, strict=False)
    }
    return rows, columns, grid


def tableau_to_configuration(tableau: list[str]) -> list[int]:
    rows, columns, grid = labelled(tableau)
    owners = [row if digit == "1" else column for (row, column), digit in grid.items()]
    return [owners.count(str(label)) for label in range(1, len(rows) + len(columns))]


def tableau_to_permutation(tableau: list[str]) -> list[int]:
    """Strike out the rows without a 0 and the columns without a 1, by turns."""
    rows, columns, grid = labelled(tableau)
    word: list[str] = []
    while rows or columns:
        full = [row for row in rows if all(grid.get((row, j)) != "0" for j in columns)]
        rows = [row for row in rows if row not in full]
        empty = [column for column in columns if all(grid.get((i, column)) != "1" for i in rows)]
        columns = [column for column in columns if column not in empty]
        word += sorted(full, reverse=True) + sorted(empty)
    return [int(label) for label in word[1:]]
