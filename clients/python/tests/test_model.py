"""Expected values are sample proportions, closed forms of K2, or a fit of all the cases at once."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import tempfile
import unittest
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from trial import FRAME, MODEL

import ddnet

MANY = pd.concat([FRAME] * 50, ignore_index=True)


def cured(model: ddnet.Model) -> float:
    return float(model.query("cured", given={"dose": "low"}).loc[1, "probability"])


class ModelTest(unittest.TestCase):
    def setUp(self) -> None:
        self.model = ddnet.model(MODEL, FRAME, method="k2")
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_it_keeps_its_method_and_signs(self) -> None:
        self.assertAlmostEqual(4 / 6, cured(self.model))
        signed = ddnet.model(MODEL, FRAME, method="mle", raises=[("dose", "cured")])
        self.assertAlmostEqual(0.5, cured(signed))
        with self.assertWarnsRegex(ddnet.DdnetWarning, "fitted again"):
            refitted = ddnet.query(signed, FRAME, "cured", given={"dose": "low"})
        self.assertAlmostEqual(0.5, refitted.loc[1, "probability"])

    def test_it_keeps_what_em_found(self) -> None:
        gappy = MANY.assign(dose=MANY.dose.mask((MANY.cured == 1) & (MANY.index % 3 == 0)))
        asked = ddnet.query(MODEL, gappy, "cured", given={"dose": "low"}, missing="em")
        kept = ddnet.model(MODEL, gappy, missing="em").query("cured", given={"dose": "low"})
        pd.testing.assert_frame_equal(asked, kept)

    def test_a_pickle_answers_in_a_new_process(self) -> None:
        code = "import pickle, sys; m = pickle.load(sys.stdin.buffer); print(m.query('cured'))"
        paths = os.pathsep.join(map(os.path.abspath, sys.path))
        printed = subprocess.check_output(
            [sys.executable, "-c", code],
            input=pickle.dumps(self.model),
            env={**os.environ, "PYTHONPATH": paths},
        )
        self.assertEqual(f"{self.model.query('cured')}\n", printed.decode())

    def test_files_keep_the_fit_or_the_tables(self) -> None:
        for name in ("fit.json", "fit.bif"):
            self.model.save(self.folder / name)
            opened = ddnet.load(self.folder / name)
            np.testing.assert_allclose(self.model.cells().estimate, opened.cells().estimate)
            self.assertEqual(name == "fit.json", "lower" in opened.query("cured"))
            self.assertEqual([1] * 4 + [0] * 4, list(opened.predict(FRAME, "cured")))
        self.model.report(self.folder / "fit.html")
        self.assertIn("cured", (self.folder / "fit.html").read_text())

    def test_predictions_take_gaps_and_numbers_and_keep_the_index(self) -> None:
        cases = FRAME.assign(dose=[1, 2, 3, 4, 5.5, 6, 7, 8])
        model = ddnet.model(MODEL, cases, method="k2", cuts={"dose": [4.5]}, na=-9)
        new = pd.DataFrame({"dose": [0.3, None, 99, -9], "cured": "?!"}, index=list("pqpr"))
        chances = model.predict_proba(new, "cured")
        np.testing.assert_allclose([4 / 6, 0.5, 2 / 6, 0.5], chances[1])
        self.assertEqual(list("pqpr"), list(chances.index))
        self.assertEqual({"p": 0}, model.predict(new[2:3], "cured").to_dict())
        bounds = model.predict_proba(new, "cured", level=0.8).iloc[0].unstack(0)
        asked = model.query("cured", given={"dose": 0.3}, level=0.8)
        np.testing.assert_allclose(asked, bounds[asked.columns])

    def test_an_impossible_case_has_no_prediction(self) -> None:
        sure = ddnet.model(MODEL, FRAME[:4], method="mle")
        with self.assertWarnsRegex(ddnet.DdnetWarning, "impossible"):
            self.assertEqual([1, None], list(sure.predict(FRAME[3:5], "cured")))

    def test_scores_name_the_surprise(self) -> None:
        row = self.model.score(FRAME[3:4]).loc[3]
        self.assertAlmostEqual(np.log(0.5 * 2 / 6), row.log_probability)
        self.assertIn(tuple(row[["state", "expected"]]), [("low", "high"), (0, 1)])

    def test_validation_tests_the_training(self) -> None:
        flipped = MANY.assign(cured=1 - MANY.cured)
        for as_is, error in ((None, 0.75), (False, 0.25)):
            scores = self.model.validate(flipped, "cured", as_is=as_is)["scores"]
            self.assertAlmostEqual(error, scores.set_index("score").loc["error", "value"])

    def test_more_cases_give_what_all_give_at_once(self) -> None:
        cases = FRAME.assign(n=range(1, 9))
        whole = ddnet.model(MODEL, cases, weight="n", method="bdeu", ess=7, level=0.5)
        first = ddnet.model(MODEL, cases[::2], weight="n", method="bdeu", ess=7, level=0.5)
        twice = first.update(cases[1::4]).update(cases[3::4])
        pd.testing.assert_frame_equal(whole.cells(), twice.cells())
        self.assertAlmostEqual(0.75, cured(self.model.update(method="mle")))

    def test_more_cases_keep_the_rule_for_gaps_or_say_so(self) -> None:
        gappy = MANY.assign(dose=MANY.dose.mask(MANY.index % 10 == 0))
        with self.assertWarnsRegex(ddnet.DdnetWarning, "dropped 40"):
            self.assertEqual(720, ddnet.model(MODEL, gappy, missing="drop").update(gappy).cases)
        with self.assertWarnsRegex(ddnet.DdnetWarning, "stay as that fit") as caught:
            filled = ddnet.model(MODEL, gappy, missing="em").update(gappy)
        self.assertEqual(1, len(caught.warnings))
        self.assertIn("em", list(filled.remarks.kind))
        survey = ddnet.model(MODEL, gappy.assign(w=2), missing="em", sampling_weight="w")
        with self.assertWarnsRegex(ddnet.DdnetWarning, "EM did not fill in"):
            survey.update(gappy.assign(w=2))

    def test_a_fit_warns_once(self) -> None:
        with self.assertWarnsRegex(ddnet.DdnetWarning, "contradicts"):
            model = ddnet.model(MODEL, MANY, raises=[("dose", "cured")])
        with warnings.catch_warnings():
            warnings.simplefilter("error", ddnet.DdnetWarning)
            model.query("cured")
            model.cells()
        self.assertIn("contradicts", repr(model))

    def test_a_code_for_a_gap_is_no_evidence(self) -> None:
        model = ddnet.model(MODEL, FRAME.assign(dose=range(8)), cuts={"dose": [3]}, na=[-99])
        with self.assertRaisesRegex(ddnet.DdnetError, "leave 'dose' out"):
            model.query("cured", given={"dose": -99.0})

    def test_a_survey_takes_more_lines(self) -> None:
        lines = FRAME.assign(w=1000)
        survey = ddnet.model(MODEL, lines, sampling_weight="w").update(lines)
        self.assertAlmostEqual(16, survey.cases or 0)

    def test_it_can_be_the_expert_of_an_update(self) -> None:
        named = {"update": 6, "pi": (0, 0, 1)}
        self.assertGreater(4 / 6, cured(ddnet.model(self.model, FRAME[3:4], **named)))
        self.assertAlmostEqual(
            4 / 7, cured(ddnet.model(self.model, FRAME[3:4], method="ol", **named))
        )

    def test_sensitivity_is_mutual_information(self) -> None:
        found = ddnet.model(MODEL, FRAME, method="mle").sensitivity("cured")
        bits = 1 + 0.75 * np.log2(0.75) + 0.25 * np.log2(0.25)
        self.assertAlmostEqual(bits, found["findings"].information.item())
        self.assertIn({"dose": "low"}, list(found["rows"].given))

    def test_evidence_may_be_a_set_of_states(self) -> None:
        answer = self.model.query("dose", among={"cured": [1]})
        self.assertAlmostEqual(4 / 6, answer.loc["low", "probability"])

    def test_it_learns_and_weighs_arcs(self) -> None:
        cases = MANY.assign(noise=np.arange(400) // 200, other=[[0]] * 400)
        model = ddnet.learn(cases, ignore="other", tier=[["dose"], ["cured", "noise"]])
        self.assertEqual([("dose", "cured")], model.edges)
        self.assertEqual([0, 1], model.states["cured"])
        self.assertGreater(model.arcs(cases)["arcs"].gain.item(), 30)
        missing = ddnet.model("[dose][cured]", MANY).arcs(MANY)["missing"]
        self.assertEqual({"dose", "cured"}, {missing.parent.item(), missing.child.item()})
        tested = ddnet.validate("[dose][cured]", MANY, "cured", learn=True)
        self.assertAlmostEqual(0.25, tested["targets"][0]["error"])

    def test_lags_come_from_times(self) -> None:
        # The state changes in 1 of the 4 steps from False, and in 1 of the 2 from True.
        days = pd.date_range("2024-01-01", periods=4).tolist() * 2
        visits = pd.DataFrame({"x": [0, 0, 0, 1, 1, 1, 0, 0], "day": days})
        visits = visits.assign(x=visits.x == 1, who=["NA"] * 4 + ["b"] * 4)[::-1]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ddnet.DdnetWarning)
            model = ddnet.model([("x_lag1", "x")], visits, time="day", series="who", method="mle")
            self.assertAlmostEqual(0.5, model.predict_proba(visits, "x").loc[5, True])
            ahead = model.query("x", given={"x": False}, ahead=2)
        self.assertEqual([False, True], model.states["x_lag1"])
        self.assertAlmostEqual(0.75 * 0.25 + 0.25 * 0.5, ahead.loc[True, "probability"])

    def test_groups_widen_intervals(self) -> None:
        visits = pd.DataFrame({"who": np.repeat(range(40), 10)}).eval("x = who % 2")
        plain, grouped = (ddnet.model("[x]", visits, group=g).cells() for g in (None, "who"))
        self.assertGreater(0.5 - grouped.lower[0], 2 * (0.5 - plain.lower[0]))

    def test_it_shows_itself_as_text(self) -> None:
        model = ddnet.model("[<b>]", pd.DataFrame({"<b>": ["<i>", "x"]}))
        self.assertIn("fitted to 2 cases by auto", repr(model))
        self.assertIn("&lt;i&gt;", model._repr_html_())
        self.assertNotIn("<b>", model._repr_html_())
