"""The search for a proof of a user's formula. Nothing here is trusted: it only proposes lemmas."""
