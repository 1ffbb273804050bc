"""Statements and proofs as Coq files. Nothing here is trusted: a reader checks the statements.

Z3 finds the instances that a lemma needs (`instances`). They become clauses (`clauses`), which a
SAT solver refutes with the help of arithmetic lemmas (`refutation`). `lemmas` writes that as a
proof term, and `document` puts a file together.
"""
