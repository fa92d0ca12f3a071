"""Prints the median seconds of a repeated call: calls.py MODEL_STRING CASES.csv"""

import statistics
import sys
import timeit
from importlib.util import find_spec

import pandas as pd

import ddnet

frame = pd.read_csv(sys.argv[2], dtype="category", keep_default_na=False)
fit = ddnet.fit if find_spec("pgmpy") else ddnet.cells
print(statistics.median(timeit.repeat(lambda: fit(sys.argv[1], frame), number=1, repeat=100)[50:]))
