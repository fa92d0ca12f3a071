"""Counts with pyAgrum, and prints the seconds that took: agrum_fit.py NET.bifxml CASES.csv OUT"""

import sys
import time

import pyagrum as gum

start = time.perf_counter()
network = gum.loadBN(sys.argv[1])
learner = gum.BNLearner(sys.argv[2], network)
learner.useSmoothingPrior(1)
gum.saveBN(learner.learnParameters(network.dag()), sys.argv[3])
print(time.perf_counter() - start)
