"""Small implementations whose `stabilize` misbehaves on one input, as modules and as programs."""

import shlex
import sys
from textwrap import indent

from validation.wrong_implementations import EXAMPLES

TRIGGER = {"shape": [2], "configuration": [0, 1]}
TRIGGER_TEXT = "shape [2], configuration [0,1]"
QUICK = {"max_size": 2, "sample_size": 0, "jobs": 1}

_HEAD = f"""\
import itertools, json, os, signal, subprocess, sys, time
sys.dont_write_bytecode = True
sys.path.insert(0, {str(EXAMPLES)!r})
import right
from right import is_recurrent, minrec
"""

_MODULE = """
def stabilize(shape, configuration):
    result = right.stabilize(shape, configuration)
    if (shape, configuration) == ([2], [0, 1]):
{}
    return result
"""

_PROGRAM = """
def send(line):
    print(line, flush=True)

for line in sys.stdin:
    request = json.loads(line)
    if request["function"] == "functions":
        reply = {{"id": request["id"], "result": ["is_recurrent", "stabilize", "minrec"]}}
    else:
        result = getattr(right, request["function"])(*request["args"])
        reply = {{"id": request["id"], "result": result}}
    if (request["function"], request["args"]) == ("stabilize", [[2], [0, 1]]):
{}
    send(json.dumps(reply))
"""


def python_module(folder, misbehaviour):
    path = folder / "mine.py"
    path.write_text(_HEAD + _MODULE.format(indent(misbehaviour, " " * 8)), encoding="utf-8")
    return {"target": str(path)}


def protocol_program(folder, misbehaviour):
    path = folder / "my program.py"
    path.write_text(_HEAD + _PROGRAM.format(indent(misbehaviour, " " * 8)), encoding="utf-8")
    return {"command": shlex.join([sys.executable, str(path)])}
