"""The child process in which other people's code runs."""
