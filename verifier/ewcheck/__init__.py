"""Check the classification of recurrent sandpile configurations on Ferrers graphs."""

__version__ = "0.1.0"
