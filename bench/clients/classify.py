"""Prints the error rates of 'ddnet learn --target' and of logistic regression.

classify.py LAUNCHER FOLDER, where each NAME.csv has a NAME.bif.gz whose root is the class.
"""

import gzip
import io
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd
from sklearn.linear_model import LogisticRegression

BATCH = subprocess.Popen(
    [sys.argv[1], "batch"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
)


def ddnet(*words: object) -> str:
    assert BATCH.stdin and BATCH.stdout
    print(json.dumps([str(word) for word in words]), file=BATCH.stdin, flush=True)
    answer = json.loads(BATCH.stdout.readline())
    if answer["status"]:
        sys.exit(answer["messages"])
    return str(answer["output"])


def errors(network: Path, scratch: Path) -> list[float]:
    """Learns from half of the cases, or 500, and tests on the rest."""
    target = re.findall(r"probability \( (\S+) \)", gzip.decompress(network.read_bytes()).decode())[
        0
    ]
    cases = pd.read_csv(str(network).replace(".bif.gz", ".csv"), dtype=str, keep_default_na=False)
    cases = cases[cases[target] != ""].sample(frac=1, random_state=1)
    cases = cases.map(lambda cell: cell and f"s{cell.encode().hex()}")
    size = min(500, len(cases) // 2)
    truth = cases[target][size:].to_numpy()
    training, test, fit = (scratch / name for name in ("training.csv", "test.csv", "fit.json"))
    cases[:size].to_csv(training, index=False)
    cases[size:].to_csv(test, index=False)
    ddnet("learn", training, "--target", target, "-o", fit)
    predicted = pd.read_csv(
        io.StringIO(ddnet("predict", fit, test, "--target", target, "--unknown", "missing"))
    )
    indicators = pd.get_dummies(cases.drop(columns=target))
    logistic = LogisticRegression(max_iter=1000).fit(indicators[:size], cases[target][:size])
    guesses = (predicted.iloc[:, 1].to_numpy(), logistic.predict(indicators[size:]))
    return [float((guess != truth).mean()) for guess in guesses]


with tempfile.TemporaryDirectory() as folder:
    networks = sorted(Path(sys.argv[2]).glob("*.bif.gz"))
    rates = {network.name.split(".")[0]: errors(network, Path(folder)) for network in networks}
table = pd.DataFrame(rates, index=["ddnet", "logistic"]).T
print(pd.concat([table, table.mean().to_frame("mean").T]).round(3))
BATCH.communicate()
