"""300 students on 300 different problems, each asking for a step every second.

    python -m benchmarks.lecture [seconds]

The server has two processes, and shares the machine with this script. The students open their pages
over ten seconds. Each then keeps a connection and a steady beat, as a browser would, and goes round
the steps of the problem. A wait counts from when its request was due, so a slow server cannot thin the load.
The server keeps the steps that it has shown, so the rows marked "new" vary the address to defeat that.
"""

import asyncio
import random
import re
import sys
import time
from collections import defaultdict

from benchmarks.common import address, homework, percentile, serving
from solver import parse, solve

ARRIVAL = 10
# The students, their problems' numbers of variables, and whether each step is a new one to the server.
CLASSES = (300, (2,), False), (300, (2, 3, 4), False), (150, (2, 3, 4), True), (300, (2,), True)


async def fetch(reader, writer, url, is_partial):
    """Bare HTTP: a full client would take as much of the processor as the server does."""
    partial = "X-Partial: 1\r\n" * is_partial
    writer.write(f"GET {url} HTTP/1.1\r\nHost: localhost\r\nAccept-Encoding: gzip\r\n{partial}\r\n".encode())
    head = await reader.readuntil(b"\r\n\r\n")
    await reader.readexactly(int(re.search(rb"content-length: (\d+)", head)[1]))
    return head.startswith(b"HTTP/1.1 200")


async def student(port, urls, arrival, waits):
    await asyncio.sleep(arrival - time.monotonic())
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    for beat, url in enumerate(urls):
        await asyncio.sleep(arrival + beat - time.monotonic())
        try:
            is_right = await asyncio.wait_for(fetch(reader, writer, url, beat > 0), 10)
        except (OSError, EOFError):
            is_right = False
        waits["error" if not is_right else "step" if beat else "page"].append(
            1000 * (time.monotonic() - arrival - beat)
        )
        if not is_right:
            break
    writer.close()


async def lecture(server, plans):
    rng, start, waits, peak = random.Random(1), time.monotonic(), defaultdict(list), 0
    everyone = asyncio.gather(
        *(student(server.port, urls, start + rng.uniform(0, ARRIVAL), waits) for urls in plans)
    )
    while not (await asyncio.wait([everyone], timeout=1))[0]:
        peak = max(peak, server.megabytes())
    everyone.result()
    return waits, peak


def plan(text, seconds, is_new):
    count = len(solve(parse(text)).steps)
    return [f"{address('/solve', text)}&step={k % count}" + f"&beat={k}" * is_new for k in range(seconds + 1)]


def main(seconds=15):
    print(f"{'students':9}{'variables':11}{'steps':10}{'p50, ms':>8}{'p95':>6}{'p99':>6}", end="")
    print(f"{'first page p95':>16}{'errors':>8}{'MB':>6}{'CPU a request, ms':>19}  target")
    for students, sizes, is_new in CLASSES:
        texts = {text for size in sizes for text in homework(students // len(sizes), size)}
        assert len(texts) == students
        plans = [plan(text, seconds, is_new) for text in sorted(texts)]
        random.Random(1).shuffle(plans)
        with serving(workers=2) as server:
            before = server.seconds()
            waits, peak = asyncio.run(lecture(server, plans))
            cost = 1000 * (server.seconds() - before) / sum(map(len, waits.values()))
        p50, p95, p99 = (percentile(waits["step"], share) for share in (0.5, 0.95, 0.99))
        holds = p95 < 100 and not waits["error"] and peak < 500
        print(f"{students:<9}{', '.join(map(str, sizes)):11}{'new' if is_new else 'repeated':10}", end="")
        print(f"{p50:8.0f}{p95:6.0f}{p99:6.0f}{percentile(waits['page'], 0.95):16.0f}", end="")
        print(f"{len(waits['error']):8}{peak:6.0f}{cost:19.1f}  {'met' if holds else 'NOT MET'}")
    print("Target: p95 under 100 ms, no errors, under 500 MB.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
