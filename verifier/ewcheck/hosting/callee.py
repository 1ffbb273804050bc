"""A script that makes the calls of a `Host`.

A call is two lines. The first holds the pickled function and arguments, and reading it imports our
own code; the second runs it. So a time limit need cover the second alone. Replies are JSON.
"""

import gc
import os
import pickle
from binascii import a2b_base64
from collections.abc import Callable
from json import dumps
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.core.shortages import shortage
from ewcheck.hosting.errors import cause
from ewcheck.hosting.guest import serve

_pending: list[tuple[Callable[..., Any], tuple[Any, ...]]] = []


def _answer(line: bytes) -> str:
    try:
        if _pending:
            function, arguments = _pending.pop()
            return dumps({"result": function(*arguments)})
        _pending.append(pickle.loads(a2b_base64(line)))
        return dumps({"result": None})
    except InputError as error:
        return dumps({"refusal": str(error)})
    except BaseException as error:
        return dumps({"failure": shortage(error) or f"the worker failed with {cause(error)}"})


if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    # By default, a tenth of a listing's time goes on searching its tuples for cycles.
    gc.set_threshold(50_000)
    serve(_answer)
