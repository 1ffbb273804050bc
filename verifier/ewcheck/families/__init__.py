"""The families of objects on a shape, as the solver and the reference list them."""
