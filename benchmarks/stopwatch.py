"""`stopwatch.py RESULT LIMIT COMMAND...` writes seconds, peak kilobytes and exit status to RESULT.

It is a small process of its own, since Linux counts the memory of a parent into the peak of its child.
"""

import os
import signal
import subprocess
import sys
import threading
import time

result, limit, *command = sys.argv[1:]
start = time.perf_counter()
process = subprocess.Popen(command, process_group=0)
(timer := threading.Timer(float(limit), os.killpg, (process.pid, signal.SIGKILL))).start()
try:
    _, status, usage = os.wait4(process.pid, 0)
except KeyboardInterrupt:
    os.killpg(process.pid, signal.SIGKILL)
    raise
finally:
    timer.cancel()
seconds, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
with open(result, "w") as file:
    print(seconds, usage.ru_maxrss, process.returncode, file=file)
