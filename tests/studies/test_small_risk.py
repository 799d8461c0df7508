"""Small risks, against closed forms, brute force and their own confidence."""

import json
import math
import threading

import numpy as np
import pytest
from scipy import stats

import preffas
from preffas import resources
from preffas.present.study.view import study_view
from tests import cases
from tests.oracles import risk as oracle

C, M, STRESS, START, FINAL = 1.56e-11, 3.2, 80, 1.0, 30.0
POWER = 1 - M / 2
LIFE = ((FINAL / 1e3) ** POWER - (START / 1e3) ** POWER) / (
    POWER * C * (STRESS * math.sqrt(math.pi)) ** M
)
RATE_SD = math.hypot(0.2, M * 0.05)


def lognormal(median, log_sd):
    return {"distribution": "lognormal", "median": median, "log_sd": log_sd}


RATE = {"law.c": lognormal(C, 0.2), "load_factor": lognormal(1, 0.05)}


def plate(service, random=RATE, tables=None, **study):
    content = {
        "law": {"kind": "paris", "c": C, "m": M},
        "geometry": {"kind": "infinite-plate"},
        "crack": {"initial": START, "final": FINAL},
        "load": cases.constant(STRESS, 0) | {"flights_per_block": 0.01, "hours_per_block": 0.02},
        "model": "none",
    }
    study = {"samples": 20, "random": random, "risk": {"life": service}} | study
    return cases.case(study=study, **content | (tables or {}))


def inspected(first, interval, size_sd, pod=(2.5, 0.3), **study):
    """The case, and its exact risk within one median life."""
    plan = {"detectable": 4, "first": first * LIFE, "interval": interval * LIFE}
    plan |= {"pod_median": pod[0], "pod_log_sd": pod[1]}
    random = RATE | {"crack.initial": lognormal(START, size_sd)}
    times = LIFE * np.arange(first, 1 - 1e-9, interval)
    exact = oracle.risk(LIFE, START, FINAL, M, (RATE_SD, size_sd), LIFE, times, pod)
    return plate(LIFE, random, inspection=plan, **study), exact


def risk_of(case, **options):
    return preffas.study(case, **{"workers": 1} | options).to_dict()["risk"]


def assert_near(found, exact):
    low, high = found["confidence"]
    assert found["probability"] == pytest.approx(exact, rel=0.1, abs=0)
    assert low < found["probability"] < high < 1.1 * found["probability"]
    assert found["full_runs"] <= 2000


def test_a_lognormal_life_gives_the_closed_form_for_each_flight_too():
    service = LIFE * math.exp(RATE_SD * stats.norm.ppf(1e-7))
    found = risk_of(plate(service, risk={"life": service / 100, "unit": "flights"}))
    assert_near(found, 1e-7)
    assert found["per_hour"]["mean"] == pytest.approx(1e-7 / (service / 50), rel=0.1, abs=0)
    last = 1e-7 - stats.norm.cdf(math.log(0.9 * service / LIFE) / RATE_SD)
    assert found["per_flight"]["worst"] == pytest.approx(last / (service / 1000), rel=0.15, abs=0)


def test_two_regions_of_failure_are_both_counted():
    """Large flaws fail before the first inspection, and fast cracks between two later ones."""
    case, exact = inspected(0.18, 0.09, 0.25)
    early = oracle.risk(LIFE, START, FINAL, M, (RATE_SD, 0.25), 0.18 * LIFE)
    assert 0.1 < early / exact < 0.9 and exact < 1e-6
    assert_near(risk_of(case), exact)


def test_a_risk_near_a_thousandth_is_that_of_brute_force():
    case, exact = inspected(0.4, 0.13, 0.25, samples=400_000)
    found = preffas.study(case, workers=1)
    brute = np.interp(LIFE, found.risk.cycles, found.risk.inspected)
    assert 3e-4 < brute < 1e-2 and brute == pytest.approx(exact, rel=0.1)
    assert_near(found.to_dict()["risk"], brute)


def test_failure_at_once_is_found_beside_fatigue():
    toughness = lognormal(STRESS * math.sqrt(math.pi * 1e-3 * FINAL) * 30, 1.0)
    random = {"law.c": lognormal(C, 0.2), "material.toughness": toughness}
    service = LIFE * math.exp(0.2 * stats.norm.ppf(2e-7))
    z = np.linspace(-8, 8, 3201)
    ends = np.minimum(FINAL * (30 * np.exp(z)) ** 2, FINAL)
    lives = LIFE * (START**POWER - ends**POWER) / (START**POWER - FINAL**POWER)
    chances = stats.norm.cdf(np.log(service / np.maximum(lives, 1e-9)) / 0.2)
    exact = np.sum(chances * stats.norm.pdf(z)) * (z[1] - z[0])
    assert 5e-7 < exact < 2e-6
    assert_near(risk_of(plate(service, random, {"material": {"toughness": 700}})), exact)


