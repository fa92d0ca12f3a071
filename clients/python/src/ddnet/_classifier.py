"""A classifier for scikit-learn."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils import check_array, check_consistent_length, column_or_1d, validation
from sklearn.utils.multiclass import check_classification_targets

from ._frames import Column, Frame
from ._model import learn, model
from ._remarks import DdnetWarning
from ._structure import Structure, structure_of

_WEIGHT = "sample weight"


def _series(column: Column) -> Any:
    """Returns a column of either library for pandas, with numbers as floats."""
    values = column.values
    if not column.categorical and all(type(x) in (int, float) for x in values):
        numbers = np.array([*values, np.nan], float)
        if np.isinf(numbers).any():
            raise ValueError("Input X contains infinity; use NaN for a missing value")
        return numbers[column.codes]
    categories = pd.Index(values, dtype=object, tupleize_cols=False)
    return pd.Categorical.from_codes(column.codes, categories, column.ordered)


class Classifier(ClassifierMixin, BaseEstimator):  # type: ignore[misc]
    """Predicts a class by a Bayesian network, whose arcs it learns unless they are given.

    Columns may hold numbers, texts or categories, with gaps. A value that the training lacked is
    taken as a gap.

    Parameters
    ----------
    arcs : a structure, optional
        The one variable in it that is no column is the class. An array's columns are x0, x1, ...
    bins : int or dict, default=5
        How many bins of equal counts a numeric column gets, for all or by column.
    method : str, default="auto"
        How the tables are fitted.
    max_parents : int, optional
        The most that learning gives a variable.
    options : dict, optional
        Further keywords of `ddnet.learn` or `ddnet.model`, such as cuts or missing.

    Attributes
    ----------
    model_ : the fitted `ddnet.Model`
    target_ : the name of the class in it
    classes_, n_features_in_, feature_names_in_ : as in every classifier
    """

    def __init__(
        self,
        arcs: Any = None,
        bins: int | Mapping[Hashable, int] = 5,
        method: str = "auto",
        max_parents: int | None = None,
        options: Mapping[str, Any] | None = None,
    ) -> None:
        self.arcs = arcs
        self.bins = bins
        self.method = method
        self.max_parents = max_parents
        self.options = options

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = tags.input_tags.string = True
        return tags

    def _more_tags(self) -> dict[str, object]:
        """The same, for scikit-learn before 1.6."""
        return {"allow_nan": True, "X_types": ["2darray", "string"]}

    def _features(self, X: Any, reset: bool) -> pd.DataFrame:
        current = hasattr(validation, "validate_data")
        is_frame = isinstance(X, pd.DataFrame) or type(X).__module__.startswith("polars")
        if not is_frame or 0 in X.shape:
            finite = {"ensure_all_finite" if current else "force_all_finite": False}
            X = check_array(X, dtype=None, estimator=self, **finite)
        if current:
            validation.validate_data(self, X, reset=reset, skip_check_array=True)
        else:
            self._check_feature_names(X, reset=reset)
            self._check_n_features(X, reset=reset)
        frame = Frame(X if is_frame else pd.DataFrame(X))
        names = getattr(self, "feature_names_in_", [f"x{i}" for i in range(len(frame.names))])
        return pd.DataFrame({name: _series(frame[own]) for name, own in zip(names, frame.names)})

    def _target(self, columns: Any, name: object) -> Hashable:
        if self.arcs is None:
            target = name if isinstance(name, str) and name.strip() else "y"
            while target in columns:
                target += "_"
            return target
        latent = (self.options or {}).get("latent", ())
        nodes = structure_of(self.arcs).parents
        others = [node for node in nodes if node not in columns and node not in latent]
        if len(others) != 1:
            raise ValueError(f"the arcs must have one variable that is no column, not {others}")
        return others[0]

    def _binning(self, cases: pd.DataFrame, options: dict[str, Any]) -> None:
        """Gives every numeric column bins, so that any later number falls into one."""
        bins, cuts = options["bins"], options["cuts"] = {}, dict(options.get("cuts", {}))
        declared = {} if self.arcs is None else structure_of(self.arcs).states
        for name, series in cases.select_dtypes(float).items():
            size = self.bins.get(name, 5) if isinstance(self.bins, Mapping) else self.bins
            values = np.unique(series.dropna())
            if name in cuts or declared.get(name):
                continue
            if len(values) > size:
                bins[name] = size
            else:
                cuts[name] = (values[1:] / 2 + values[:-1] / 2).tolist()

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Classifier:
        """Fits the network. A weight says how many cases its row stands for."""
        if y is None:
            raise ValueError("Classifier requires y to be passed, but the target y is None")
        cases = self._features(X, reset=True)
        self.target_ = self._target(cases.columns, getattr(y, "name", None))
        y = column_or_1d(y, warn=True)
        check_classification_targets(y)
        check_consistent_length(cases, y)
        self.classes_, codes = np.unique(y, return_inverse=True)
        weights = validation._check_sample_weight(sample_weight, np.empty((len(y), 1)))
        if (weights < 0).any() or not weights.any():
            raise ValueError("the sample weights must not be negative, nor all zero")
        cases, codes, weights = (part[weights > 0] for part in (cases, codes, weights))
        # A column with one value says nothing, and has no cut.
        varying = cases.nunique() > 1
        if self.arcs is None:
            cases = cases.loc[:, varying]
        else:
            cases = cases[[name for name in cases if name in structure_of(self.arcs).parents]]
            cases = cases.astype({name: "category" for name in cases if not varying[name]})
        options: dict[str, Any] = {"method": self.method, **(self.options or {})}
        self._binning(cases, options)
        cases[self.target_] = pd.Categorical.from_codes(codes, self.classes_.tolist())
        if sample_weight is not None:
            cases[_WEIGHT], options["weight"] = weights, _WEIGHT
        with warnings.catch_warnings():
            # The caller did not choose these bins, and can do nothing about ties.
            warnings.filterwarnings("ignore", ".*too few different values", DdnetWarning)
            if self.arcs is None:
                options.update(target=self.target_, max_parents=self.max_parents)
                start = Structure({name: [] for name in cases if name != _WEIGHT})
                self.model_ = learn(cases, start=start, **options)
            else:
                self.model_ = model(self.arcs, cases, **options)
        return self

    def predict_proba(self, X: Any) -> Any:
        """Returns each row's probabilities, in the order of `classes_`."""
        validation.check_is_fitted(self, "model_")
        cases = self._features(X, reset=False)
        cases = cases[[name for name in cases if name in self.model_.parents]]
        cases = cases.assign(**{str(self.target_): np.nan})
        chances = self.model_.predict_proba(cases, self.target_, unknown="missing")
        states = self.model_._structure.states[self.target_]
        places = [states.names.index(states.name(x)) for x in self.classes_.tolist()]
        return chances.to_numpy()[:, places]

    def predict(self, X: Any) -> Any:
        """Returns each row's most probable class."""
        chances = self.predict_proba(X)
        return self.classes_[chances.argmax(axis=1)]
