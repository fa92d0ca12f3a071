"""Expected values are sample proportions, or closed forms of K2, worked out from the frames."""

from __future__ import annotations

import multiprocessing
import os
import signal
import tempfile
import threading
import unittest
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import ddnet
from ddnet import _process

DOSE = pd.Categorical(["low"] * 4 + ["high"] * 4, ["low", "high"], ordered=True)
FRAME = pd.DataFrame({"dose": DOSE, "cured": [1, 1, 1, 0, 1, 0, 0, 0]})
MODEL = "[dose][cured|dose]"


def estimates(_: object = None, **named: Any) -> list[float]:
    return list(ddnet.cells(MODEL, FRAME, method="mle", **named)["estimate"][2:])


def process_id() -> int:
    assert _process._batch
    return _process._batch.process.pid


class FunctionsTest(unittest.TestCase):
    def test_a_model_string_and_edges_agree(self) -> None:
        self.assertEqual([0.25, 0.75, 0.75, 0.25], estimates())
        self.assertTrue(ddnet.cells(MODEL, FRAME).equals(ddnet.cells([("dose", "cured")], FRAME)))

    def test_awkward_states_stay_apart(self) -> None:
        for states in (["a", " a", "A", "=1"], ["#1", "#0", "x,y", 'q"']):
            frame = pd.DataFrame({"x": pd.Categorical(np.repeat(states, [1, 2, 3, 4]), states)})
            self.assertEqual([1, 2, 3, 4], list(ddnet.cells("[x]", frame)["count"]))

    def test_an_ordered_categorical_gives_a_sign_its_order(self) -> None:
        np.testing.assert_allclose([0.5] * 4, estimates(raises=[("dose", "cured")]))

    def test_a_query_compares(self) -> None:
        answer = ddnet.query(
            MODEL, FRAME, "cured", do={"dose": "low"}, versus={"dose": "high"}, method="k2"
        )
        self.assertAlmostEqual(4 / 6 - 2 / 6, answer.loc[1, "difference"])
        self.assertLess(answer.loc[1, "ratio_lower"], 2)
        joint = ddnet.query(MODEL, FRAME, ["dose", "cured"], method="mle")
        self.assertAlmostEqual(3 / 8, joint.loc[("high", 0), "probability"])

    def test_pages_land_in_the_current_folder(self) -> None:
        start = os.getcwd()
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            self.addCleanup(os.chdir, start)
            ddnet.report(MODEL, FRAME, "fit.html")
            result = ddnet.validate(MODEL, pd.concat([FRAME] * 50), "cured", report="tested.html")
            self.assertEqual(2, len(list(Path(folder).glob("*.html"))))
        self.assertAlmostEqual(0.25, result["targets"][0]["error"])

    def test_a_misspelt_option_is_refused(self) -> None:
        self.assertRaisesRegex(TypeError, "levle", estimates, levle=0.5)


class ProcessTest(unittest.TestCase):
    def test_it_is_kept_and_replaced_if_it_dies(self) -> None:
        expected, first = estimates(), process_id()
        self.assertEqual((expected, first), (estimates(), process_id()))
        os.kill(first, signal.SIGKILL)
        self.assertEqual(expected, estimates())
        second = process_id()
        ddnet.stop()
        self.assertRaises(ProcessLookupError, os.kill, second, 0)

    def test_an_interrupt_ends_a_command_that_waits(self) -> None:
        expected = estimates()
        with tempfile.TemporaryDirectory() as folder:
            os.mkfifo(pipe := Path(folder, "priors"))
            threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
            signal.signal(signal.SIGINT, signal.default_int_handler)
            self.assertRaises(KeyboardInterrupt, estimates, prior=pipe)
        self.assertEqual(expected, estimates())

    def test_forked_workers_have_their_own(self) -> None:
        expected, own = estimates(), process_id()
        with multiprocessing.get_context("fork").Pool(2) as pool:
            self.assertEqual([expected] * 6, pool.map(estimates, range(6)))
        self.assertEqual((expected, own), (estimates(), process_id()))


@unittest.skipUnless(find_spec("pgmpy"), "pgmpy is not installed")
class PgmpyTest(unittest.TestCase):
    def test_a_model_takes_the_estimator(self) -> None:
        model = ddnet.fit(MODEL, FRAME)
        model.fit(FRAME, estimator=ddnet.estimator(method="k2"))
        self.assertTrue(model.check_model())
        self.assertAlmostEqual(4 / 6, model.get_cpds("cured").get_value(cured=1, dose="low"))

    def test_an_update_starts_from_the_models_tables(self) -> None:
        expert = ddnet.fit(MODEL, FRAME, method="mle")
        updated = ddnet.fit(expert, FRAME[3:4], update=3, method="ol", pi=(0, 0, 1))
        self.assertAlmostEqual(2.25 / 4, updated.get_cpds("cured").get_value(cured=1, dose="low"))
        self.assertAlmostEqual(0.25, updated.get_cpds("cured").get_value(cured=1, dose="high"))

    def test_latent_variables_are_honoured(self) -> None:
        model = ddnet.fit(MODEL, FRAME)
        model.latents = {"dose"}
        with self.assertWarns(ddnet.DdnetWarning):
            self.assertTrue(ddnet.fit(model, FRAME[["cured"]]).check_model())
