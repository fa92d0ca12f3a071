"""Expected values are sample proportions, worked out from the frames."""

import unittest
import warnings
from importlib.util import find_spec

import networkx as nx
import pandas as pd

import ddnet

ODD = 'Größe, "in" %'
FRAME = pd.DataFrame(
    {
        ODD: pd.Categorical(["very low", "NA", "NA", "", "NA"], ["very low", "unused", "NA", ""]),
        "flag": [True, False, True, True, True],
        "count": pd.array([10, 2, 2, None, 10], dtype="Int64"),
        "rain": [0.5, 1.5, 2.5, 3.5, float("nan")],
    }
)
ARCS = [(ODD, "count"), ("flag", "count")]


class BridgeTest(unittest.TestCase):
    def test_levels_types_and_missing_cells_survive(self) -> None:
        cells = ddnet.cells(nx.DiGraph(ARCS), FRAME, "--method", "mle")
        root = cells[cells["variable"] == ODD]
        self.assertEqual(["very low", "unused", "NA", ""], list(root["state"]))
        self.assertEqual([0.2, 0, 0.6, 0.2], list(root["estimate"]))
        row = cells[cells["given"] == {ODD: "NA", "flag": True}]
        self.assertEqual([2, 10], list(row["state"]))
        self.assertEqual([1, 1], list(row["count"]))
        self.assertEqual(4, cells[cells["variable"] == "count"]["count"].sum())
        self.assertIs(False, cells[cells["variable"] == "flag"]["state"].iloc[0])
        self.assertTrue((cells["lower"] <= cells["estimate"]).all())

    def test_options_make_bins(self) -> None:
        cells = ddnet.cells(nx.DiGraph([("rain", "count")]), FRAME, "--cuts", "count=5")
        self.assertEqual([0.5, 1.5, 2.5, 3.5, "(-inf,5]"], list(cells["state"][:5]))

    def test_warnings_and_errors_are_pythons(self) -> None:
        with self.assertWarnsRegex(ddnet.DdnetWarning, "weight=.count."):
            ddnet.cells(nx.DiGraph([(ODD, "flag")]), FRAME)
        with warnings.catch_warnings(), self.assertRaisesRegex(ddnet.DdnetError, "'absent'"):
            warnings.simplefilter("ignore")
            ddnet.cells(nx.DiGraph([("flag", "absent")]), FRAME)

    @unittest.skipUnless(find_spec("pgmpy"), "pgmpy is not installed")
    def test_pgmpy_takes_the_fit(self) -> None:
        from pgmpy import models

        network = getattr(models, "DiscreteBayesianNetwork", None) or models.BayesianNetwork
        fitted = ddnet.fit(network(ARCS), FRAME, "--method", "k2")
        self.assertTrue(fitted.check_model())
        case = {ODD: "NA", "flag": False, "count": 2}
        self.assertAlmostEqual(4 / 9 * 2 / 7 * 2 / 3, fitted.get_state_probability(case))
