"""One formula, which is proved for every size.

ewcheck verify --conjectures examples/conjectures/first.py --method prove
"""

from ewcheck import conjecture
from ewcheck.formulas import SINK, every_cell


@conjecture.formula("recurrent")
def no_empty_edge(configuration):
    return every_cell(lambda i, j: (i == SINK) | (configuration(i) + configuration(j) >= 1))