def test_a_crack_that_usually_rests_fails_when_the_load_passes_the_threshold():
    threshold = STRESS * math.sqrt(math.pi * 1e-3 * START) * math.exp(0.05 * 5)
    law = cases.law("threshold", threshold=threshold)
    assert_near(risk_of(plate(1e11, RATE, {"law": law})), stats.norm.sf(5))


def test_a_failure_that_needs_three_bad_inputs_together_is_found_in_full():
    threshold = STRESS * math.sqrt(math.pi * 1e-3 * START) * math.exp(0.06 * math.sqrt(3) * 5.2)
    random = {
        "law.c": lognormal(C, 0.2),
        "law.m": lognormal(M, 0.01),
        "load_factor": lognormal(1, 0.06),
        "crack.initial": lognormal(START, 0.12),
        "law.threshold": lognormal(threshold, 0.06),
    }
    law = cases.law("threshold", threshold=threshold)
    assert_near(risk_of(plate(1e10, random, {"law": law}, seed=2)), stats.norm.sf(5.2))


def test_impossible_inputs_in_the_tail_count_as_failures_and_say_so():
    random = {"crack.initial": {"distribution": "normal", "mean": 1, "sd": 0.2}}
    found = preffas.study(plate(LIFE / 10, random), workers=1)
    assert_near(found.to_dict()["risk"], stats.norm.sf(5))
    rates = found.to_dict()["risk"]["per_flight"]
    assert rates["worst"] == pytest.approx(10 * rates["mean"], rel=1e-6, abs=0)
    assert any(n.code == "impossible" and "of the risk" in n.text for n in found.notices)


def test_a_risk_out_of_reach_is_not_called_zero():
    found = preffas.study(plate(LIFE / 1000), workers=1)
    assert found.to_dict()["risk"]["confidence"] == [0, None]
    assert "risk-not-found" in {notice.code for notice in found.notices}
    assert "not found" in str(study_view(found).grids[0].rows)


def test_the_interval_holds_the_true_risk():
    """The errors over their stated spreads are standard normal, if the interval is honest."""
    service = LIFE * math.exp(0.2 * stats.norm.ppf(1e-7))
    errors = []
    for seed in range(8):
        found = risk_of(plate(service, {"law.c": RATE["law.c"]}, seed=seed))
        spread = math.log(found["probability"] / found["confidence"][0]) / 1.96
        errors.append(math.log(found["probability"] / 1e-7) / spread)
    assert 0.01 < stats.chi2.cdf(np.square(errors).sum(), 8) < 0.99


def test_a_cancelled_search_resumes_to_the_same_risk(tmp_path, monkeypatch):
    monkeypatch.setenv("PREFFAS_HOME", str(tmp_path))
    case, stop = plate(LIFE / 3), threading.Event()
    with pytest.raises(preffas.Cancelled):
        preffas.study(case, cancel=stop, progress=lambda share: share > 0.7 and stop.set())
    resumed = preffas.study(case, workers=2)
    assert resumed.resumed > 100 and resumed.to_dict()["risk"] == risk_of(case)
    assert not list(tmp_path.rglob("*.jsonl"))


def test_a_plan_without_a_detection_curve_is_not_counted():
    found = preffas.study(plate(LIFE, inspection={"detectable": 4}), workers=1)
    assert_near(found.to_dict()["risk"], 0.5)
    assert "inspections-not-counted" in {notice.code for notice in found.notices}


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"study.random": None}, "study.risk"),
        ({"solver.cycle_limit": 900}, "solver.cycle_limit"),
        ({"study.risk.life": 0}, "study.risk.life"),
        ({"study.risk.unit": "hours", "load.hours_per_block": None}, "study.risk.unit"),
    ],
)
def test_a_bad_risk_is_refused(changes, place):
    with pytest.raises(preffas.InputError, match=place):
        preffas.study(preffas.load_case(plate(1000), changes))


def test_the_command_gives_the_examples_risk(cli, tmp_path):
    report = tmp_path / "risk.html"
    out = cli("study", resources.examples()["study-risk"], "--json", "--report", report).out
    found = json.loads(out)
    assert 1e-8 < found["risk"]["probability"] < 1e-6 and not found["notices"]
    assert f"{found['risk']['probability']:.2e}" in report.read_text(encoding="utf-8")
    assert "lives are interpolated" in report.read_text(encoding="utf-8")
