"""Running units of work in killable processes, here or on a cluster, and remembering them."""
