"""The networks of pgmpy and pyAgrum. Expected values are closed forms, or the peer's own."""

from __future__ import annotations

import unittest
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from trial import FRAME, MODEL

import ddnet
from ddnet import _peers

RANDOM = np.random.default_rng(1)
THREE = pd.DataFrame({"z": RANDOM.integers(0, 2, 300), "a": RANDOM.integers(0, 3, 300)})
THREE["x"] = (RANDOM.random(300) < 0.1 + 0.5 * THREE.z + 0.1 * THREE.a).astype(int)

# The state changes in 1 of the 4 steps from 0, and in 1 of the 2 from 1.
STEPS = pd.DataFrame([[0, 0, 0, 1], [1, 1, 0, 0]], columns=[("x", t) for t in range(4)])


class Step(NamedTuple):
    """Stands in for pgmpy's DynamicNode."""

    node: str
    time_slice: int


class WithoutPgmpyTest(unittest.TestCase):
    def test_every_step_of_a_dynamic_network_counts(self) -> None:
        for frame in (STEPS, STEPS.set_axis(pd.MultiIndex.from_tuples(STEPS.columns), axis=1)):
            cells = ddnet.cells([(Step("x", 0), Step("x", 1))], frame)
            self.assertEqual([3, 1, 1, 1], list(cells["count"][2:]))

    def test_weights_are_matched_by_their_labels(self) -> None:
        weights = pd.Series(range(8))
        self.assertEqual(list(weights), list(_peers._weighted(FRAME, weights[::-1])["_weight"]))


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

    def test_fit_update_takes_the_tables(self) -> None:
        model = ddnet.model("[z][a][x|z:a]", THREE, method="mle").to_pgmpy()
        self.assertEqual(["x", "a", "z"], model.get_cpds("x").variables)
        model.fit_update(THREE, n_prev_samples=300)
        for (z, a), rate in THREE.groupby(["z", "a"]).x.mean().items():
            self.assertAlmostEqual(rate, model.get_cpds("x").get_value(x=1, z=z, a=a))

    def test_a_dynamic_network_comes_back_as_one(self) -> None:
        from pgmpy.models import DynamicBayesianNetwork

        structure = DynamicBayesianNetwork([(("x", 0), ("x", 1))])
        kept = ddnet.model(structure, STEPS, method="mle")
        for fitted in (ddnet.fit(structure, STEPS, method="mle"), kept.to_pgmpy()):
            self.assertTrue(fitted.check_model())
            table = fitted.get_cpds(("x", 1)).values
            np.testing.assert_allclose([[0.75, 0.5], [0.25, 0.5]], table)

    def test_a_refit_says_so(self) -> None:
        with self.assertWarnsRegex(ddnet.DdnetWarning, "fitted again"):
            ddnet.query(ddnet.fit(MODEL, FRAME), FRAME, "cured")


@unittest.skipUnless(find_spec("pyagrum"), "pyAgrum is not installed")
class PyagrumTest(unittest.TestCase):
    def setUp(self) -> None:
        import pyagrum

        self.gum: Any = pyagrum
        self.network = self.gum.fastBN("z[2]->x[2]<-a[3]")

    def test_proportions_equal_its_own(self) -> None:
        own = self.gum.BNLearner(THREE, self.network).learnParameters(self.network.dag())
        kept = ddnet.model("[z][a][x|a:z]", THREE, method="mle")
        for fitted in (ddnet.fit(self.network, THREE, method="mle"), kept.to_pyagrum()):
            for (z, a), _ in THREE.groupby(["z", "a"]):
                row = {"z": int(z), "a": int(a)}
                np.testing.assert_allclose(own.cpt("x")[row], fitted.cpt("x")[row])

    def test_its_tables_answer_as_its_inference_does(self) -> None:
        own = self.gum.getPosterior(self.network, target="a", evs={"x": 1, "z": 0})
        answer = ddnet.query(self.network, None, "a", given={"x": 1, "z": 0})
        np.testing.assert_allclose(own.toarray(), answer["probability"], atol=1e-7)

    def test_its_bins_take_raw_numbers(self) -> None:
        network = self.gum.fastBN("age[0,18.5,65,120]")
        fitted = ddnet.fit(network, pd.DataFrame({"age": [3, 18.5, 40.2, 90]}), method="mle")
        np.testing.assert_allclose([0.25, 0.5, 0.25], fitted.cpt("age").toarray())
