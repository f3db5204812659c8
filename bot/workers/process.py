"""A worker process: one JSON request a line on standard input, and two lines back for each.

The first says that it has the request, so that the pool knows whether to blame a death on the task.
It ends when its input does, so a bot that is killed leaves no worker behind.
"""

import faulthandler
import gc
import json
import os
import pkgutil
import signal
import sys
import traceback
from collections.abc import Callable
from typing import Any, TextIO

_WARM_UP = {"text": "Ada has 2 pens. She buys 3 more pens. How many pens does she have now?"}
_GRACE_SECONDS = 5


def serve(tasks_name: str, deadline: float, responses: TextIO) -> None:
    def respond(line: str) -> None:
        print(line, file=responses, flush=True)

    try:
        tasks: dict[str, Callable[[Any], Any]] = pkgutil.resolve_name(tasks_name)
        first = tasks["solve"](_WARM_UP)
        if first["reason"] == "error":
            raise RuntimeError("".join(first["trace"].strip().splitlines()[-1:]))
    except Exception as error:
        respond(json.dumps({"error": str(error) or repr(error)}))
        return
    gc.freeze()  # The models stay for good, so the collector need not keep walking them.
    respond("{}")
    for line in sys.stdin:
        respond("{}")
        request = json.loads(line)
        # The pool kills a late worker. This covers a hang that outlives the pool.
        faulthandler.dump_traceback_later(deadline + _GRACE_SECONDS, exit=True)
        try:
            response = json.dumps({"result": tasks[request["task"]](request["payload"])})
        except Exception:
            response = json.dumps({"error": traceback.format_exc()})
        faulthandler.cancel_dump_traceback_later()
        respond(response)


def main() -> None:
    # A service manager may signal the whole group, and the bot still needs us while it drains.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    responses = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # A stray print must not pass for a response.
    try:
        serve(sys.argv[1], float(sys.argv[2]), responses)
    except BrokenPipeError:
        os._exit(0)


if __name__ == "__main__":
    main()
