"""Wrong implementations, each a small edit to the right example."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "examples" / "implementations"
RIGHT = EXAMPLES / "right.py"


@dataclass(frozen=True)
class Wrong:
    function: str
    slip: str
    old: str
    new: str
    # Words that the note on conventions must hold. Without them there must be no such note.
    convention: str | None = None

    def __str__(self):
        return f"{self.function}: {self.slip}"

    def source(self):
        right = RIGHT.read_text(encoding="utf-8")
        assert right.count(self.old) == 1, f"the edit of '{self}' no longer fits the example"
        return right.replace(self.old, self.new)

    def write(self, folder):
        """A file that offers the one wrong function."""
        (folder / "edited.py").write_text(self.source(), encoding="utf-8")
        path = folder / "wrong.py"
        path.write_text(f"from edited import {self.function}\n")
        return path

    @cached_property
    def code(self):
        return compile(self.source(), "edited.py", "exec")

    def load(self):
        namespace = {}
        exec(self.code, namespace)
        return namespace[self.function]


RECTANGLE_TEST = "if above & ~below and below & ~above:"
BURNT_COUNT = """    burnt = sum(len(block) for block in burn(graph(shape), configuration))
    return burnt == len(configuration) + 1"""
TOPPLING = "    return burn(graph(shape), configuration)\n"
COUNTING = """    for row, column, digit in cells(tableau):
        heights[row if digit == "1" else column] += 1
    return heights[1:]"""
CT = "trimmed(shape, rectangle(shape, levels_of(canonical_toppling(shape, configuration))))"
PSI = "    return word_of(tableau_blocks(tableau))"
PSI_INVERSE = "    return trimmed(shape, rectangle(shape, levels_of(blocks)))\n"
SUPPLEMENTARY = "rectangle(shape_of(tableau), levels_of(tableau_blocks(tableau)))"
SUPPORTS = "{(i, j) for i, j, _ in cells(tableau) if abs(level[i] - level[j]) > 1}"
PARENT_CHOICES = "choices = blocks[depth - 1][::-1]"
PARENT_LEVEL = "level = sorted(levels[depths[parent]], reverse=depths[parent] % 2 == 1)"

# Wrong on an input that is listed.
EARLY = [
    Wrong("is_ew_tableau", "no rule 1", 'if "0" in tableau[0]:', "if False:"),
    Wrong("is_ew_tableau", "rule 2 skips the last row", "in tableau[1:]):", "in tableau[1:-1]):"),
    Wrong(
        "is_ew_tableau",
        "only neighbouring rows are compared",
        "combinations(tableau, 2)",
        "zip(tableau, tableau[1:])",
    ),
    Wrong(
        "is_ew_tableau",
        "rows align right",
        "upper[: len(lower)]",
        "upper[-len(lower) :]",
        "columns are reversed",
    ),
    Wrong(
        "is_recurrent",
        "a bound on the total height instead of burning",
        BURNT_COUNT,
        "    return sum(configuration) >= sum(shape[1:])",
    ),
    Wrong("is_recurrent", "strict threshold", "1] >= unburnt_neigh", "1] > unburnt_neigh"),
    Wrong(
        "is_recurrent",
        "answers 1 or 0",
        "return burnt == len(configuration) + 1",
        "return int(burnt == len(configuration) + 1)",
        "1 and 0",
    ),
    Wrong("stabilize", "one sweep only", "                stable = False\n", ""),
    Wrong("stabilize", "strict threshold", "if heights[vertex] >=", "if heights[vertex] >"),
    Wrong(
        "stabilize",
        "a toppled vertex is emptied",
        "= divmod(heights[vertex], len(neighbours[vertex]))",
        "= 1, 0",
    ),
    Wrong(
        "stabilize",
        "the sink's pile is returned",
        "heights[other] += times\n    return heights[1:]",
        "heights[other] += times\n    return heights",
        "sink is included",
    ),
    Wrong(
        "recurrents",
        "only the minimal ones",
        "            yield list(heights)",
        "            if sum(heights) == sum(shape[1:]):\n                yield list(heights)",
    ),
    Wrong(
        "recurrents",
        "repeats from minrec",
        "yield list(heights)",
        "yield list(heights)\n            if minrec(shape, heights) != list(heights):\n"
        "                yield minrec(shape, heights)",
    ),
    Wrong("recurrents", "unstable heights too", "(range(len(around))", "(range(len(around) + 1)"),
    Wrong("canonical_toppling", "no sink", TOPPLING, TOPPLING[:-1] + "[1:]\n", "left out"),
    Wrong("canonical_toppling", "an empty last block", TOPPLING, TOPPLING[:-1] + " + [[]]\n"),
    Wrong(
        "canonical_toppling",
        "blocks in the order of a set, which changes at 8",
        TOPPLING,
        "    return [list(set(block)) for block in burn(graph(shape), configuration)]\n",
        "ascending",
    ),
    Wrong("minrec", "earlier neighbours", "level[w] > level[v]", "level[w] < level[v]"),
    Wrong("minrec", "the next block only", "level[w] > level[v]", "level[w] == level[v] + 1"),
    Wrong(
        "minrec",
        "the graph is cached by size",
        "def minrec(shape: Numbers, configuration: Numbers) -> Numbers:\n"
        "    neighbours = graph(shape)",
        "def minrec(shape, configuration, graphs={}):\n"
        "    neighbours = graphs.setdefault(len(configuration), graph(shape))",
    ),
    Wrong(
        "tableau_to_configuration",
        "0s in rows and 1s in columns",
        'row if digit == "1" else',
        'row if digit == "0" else',
        "exchanged",
    ),
    Wrong("tableau_to_configuration", "the sink's height", COUNTING, COUNTING[:-4], "sink"),
    Wrong(
        "tableau_to_configuration",
        "columns ascend",
        "zip(columns, line, strict=False)",
        "zip(columns[: len(line)][::-1], line)",
        "columns are reversed",
    ),
    Wrong(
        "configuration_to_tableau",
        "mirrored rows",
        CT,
        f"[line[::-1] for line in {CT}]",
        "columns are reversed",
    ),
    Wrong("configuration_to_tableau", "the whole rectangle", CT, CT[len("trimmed(shape, ") : -1]),
    Wrong(
        "tableau_to_permutation",
        "Definition 3.8 as printed",
        PSI,
        "    blocks = tableau_blocks(tableau)\n"
        "    return word_of(blocks[:-1] if len(blocks) % 2 else blocks)",
        "as printed",
    ),
    Wrong("tableau_to_permutation", "rows ascend", "reverse=level % 2 == 0", "reverse=False"),
    Wrong(
        "tableau_to_permutation",
        "letters from 0",
        PSI,
        "    return [letter - 1 for letter in word_of(tableau_blocks(tableau))]",
        "0-based",
    ),
    Wrong(
        "permutation_to_tableau",
        "a run is compared with its first letter",
        "letter > blocks[-1][-1]",
        "letter > blocks[-1][0]",
    ),
    Wrong(
        "permutation_to_tableau",
        "expects letters from 0",
        "(permutation)\n    shape = shape_of_runs(blocks)\n    return",
        "([letter + 1 for letter in permutation])\n    shape = shape_of_runs(blocks)\n    return",
        "0-based",
    ),
    Wrong(
        "supplementary",
        "padded with 0s",
        SUPPLEMENTARY,
        '[line.ljust(len(tableau[0]), "0") for line in tableau]',
    ),
    Wrong(
        "cornersupports",
        "witnesses are sought in the tableau alone",
        f"    return {SUPPORTS}",
        "    t = {(i, j): x for i, j, x in cells(tableau)}\n"
        "    return {(i, j) for i, j in t for k, m in t\n"
        "            if t[k, m] != t[i, j] == t.get((i, m)) == t.get((k, j))}",
    ),
    Wrong("cornersupports", "column first", "{(i, j) for i", "{(j, i) for i", "[column, row]"),
    Wrong("cornersupports", "only 1s", "abs(level[i] - level[j])", "level[j] - level[i]"),
    Wrong("decoration_bounds", "Definition 4.1", "if (row, column) not in supports:", "if True:"),
    Wrong(
        "decoration_bounds",
        "greatest values",
        "return bounds[1:]",
        "return [bound - 1 for bound in bounds[1:]]",
        "ν - 1",
    ),
    Wrong("configuration_to_decorated", "sign", "[height - floor for", "[floor - height for"),
    Wrong(
        "configuration_to_decorated",
        "the pair is reversed",
        "trimmed(shape, rectangle(shape, levels_of(blocks))), surplus",
        "surplus, trimmed(shape, rectangle(shape, levels_of(blocks)))",
    ),
    Wrong(
        "stabilize_permutation",
        "Algorithm 5.7 as printed",
        "    least = later_neighbours(graph(shape), levels_of(blocks))\n",
        "    from ewcheck.reference.algorithm import stabilize_permutation as run\n"
        "    return run(tuple(permutation), decoration, as_printed=True)\n",
        "as printed",
    ),
    Wrong(
        "stabilize_permutation",
        "a stable input is returned unsettled",
        "    blocks, surplus = blocks_and_surplus(shape, stab",
        "    if stabilize(shape, heights) == heights:\n        return permutation, decoration\n"
        "    blocks, surplus = blocks_and_surplus(shape, stab",
    ),
    Wrong(
        "permutation_to_tree",
        "always upwards",
        PARENT_CHOICES,
        "choices = sorted(blocks[depth - 1])",
    ),
    Wrong(
        "permutation_to_tree",
        "decorations by position",
        "choices[decoration[letter - 1]]",
        "choices[decoration[permutation.index(letter)]]",
        "by position",
    ),
    Wrong(
        "tree_to_permutation",
        "the inverse as printed",
        f"    for parent in tree:\n        {PARENT_LEVEL}\n"
        "        decoration.append(level.index(parent))",
        "    for letter, parent in enumerate(tree, 1):\n"
        "        kin = [v for v, up in enumerate(tree, 1) if parent and up == tree[parent - 1]]\n"
        "        odd = depths[letter] % 2\n"
        "        decoration.append(\n"
        "            sum(v < letter if odd else v > letter for v in kin if v != parent))",
        "as printed",
    ),
    Wrong(
        "tree_to_permutation",
        "the parent's rank among its siblings only",
        "decoration.append(level.index(parent))",
        "decoration.append([v for v in level if not v or tree[v - 1] == tree[parent - 1]]"
        ".index(parent))",
    ),
    Wrong(
        "tree_to_permutation",
        "letters from 0, and decorations by position",
        "    return word_of(levels), decoration",
        "    return [v - 1 for v in word_of(levels)], [decoration[v - 1] for v in word_of(levels)]",
        "not by label (in results); permutations are 0-based",
    ),
    Wrong(
        "configuration_to_spanning_tree",
        "the grains above minrec are forgotten",
        "permutation_to_tree(word_of(blocks), surplus)",
        "permutation_to_tree(word_of(blocks), [0] * len(surplus))",
    ),
    Wrong("spanning_tree_to_configuration", "max for sum", "[sum(pair) for", "[max(pair) for"),
    Wrong(
        "tableau_to_orientation",
        "reversed",
        '(j, i) if digit == "1"',
        '(j, i) if digit == "0"',
        "exchanged",
    ),
    Wrong(
        "orientation_to_tableau", "reversed", "{(tail, head) for", "{(head, tail) for", "exchanged"
    ),
    Wrong(
        "tableau_to_excedance_permutation",
        "Ψ itself",
        "    return image[1:]",
        "    return word[1:]",
    ),
    Wrong(
        "excedance_permutation_to_tableau", "cycles forwards", "cycle[::-1]", "cycle[1:] + [start]"
    ),
    Wrong(
        "tree_to_search_tree",
        "the farthest sibling",
        "for v in towards if",
        "for v in towards[::-1] if",
    ),
    Wrong(
        "search_tree_to_tree",
        "the grandparent, for the nearest ancestor on the other side",
        "else parents[above]",
        "else search_tree[above - 1]",
    ),
]

# Wrong at small sizes, but only with many grains.
HEAVY = [
    Wrong(
        "stabilize",
        "heights are bytes",
        "heights = [0, *configuration]",
        "heights = [0, *(height & 255 for height in configuration)]",
    ),
    Wrong(
        "stabilize",
        "gives up after 100 sweeps",
        "    while not stable:\n",
        "    for _ in range(100):\n        if stable:\n            break\n",
    ),
    Wrong(
        "stabilize",
        "one recursive call for each toppling",
        "                    heights[other] += times\n",
        "                    heights[other] += 1\n"
        "                heights[vertex] += (times - 1) * len(neighbours[vertex])\n"
        "                return stabilize(shape, heights[1:])\n",
    ),
    Wrong(
        "stabilize_permutation",
        "decorations are kept to three digits",
        "[floor + extra for",
        "[floor + extra % 1000 for",
    ),
]

# Right up to size 8.
LATE = [
    Wrong(
        "is_ew_tableau",
        "rows are masks of 32 bits",
        RECTANGLE_TEST,
        "if above & ~below & 0xFFFFFFFF and below & ~above & 0xFFFFFFFF:",
    ),
    Wrong(
        "is_recurrent",
        "the unburnt vertices are a mask of 32 bits",
        BURNT_COUNT,
        "    burnt = sum(1 << v for block in burn(graph(shape), configuration) for v in block)\n"
        "    return ((2 << len(configuration)) - 1 - burnt) & 0xFFFFFFFF == 0",
    ),
    Wrong(
        "is_recurrent",
        "at most 20 rounds",
        "    while block:\n",
        "    while block and len(blocks) < 20:\n",
    ),
    Wrong(
        "recurrents",
        "configurations pass through strings of digits",
        "yield list(heights)",
        'yield [int(digit) for digit in "".join(map(str, heights))]',
    ),
    Wrong(
        "canonical_toppling",
        "labels sort as text",
        "blocks.append(block)",
        "blocks.append(sorted(block, key=str))",
        "ascending",
    ),
    Wrong("minrec", "levels have five bits", "{vertex: level for", "{vertex: level & 31 for"),
    Wrong(
        "tableau_to_configuration",
        "the tableau is one word of 64 bits",
        COUNTING,
        '    word = int("".join(tableau)[::-1], 2) & (2**64 - 1)\n'
        "    for bit, (row, column, _) in enumerate(cells(tableau)):\n"
        "        heights[row if word >> bit & 1 else column] += 1\n"
        "    return heights[1:]",
    ),
    Wrong(
        "configuration_to_tableau",
        "rounds compare as text",
        "moment < time[column]",
        "str(moment) < str(time[column])",
    ),
    Wrong(
        "permutation_to_tableau",
        "letters are found in a string",
        PSI_INVERSE,
        '    word = "0" + "".join(map(str, permutation))\n'
        "    place = {v: word.index(str(v)) for v in range(len(permutation) + 1)}\n"
        "    return trimmed(shape, rectangle(shape, place))\n",
    ),
    Wrong(
        "supplementary",
        "rows are masks of 32 bits",
        SUPPLEMENTARY,
        f'[format(int(line, 2) % 2**32, "b").zfill(len(line)) for line in {SUPPLEMENTARY}]',
    ),
    Wrong(
        "decoration_bounds",
        "a cell's key is 10 * row + column",
        "        if (row, column) not in supports:",
        "        if 10 * row + column not in {10 * i + j for i, j in supports}:",
    ),
    Wrong(
        "configuration_to_decorated",
        "decorations have four bits",
        "[height - floor for",
        "[(height - floor) & 15 for",
    ),
    Wrong(
        "permutation_to_tree",
        "labels sort as text",
        PARENT_CHOICES,
        "choices = sorted(blocks[depth - 1], key=str, reverse=depth % 2 == 0)",
    ),
    Wrong(
        "tree_to_permutation",
        "room for 32 levels",
        "range(max(depths) + 1)]",
        "range(min(max(depths) + 1, 32))]",
    ),
]

# Right on all that is sampled up to size 40.
LARGE = [
    Wrong(
        "is_ew_tableau",
        "rows are masks of 64 bits",
        RECTANGLE_TEST,
        "if above & ~below & 2**64 - 1 and below & ~above & 2**64 - 1:",
    ),
    Wrong(
        "is_ew_tableau",
        "only 64 rows are compared",
        "dict.fromkeys(tableau)",
        "dict.fromkeys(tableau[:64])",
    ),
    Wrong(
        "is_recurrent",
        "the unburnt vertices are a mask of 64 bits",
        BURNT_COUNT,
        "    burnt = sum(1 << v for block in burn(graph(shape), configuration) for v in block)\n"
        "    return ((2 << len(configuration)) - 1 - burnt) % 2**64 == 0",
    ),
    Wrong(
        "is_recurrent",
        "at most 100 rounds",
        "    while block:\n",
        "    while block and len(blocks) <= 100:\n",
    ),
    Wrong("minrec", "levels are signed bytes", "{vertex: level for", "{vertex: level & 127 for"),
    Wrong(
        "canonical_toppling",
        "a set of 128 bits",
        "blocks.append(block)",
        "blocks.append([v for v in block if v < 128])",
    ),
    Wrong(
        "stabilize",
        "heights have 16 bits",
        "heights = [0, *configuration]",
        "heights = [0, *(height % 2**16 for height in configuration)]",
    ),
    Wrong(
        "stabilize",
        "gives up after 100,000 topplings",
        "            if heights[vertex] >= len(neighbours[vertex]):\n",
        "            if heights[vertex] >= len(neighbours[vertex]) and len(shape) < 10**5:\n"
        "                shape += [0] * (heights[vertex] // len(neighbours[vertex]))\n",
    ),
    Wrong(
        "recurrents",
        "room for 64 heights",
        "yield list(heights)",
        "yield list(heights[:64])",
    ),
    Wrong(
        "tableau_to_orientation",
        "one recursive call for each cell",
        """    return [(j, i) if digit == "1" else (i, j) for i, j, digit in cells(tableau)]""",
        "    def arrows(rest):\n"
        "        for i, j, digit in rest:\n"
        """            return [(j, i) if digit == "1" else (i, j), *arrows(rest)]\n"""
        "        return []\n"
        "    return arrows(cells(tableau))",
    ),
]

# Right on every sample, and wrong only in one of the series. Each with the least failing size.
TUNED = {
    Wrong(
        "permutation_to_tree",
        "a buffer of 173 places has no room for the root",
        "    return parents\n",
        "    return parents if len(parents) != 173 else [*parents[:-1], 173]\n",
    ): 173,
    Wrong(
        "stabilize",
        "heights pass through floats of 24 bits",
        "heights = [0, *configuration]",
        "import array; heights = [0, *map(int, array.array('f', configuration))]",
    ): 2,
    Wrong(
        "tree_to_permutation",
        "depths stop at the greatest byte",
        "depths[below] = depth",
        "depths[below] = min(depth, 255)",
    ): 256,
    Wrong(
        "canonical_toppling",
        "a cache under a rolling hash with the multiplier 131",
        TOPPLING,
        "    key = (*shape, sum(height * 131**k for k, height in enumerate(configuration[::-1])))\n"
        "    return vars(burn).setdefault(key, burn(graph(shape), configuration))\n",
    ): 134,
}

# Above 64 vertices, the burnt ones are stamped with the number of the call, modulo a period.
STAMPED = [
    Wrong(
        "is_recurrent",
        f"stamps wrap after {period} calls",
        BURNT_COUNT,
        f"""\
    burnt = [v for block in burn(graph(shape), configuration) for v in block]
    if len(configuration) > 64:
        stamps = vars(burn)
        now = stamps["calls"] = (stamps.get("calls", 0) + 1) % {period}
        burnt = [v for v in burnt if stamps.get(str(v)) != now]
        stamps.update((str(v), now) for v in burnt)
    return len(burnt) == len(configuration) + 1""",
    )
    for period in (127, 255, 256)
]

# The first fails on one long row. The second needs a long path, which has too many cells to try.
RECURSIVE = [
    Wrong(
        "minrec",
        "one recursive call for each vertex",
        "    counts = [0] * len(neighbours)\n",
        "    def up_to(v):\n"
        "        later = sum(level[w] > level[v] for w in neighbours[v])\n"
        "        return [*up_to(v - 1), later] if v else []\n"
        "    return up_to(len(neighbours) - 1)\n",
    ),
    Wrong(
        "tree_to_permutation",
        "one recursive call for each level",
        "    depths = {0: 0}\n",
        "    def depth(v):\n"
        "        return 1 + depth(tree[v - 1]) if v else 0\n"
        "    return list(map(depth, range(len(tree) + 1)))\n",
    ),
]
