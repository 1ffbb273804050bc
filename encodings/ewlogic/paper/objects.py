"""The unknowns of which the families and the claims speak."""

from ewlogic.logic.functions import Numbers, Relation, Vertices, unknown

T: Relation = unknown("tableau", Relation)
C: Numbers = unknown("configuration", Numbers)
A: Numbers = unknown("decoration", Numbers)
P: Relation = unknown("permutation", Relation)
PARENT: Relation = unknown("tree", Relation)
SUBSET: Vertices = unknown("subset", Vertices)
# A burning order of C.
ORDER: Relation = unknown("order", Relation)

# A second object of each kind, for "injective", "least" and claims about pairs.
T2: Relation = unknown("other_tableau", Relation)
C2: Numbers = unknown("other_configuration", Numbers)
A2: Numbers = unknown("other_decoration", Numbers)
P2: Relation = unknown("other_permutation", Relation)
PARENT2: Relation = unknown("other_tree", Relation)
SUBSET2: Vertices = unknown("other_subset", Vertices)
ORDER2: Relation = unknown("other_order", Relation)

# Any numbering of blocks.
BLOCKS: Numbers = unknown("blocks", Numbers)
ARROW: Relation = unknown("orientation", Relation)
SENDS: Relation = unknown("excedance_permutation", Relation)
SEARCH_TREE: Relation = unknown("search_tree", Relation)
