"""What the commands and the library do, from a request to its answer."""
