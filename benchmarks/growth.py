"""Speed and memory of crack growth, as ratios. Run: python benchmarks/growth.py"""

import subprocess
import sys

from yardstick import EXAMPLE, example, plain_loop, race, show, slowed

import preffas
from preffas import resources
from preffas.files.toml import read_toml


def per_cycle(case: preffas.Case, plain_case: preffas.Case) -> tuple[float, str]:
    """The cost of a cycle over that in the plain loop."""
    loop = plain_loop(plain_case)
    ours, theirs = race(lambda: preffas.run(case), loop)
    ours, theirs = ours / preffas.run(case).cycles, theirs / loop()
    return ours / theirs, f"{ours * 1e9:.1f} ns against {theirs * 1e9:.1f} ns"


def strip_yield(plain_case: preffas.Case) -> None:
    table = read_toml(resources.folder("validation") / "schijve.toml")
    model = {"model.kind": "strip-yield"}
    cases = [preffas.load_case(table["case"], row["changes"] | model) for row in table["row"]]
    cases = [case for case in cases if case.to_dict()["load"]["cycles"] == 100]
    loop, cycles = plain_loop(plain_case), sum(preffas.run(case).cycles for case in cases)
    ours, theirs = race(lambda: [preffas.run(case) for case in cases], loop, rounds=2)
    ours, theirs = ours / cycles, theirs / loop()
    detail = f"{ours * 1e9:,.0f} ns against {theirs * 1e9:.1f} ns"
    show(
        "strip-yield, Schijve's five long tests: cost over the plain loop",
        ours / theirs,
        "<= 150",
        detail,
    )


def peak_memory(case: preffas.Case) -> int:
    """The peak resident size of a process that runs the case."""
    keys = {"law.c": case.to_dict()["law"]["c"], "solver.stepping": case.solver.stepping}
    script = (
        f"import preffas; preffas.run(preffas.load_case({str(EXAMPLE)!r}, {keys!r}));"
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    return int(subprocess.check_output([sys.executable, "-c", script]))


def main() -> None:
    power = slowed(example(solver__stepping="cycle"), 100)
    ratio, detail = per_cycle(power, power)
    show("cycle, Paris-Elber and Preffas: speed over the plain loop", 1 / ratio, ">= 15", detail)
    difference = abs(preffas.run(power).cycles / plain_loop(power)() - 1)
    show("  difference between the two lives, parts per million", difference * 1e6)
    nasgro = slowed(example(solver__stepping="cycle", law__kind="nasgro"), 100)
    ratio, detail = per_cycle(nasgro, power)
    show("cycle, NASGRO and Preffas: cost over the plain loop", ratio, "<= 1", detail)
    willenborg = example(solver__stepping="cycle", law__kind="nasgro", model__kind="willenborg")
    ratio, detail = per_cycle(slowed(willenborg, 50), power)
    show("cycle, NASGRO and Willenborg: cost over the plain loop", ratio, "<= 2", detail)
    strip_yield(power)

    for stepping in ("auto", "cycle"):
        case = example(solver__stepping=stepping)
        short, long = (slowed(case, life / preffas.run(case).cycles) for life in (1e5, 1e9))
        if stepping == "auto":
            times = race(lambda c=long: preffas.run(c), lambda c=short: preffas.run(c), rounds=50)
            detail = f"{times[0] * 1e3:.1f} ms against {times[1] * 1e3:.1f} ms"
            show("auto: cost of 1e9 cycles over 1e5", times[0] / times[1], "<= 2", detail)
        if sys.platform == "linux":
            sizes = peak_memory(long), peak_memory(short)
            what = f"{stepping}: peak memory for 1e9 cycles over 1e5"
            show(what, sizes[0] / sizes[1], "1", f"{sizes[0] / 1024:.0f} MB")


if __name__ == "__main__":
    main()
