"""Lets a program that imports this file use the package in clients/python, or an installed one."""

import importlib.machinery
import importlib.util
import sys
from pathlib import Path

_here = Path(__file__).resolve().parent
_places = [str(_here.parent.parent / "clients/python/src")]
_places += [place for place in sys.path if Path(place).resolve() != _here]
_spec = importlib.machinery.PathFinder.find_spec("ddnet", _places)
if _spec is None or _spec.loader is None:
    raise ImportError("install ddnet's Python package, which is in clients/python")
sys.modules["ddnet"] = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(sys.modules["ddnet"])
globals().update(
    {name: getattr(sys.modules["ddnet"], name) for name in sys.modules["ddnet"].__all__}
)
