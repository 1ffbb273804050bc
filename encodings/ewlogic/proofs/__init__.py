"""Proofs for every size: the kernel, the general facts, and the calls to Z3."""
