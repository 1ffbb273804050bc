"""Starting an implementation in a child process, and calling it."""
