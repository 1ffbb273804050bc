"""The mathematics, grouped as the paper is. Nothing here is trusted: a wrong lemma is not proved.

To find the proof of a claim, look it up in `chains` or `sequence_chains`, which name its lemmas.
"""
