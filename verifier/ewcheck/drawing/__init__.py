"""Pictures of the paper's objects. A figure lays itself out once, for both SVG and TikZ."""
