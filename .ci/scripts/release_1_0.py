"""A program for 1.0.0, which had no package: it runs the command, and reads what that prints.

Of the 144 women in first class, 140 survived.
"""

import csv
import io
import json
import os
import subprocess
import sys


def ddnet(command: str, *words: str) -> str:
    fit = [*sys.argv[1:], "--weight", "Freq", "--method", "mle"]
    return subprocess.check_output([os.environ["DDNET"], command, *fit, *words], text=True)


WOMEN = ["1st", "Female", "Adult"]
table = json.loads(ddnet("fit", "-o", "-"))["variables"][3]["table"]
assert [row["counts"] for row in table if row["given"] == WOMEN] == [[4, 140]]

cells = csv.DictReader(io.StringIO(ddnet("fit", "-o", "-", "--format", "csv")))
assert [float(cell["estimate"]) for cell in cells if float(cell["count"]) == 140] == [140 / 144]

given = [f"--given={name}={state}" for name, state in zip(["Class", "Sex", "Age"], WOMEN)]
answer = json.loads(ddnet("query", "--target", "Survived", "--json", *given))["states"][1]
assert answer["lower"] < 140 / 144 < answer["upper"]
assert abs(answer["probability"] - 140 / 144) < 1e-12
