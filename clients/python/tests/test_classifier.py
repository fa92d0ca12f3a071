"""The classifier, by scikit-learn's own checks, and against its naive Bayes."""

from __future__ import annotations

import unittest
import warnings

import numpy as np
import pandas as pd

import ddnet

try:
    from sklearn import datasets, model_selection, naive_bayes, pipeline, preprocessing
    from sklearn.utils.estimator_checks import check_estimator
except ImportError:
    raise unittest.SkipTest("scikit-learn is not installed") from None


class ClassifierTest(unittest.TestCase):
    def test_scikit_learns_checks_pass(self) -> None:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ddnet.DdnetWarning)
            check_estimator(ddnet.Classifier())

    def test_given_arcs_and_k2_make_naive_bayes(self) -> None:
        random = np.random.default_rng(1)
        X, y = random.integers(0, 3, (200, 2)), random.choice(["b", "a"], 200)
        ours = ddnet.Classifier([("y", "x0"), ("y", "x1")], method="k2").fit(X, y)
        prior = [(np.sum(y == label) + 1) / 202 for label in "ab"]
        own = naive_bayes.CategoricalNB(class_prior=prior).fit(X, y)
        np.testing.assert_allclose(own.predict_proba(X), ours.predict_proba(X))

    def test_it_takes_texts_gaps_and_new_values(self) -> None:
        X = pd.DataFrame({"colour": ["red", "blue", "red", None] * 25, "same": 1, "y": range(100)})
        fitted = ddnet.Classifier().fit(X, X.colour == "red")
        new = pd.DataFrame({"colour": ["red", "green", None], "same": 2, "y": [1e9, None, None]})
        chances = fitted.predict_proba(new)[:, 1]
        self.assertGreater(chances[0], 0.9)
        self.assertEqual(chances[1], chances[2])

    def test_it_works_in_a_pipeline_and_a_parallel_grid_search(self) -> None:
        steps = pipeline.make_pipeline(preprocessing.StandardScaler(), ddnet.Classifier())
        search = model_selection.GridSearchCV(
            steps, {"classifier__bins": [2, 3]}, cv=3, n_jobs=2, error_score="raise"
        ).fit(*datasets.load_iris(return_X_y=True))
        self.assertEqual({"classifier__bins": 3}, search.best_params_)
        self.assertGreater(search.best_score_, 0.9)
