"""QuantLib's side of bench/scenarios.ts: microseconds for one path of yearly steps, from Sobol points."""

import json
import sys
import time

import QuantLib as ql

PATHS = 8192
work = json.load(sys.stdin)
years, (hull_white, g2) = work["years"], work["models"]
start = ql.Date(15, 1, 2026)
ql.Settings.instance().evaluationDate = start
discounts = [1.0] + [(1 + rate) ** -(t + 1) for t, rate in enumerate(work["rates"])]
pillars = [start + ql.Period(t, ql.Years) for t in range(len(discounts))]
curve = ql.YieldTermStructureHandle(ql.DiscountCurve(pillars, discounts, ql.SimpleDayCounter()))


def normals(factors):
    return ql.GaussianLowDiscrepancySequenceGenerator(ql.UniformLowDiscrepancySequenceGenerator(factors * years))


def cost(call):
    tries = []
    for _ in range(5):
        before = time.process_time()
        for _ in range(PATHS):
            call()
        tries.append(1e6 * (time.process_time() - before) / PATHS)
    return min(tries)


def net_of_python(process, factors):
    """Less the cost of the same call on a path of one step, so that Python's own time does not count."""
    grid = ql.TimeGrid(years, years)
    one = ql.GaussianLowDiscrepancySequenceGenerator(ql.UniformLowDiscrepancySequenceGenerator(factors))
    if factors == 1:
        whole = ql.GaussianSobolPathGenerator(process, grid, normals(1), False)
        short = ql.GaussianSobolPathGenerator(process, ql.TimeGrid(1, 1), one, False)
    else:
        whole = ql.GaussianSobolMultiPathGenerator(process, grid, normals(factors), False)
        short = ql.GaussianSobolMultiPathGenerator(process, ql.TimeGrid(1, 1), one, False)
    return cost(whole.next) - cost(short.next)


microseconds = {
    "hull-white": net_of_python(ql.HullWhiteProcess(curve, hull_white["mean_reversion"], hull_white["volatility"]), 1),
    "g2++": net_of_python(ql.G2Process(g2["a"], g2["sigma"], g2["b"], g2["eta"], g2["rho"]), 2),
}
json.dump({"version": ql.__version__, "microseconds": microseconds}, sys.stdout)
