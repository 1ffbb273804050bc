"""Three conjectures that are made in a loop. The first is false from size 4, the others later.

ewcheck verify --conjectures examples/conjectures/loop.py
"""

from ewcheck import conjecture

for k in (1, 2, 3):

    def bound(decoration, k=k):  # Without k=k, all three would check k = 3.
        return sum(decoration) <= k

    bound.__name__ = f"at_most_{k}_grains"
    conjecture.every("permutations")(bound)
