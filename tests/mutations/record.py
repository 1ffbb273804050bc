"""Rewrites leads.json. Run `python -m mutations.record` in tests/ when these tests grow slow."""

import json

from mutations import test_formula_mutants as formulas
from mutations import test_reference_mutants as reference
from mutations.installing import FORMULAS, REFERENCE, bounded_loops
from mutations.judging import LEADS_FILE, formulas_remembered

if __name__ == "__main__":
    found = [formulas.catches_in(module) for module in FORMULAS]
    with bounded_loops(), formulas_remembered():
        found += map(reference.catches_in, REFERENCE)
    leads = {}
    for mutant, catch in (item for catches in found for item in catches.items()):
        if catch:
            leads.setdefault(f"{mutant.module}.{mutant.function}", {})[str(catch.trial)] = None
    lines = [f' "{name}": {json.dumps(list(trials))}' for name, trials in leads.items()]
    LEADS_FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
