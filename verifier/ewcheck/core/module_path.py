"""`python -m ewcheck` puts the working folder first on the module path; this takes it off.

A `random.py` of the user's would otherwise stand in for Python's own. The package imports this
module before any other, and it imports nothing that Python has not loaded already.
"""

import os
import sys

# While Python looks for the module after -m, the arguments that follow it are all of `argv[1:]`.
_is_command = sys.argv[:1] == ["-m"] and sys.orig_argv[-len(sys.argv)] in ("ewcheck", "-mewcheck")
if _is_command and not sys.flags.safe_path:
    _folder = sys.path.pop(0)
    # Workers must find a copy of ewcheck that is there without being installed.
    if __file__.startswith(os.path.join(_folder, "ewcheck", "")):
        sys.path.append(_folder)
