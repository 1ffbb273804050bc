"""`model-count`: an exact model counter counts the objects, and lists none."""
