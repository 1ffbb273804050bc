"""Chains of lemmas. Z3 proves them for every size, and they guide the SAT solver at one size.

Only `facts` and `kernel` are trusted. A wrong lemma can only fail to be proved.
"""
