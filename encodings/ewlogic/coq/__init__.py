"""Statements and proofs as Coq files. No proof is trusted, and a reader checks the statements.

Z3 finds the instances that a lemma needs (`instances`). They become clauses (`clauses`), which a
SAT solver refutes with the help of arithmetic lemmas (`refutation`). `lemmas` writes that as a
proof term. `document` puts one file together, and `project` a library, with the results on plain
lists from `lists/`. `grammar` reads a stored proof, and accepts only what the others write.
"""
