"""`auto` against `cycle` under the models with memory. Run: python benchmarks/jumping.py"""

from engineer import MODELS, engineer
from yardstick import example, race, show, slowed

import preffas


def against_cycle(title: str, case: preffas.Case, aim: str = "") -> None:
    auto, cycle = (preffas.load_case(case, {"solver.stepping": way}) for way in ("auto", "cycle"))
    lives = {}

    def run(case: preffas.Case) -> None:
        lives[case.solver.stepping] = preffas.run(case).cycles

    quick, slow = race(lambda: run(auto), lambda: run(cycle), rounds=2)
    detail = f"{quick * 1e3:,.0f} ms against {slow * 1e3:,.0f} ms"
    show(f"{title}: speed of auto over cycle", slow / quick, aim, detail)
    difference = 100 * (lives["auto"] / lives["cycle"] - 1)
    show("  difference between the two lives, %", difference, "within 0.5")


def against_a_shorter_life(model: str, rounds: int = 5) -> None:
    short, long = engineer(model, 1e6), engineer(model, 1e9)
    times = race(lambda: preffas.run(long), lambda: preffas.run(short), rounds=rounds)
    detail = f"{times[0] * 1e3:,.0f} ms against {times[1] * 1e3:,.0f} ms"
    show(f"{model}: cost of 1e9 cycles over 1e6", times[0] / times[1], "<= 3", detail)


def strip_yield() -> None:
    """It gains only where many blocks pass between two updates of the strips."""
    case = example(model__kind="strip-yield")
    against_cycle("strip-yield, the type II example", case, ">= 5")
    against_cycle("strip-yield, that at 1e8 cycles", slowed(case, 1e8 / preffas.run(case).cycles))
    against_a_shorter_life("strip-yield", rounds=0)


if __name__ == "__main__":
    for each in MODELS:
        if each != "strip-yield":
            against_cycle(f"{each}, 1e7 cycles", engineer(each, 1e7), ">= 20")
            against_a_shorter_life(each)
    strip_yield()
