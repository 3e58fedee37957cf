"""Runs in gilp's own environment. Reads a problem a line, and prints its milliseconds to HTML."""

import json
import sys
import time

import gilp

for line in sys.stdin:
    a, b, c = json.loads(line)
    start = time.perf_counter()
    figure = gilp.simplex_visual(gilp.LP(a, b, c), rule="dantzig", lp_form="tableau")
    # Our page links to plotly.js too, so gilp is spared copying it in.
    figure.to_html(include_plotlyjs="directory")
    print(1000 * (time.perf_counter() - start), flush=True)
