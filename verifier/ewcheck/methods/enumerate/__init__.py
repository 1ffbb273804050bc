"""`enumerate`: the solver lists the objects, and the reference checks each."""
