"""Expected values are sample proportions, or closed forms of K2, worked out from the frames."""

from __future__ import annotations

import os
import re
import tempfile
import unittest
from pathlib import Path

import numpy as np
import pandas as pd
from trial import FRAME, MODEL, estimates

import ddnet
from ddnet import _options, _process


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

    def test_a_likelihood_is_matched_by_name(self) -> None:
        # P(low) = (0.75 * 0.9 + 0.25 * 0.1) / 1, since the doses are equally common.
        for frame in (FRAME, FRAME.astype({"cured": float})):
            for soft in ([0.1, 0.9], {1: 0.9, 0: 0.1}, pd.Series({1: 0.9, 0: 0.1})):
                answer = ddnet.query(MODEL, frame, "dose", likelihood={"cured": soft}, method="mle")
                self.assertAlmostEqual(0.7, answer.loc["low", "probability"])
        with self.assertRaisesRegex(ddnet.DdnetError, "one number for each"):
            ddnet.query(MODEL, FRAME, "dose", likelihood={"cured": {1: 0.9, 2: 0.1}})

    def test_shares_and_the_ends_of_arcs_are_matched_by_name(self) -> None:
        def fitted(structure: object, pi: object) -> pd.DataFrame:
            return ddnet.cells(structure, FRAME, method="ol", pi=pi)

        backwards = pd.DataFrame({"to": ["cured"], "from": ["dose"]})
        named = {"own": 0.7, "shared": 0.1, "parents": 0.2}
        self.assertTrue(fitted(MODEL, (0.1, 0.2, 0.7)).equals(fitted(backwards, named)))

    def test_remarks_name_keywords(self) -> None:
        with self.assertWarnsRegex(ddnet.DdnetWarning, "add weight='n'$") as caught:
            ddnet.cells(MODEL, FRAME.assign(n=1))
        self.assertEqual(__file__, caught.filename)
        for named in ({"ess": 2}, {"method": "none"}, {"latent": {"dose": 3}}):
            with self.assertRaisesRegex(ddnet.DdnetError, next(iter(named))) as refused:
                ddnet.cells(MODEL, FRAME, **named)
            self.assertNotIn("--", str(refused.exception))

    def test_notes_arrive(self) -> None:
        with self.assertLogs("ddnet") as logs:
            ddnet.cells(MODEL, FRAME.rename(columns={"dose": "Dose"}))
        self.assertIn("'Dose' is the variable 'dose'", logs.output[0])
        with self.assertWarnsRegex(ddnet.DdnetWarning, "biased"):
            ddnet.cells(MODEL, FRAME.assign(cured=[1, 1, None, 0, None, 0, 0, 0]))

    def test_every_flag_has_a_keyword(self) -> None:
        of_files = "output format json no_header columns separator encoding sheet quiet help debug"
        arguments = "top tables_only versus ahead as_is learn report start ignore"
        keywords = {*_options.LearnOptions.__annotations__, *ddnet.Evidence.__annotations__}
        for command in "fit learn query sensitivity predict score arcs validate".split():
            printed = _process.ask([command, "--help-all"])["output"]
            flags = re.findall(r"(?m)^ {2,6}(?:-\w, )?--([a-z-]+)", printed)
            self.assertTrue(flags)
            unnamed = {flag.replace("-", "_") for flag in flags} - keywords
            self.assertEqual(set(), unnamed - {*of_files.split(), *arguments.split()})
