"""QuantLib's side of bench/calibration.ts: reads the curve and the swaptions as JSON, and prints times and errors."""

import json
import math
import sys
import time

import QuantLib as ql

work = json.load(sys.stdin)
today = ql.Date(15, 1, 2026)
ql.Settings.instance().evaluationDate = today
year, count, calendar = ql.Period(1, ql.Years), ql.SimpleDayCounter(), ql.NullCalendar()
dates = [today + ql.Period(t, ql.Years) for t in range(len(work["discount"]))]
curve = ql.YieldTermStructureHandle(ql.DiscountCurve(dates, work["discount"], count))
index = ql.IborIndex("annual", year, 0, ql.EURCurrency(), calendar, ql.Unadjusted, False, count, curve)


def calibrate(model, engine):
    start = time.process_time()
    helpers = []
    for expiry, tenor, volatility in work["swaptions"]:
        # At the money the relative error of the price is that of the volatility, and is the cheaper to compute.
        helper = ql.SwaptionHelper(
            ql.Period(expiry, ql.Years), ql.Period(tenor, ql.Years), ql.QuoteHandle(ql.SimpleQuote(volatility)),
            index, year, count, count, curve, ql.BlackCalibrationHelper.RelativePriceError,
            ql.nullDouble(), 1.0, ql.Normal,
        )
        helper.setPricingEngine(engine)
        helpers.append(helper)
    weights = [(100 * volatility) ** 2 for _, _, volatility in work["swaptions"]]
    criteria = ql.EndCriteria(1000, 100, 1e-6, 1e-6, 1e-6)
    model.calibrate(helpers, ql.LevenbergMarquardt(), criteria, ql.NoConstraint(), weights)
    seconds = time.process_time() - start
    errors = [v * (h.modelValue() / h.marketValue() - 1) for h, (_, _, v) in zip(helpers, work["swaptions"])]
    return {"seconds": seconds, "rms": math.sqrt(sum(e * e for e in errors) / len(errors))}


def hull_white():
    model = ql.HullWhite(curve, 0.02, 0.007)
    return calibrate(model, ql.JamshidianSwaptionEngine(model))


def g2():
    model = ql.G2(curve, 0.4, 0.007, 0.02, 0.007, -0.3)
    return calibrate(model, ql.G2SwaptionEngine(model, 6.0, 16))


def best(run):
    return min((run() for _ in range(work["runs"])), key=lambda result: result["seconds"])


print(json.dumps({"version": ql.__version__, "Hull-White": best(hull_white), "G2++": best(g2)}))
