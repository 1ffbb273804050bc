"""The inputs of a validation: listed, sampled and shrunk."""
