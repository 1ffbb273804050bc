"""Section 4: cornersupports, and the decorations of recurrent configurations."""
