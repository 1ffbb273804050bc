"""`coq`: the proof for every size, checked by Coq's kernel against a readable statement."""
