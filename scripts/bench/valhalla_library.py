"""Times Valhalla's library in a Python of its own, since it needs 3.12. Reads and writes JSON lines."""

import json
import sys
import time

import valhalla

if __name__ == "__main__":
    actor = valhalla.Actor(sys.argv[1])
    for line in sys.stdin:
        service, requests = json.loads(line)
        answers, begun = [], time.perf_counter()
        for request in requests:
            try:
                answers.append(getattr(actor, service)(request))
            except RuntimeError:
                answers.append(None)
        print(json.dumps([time.perf_counter() - begun, answers]), flush=True)
