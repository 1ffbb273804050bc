"""The mathematics, one topic a file. Nothing here is trusted: a wrong lemma is not proved."""
