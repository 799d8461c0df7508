"""Tries a built bundle as a user would, and prints its size and times. Needs a display.

It works on a read-only copy under a path with spaces and accents, with empty user folders.
It uses the standard library only, so that nothing but the bundle can supply Preffas.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import os
import re
import shutil
import stat
import struct
import subprocess
import sys
import tempfile
import time
import tomllib
import zipfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from example_commands import commands
from instructions import check_instructions

WINDOWS = sys.platform == "win32"
SUFFIX = ".exe" if WINDOWS else ""
TIME_LIMIT = 600
MOST_MEGABYTES = 400 if WINDOWS else 600
PLOT_MARKS = {"png": b"\x89PNG", "svg": b"<svg", "pdf": b"%PDF"}
# Settings of the build machine that a user would not have.
FOREIGN = ("PYTHON", "QT_", "NUMBA_", "MPL", "PREFFAS_", "LD_LIBRARY_PATH")

TITLE = "Éprouvette à surcharge"
# No example has this life, so the window can show it only by opening the file.
CASE = f"""\
format = 1
title = "{TITLE}"
units = "SI"
material = {{ name = "2024-T3 sheet" }}
law = {{ kind = "paris-elber" }}
geometry = {{ kind = "centre-crack", width = 100 }}
crack = {{ initial = 5, final = 20 }}
model = {{ kind = "preffas" }}
load = {{ kind = "file", file = "LOAD" }}
"""
LOAD = "Contrainte mesurée à l'éprouvette\n0\n160\n" + "40\n120\n" * 99
# Only full runs need workers. The median life is the life at the median load.
STUDY = """
[study]
seed = 1
full_runs = true
[study.random]
"load.scale" = { distribution = "lognormal", median = 1, log_sd = 0.01 }
"""
TETRAHEDRON = """\
<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="4" NumberOfCells="1">
<Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">
0 0 0 1 0 0 0 1 0 0 0 1</DataArray></Points><Cells>
<DataArray type="Int64" Name="connectivity" format="ascii">0 1 2 3</DataArray>
<DataArray type="Int64" Name="offsets" format="ascii">4</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">10</DataArray>
</Cells><PointData><DataArray type="Float64" Name="stress" NumberOfComponents="6" format="ascii">
100 0 0 0 0 0 200 0 0 0 0 0 50 0 0 0 0 0 20 0 0 0 0 0</DataArray>
</PointData></Piece></UnstructuredGrid></VTKFile>
"""
CALCULIX = """\
    1C
    2C                             4                                     1
 -1         1 0.00000E+00 0.00000E+00 0.00000E+00
 -1         2 1.00000E+00 0.00000E+00 0.00000E+00
 -1         3 0.00000E+00 1.00000E+00 0.00000E+00
 -1         4 0.00000E+00 0.00000E+00 1.00000E+00
 -3
    3C                             1                                     1
 -1         1    3    0    1
 -2         1         2         3         4
 -3
  100CL  101 1.000000000           1                     0    1           1
 -4  STRESS      6    1
 -5  SXX         1    4    1    1
 -5  SYY         1    4    2    2
 -5  SZZ         1    4    3    3
 -5  SXY         1    4    1    2
 -5  SYZ         1    4    2    3
 -5  SZX         1    4    3    1
 -1         2 2.00000E+02 0.00000E+00 0.00000E+00 0.00000E+00 0.00000E+00 0.00000E+00
 -3
 9999
"""
MODEL_CASE = """\
analysis = "fe"
results = { file = "MODEL", states = [[-1], [1]] }
material = { ultimate_strength = 570, sn_curve = [[1e3, 500], [1e6, 180]] }
"""


def fail(cause: str) -> NoReturn:
    sys.exit(f"FAILED: {cause}")


def require(condition: object, cause: str) -> None:
    if not condition:
        fail(cause)


def snapshot(folder: Path) -> dict[Path, tuple[int, int]]:
    """The size and time of change of everything in a folder. Links are not followed."""
    found = {path: path.lstat() for path in folder.rglob("*")}
    return {
        path: (0, 0) if stat.S_ISDIR(status.st_mode) else (status.st_size, status.st_mtime_ns)
        for path, status in found.items()
    }


def require_unchanged(folder: Path, before: dict[Path, tuple[int, int]], cause: str) -> None:
    changed = sorted({path for path, _ in snapshot(folder).items() ^ before.items()})
    require(not changed, f"{cause}: {', '.join(path.name for path in changed[:5])}")


def set_writable(folder: Path, writable: bool) -> None:
    for path in (folder, *folder.rglob("*")):
        if not path.is_symlink():
            mode = path.stat().st_mode
            path.chmod(mode | 0o200 if writable else mode & ~0o222)


def write_workbook(path: Path, values: list[int]) -> None:
    """The least that is an .xlsx file, with the values in column A."""
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = '<Relationships><Relationship Id="a" Type="{}" Target="{}"/></Relationships>'
    rows = (f'<row r="{i}"><c r="A{i}"><v>{v}</v></c></row>' for i, v in enumerate(values, 1))
    sheets = '<sheets><sheet name="Loads" sheetId="1" r:id="a"/></sheets>'
    parts = {
        "_rels/.rels": link.format(f"{office}/officeDocument", "xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": link.format(f"{office}/worksheet", "worksheets/a.xml"),
        "xl/workbook.xml": f'<workbook xmlns:r="{office}">{sheets}</workbook>',
        "xl/worksheets/a.xml": f"<worksheet><sheetData>{''.join(rows)}</sheetData></worksheet>",
    }
    with zipfile.ZipFile(path, "w") as workbook:
        for name, text in parts.items():
            workbook.writestr(name, text)


@dataclass(frozen=True)
class Trial:
    """A copy of the bundle, and the folders of a user who has never run it."""

    root: Path
    processor: str = ""  # a class to use in place of this processor's own

    @property
    def bundle(self) -> Path:
        return self.root / "Preffas"

    @property
    def data(self) -> Path:
        return self.bundle / "_internal" / "preffas" / "_data"

    def examples(self) -> dict[str, Path]:
        """The first example of each analysis."""
        found: dict[str, Path] = {}
        for path in sorted(self.data.glob("examples/*.toml")):
            content = tomllib.loads(path.read_text(encoding="utf-8"))
            found.setdefault(content.get("analysis", "growth"), path)
        return found

    def folder(self, name: str) -> Path:
        (self.root / name).mkdir(exist_ok=True)
        return self.root / name

    def start(
        self, program: str, arguments: list[str], where: str, capture: bool, code: int = 0
    ) -> str:
        """Run a program to its end, from the working directory `where`. It must give `code`."""
        environment = {k: v for k, v in os.environ.items() if not k.startswith(FOREIGN)} | {
            "WIN_PD_OVERRIDE_LOCAL_APPDATA": str(self.folder("cache")),
            "XDG_CACHE_HOME": str(self.folder("cache")),
            "PREFFAS_PROCESSOR": self.processor,
            "PREFFAS_HOME": str(self.folder("home")),
            "PREFFAS_SELF_TEST": str(self.folder(where)),
        }
        name = " ".join([program, *arguments])
        log = self.folder("home") / "errors.log"
        try:
            done = subprocess.run(
                [str(self.bundle / (program + SUFFIX)), *arguments],
                cwd=self.folder(where),
                env=environment,
                capture_output=capture,
                errors="replace",
                timeout=TIME_LIMIT,
            )
        except subprocess.TimeoutExpired:
            done = None
        if log.exists():
            fail(f"{name} logged an error:\n{log.read_text(encoding='utf-8')}")
        if done is None:
            fail(f"{name} did not end within {TIME_LIMIT} s")
        output = f"{done.stdout or ''}{done.stderr or ''}"
        require(done.returncode == code, f"{name} exited with {done.returncode}\n{output}")
        return output if code else done.stdout or ""

    def cli(self, *arguments: str | Path, code: int = 0) -> str:
        return self.start("preffas-cli", list(map(str, arguments)), "terminal", True, code)

    def window(self, case: Path, launch: str) -> dict[str, Any]:
        """What preffas.gui.self_test saw, with times from the start of the process."""
        started = time.time()
        # With nothing captured, the program has no standard streams on Windows.
        self.start("Preffas", [str(case)], launch, capture=False)
        report = self.folder(launch) / "window.json"
        require(report.exists(), f"the window closed without a result at its {launch} launch")
        facts = json.loads(report.read_text(encoding="utf-8"))
        return facts | {key: facts[key] - started for key in ("painted", "result")}

    def write_case(self, encoding: str) -> Path:
        folder = self.folder("mes données")
        (folder / f"{encoding}.txt").write_text(LOAD, encoding=encoding)
        case = folder / f"éprouvette {encoding}.toml"
        case.write_text(CASE.replace("LOAD", f"{encoding}.txt"), encoding="utf-8")
        return case

    def write_model(self, name: str, content: bytes) -> Path:
        """Returns a case that reads it."""
        (model := self.folder("mes données") / name).write_bytes(content)
        case = model.with_name(f"{name}.toml")
        case.write_text(MODEL_CASE.replace("MODEL", name), encoding="utf-8")
        return case


def check_contents(trial: Trial) -> None:
    require((trial.bundle / "LICENSE.txt").exists(), "the licence is missing")
    for pattern in ("docs/*.md", "examples/*.toml", "ui/icons/*.png"):
        require(list(trial.data.glob(pattern)), f"the bundle has no {pattern}")
    source = Path(__file__).resolve().parent.parent / "preffas"
    for path in (*source.rglob("*.csv"), *source.rglob("*.toml")):
        inside = trial.data.parent / path.relative_to(source)
        require(inside.exists(), f"the bundle has no {path.name}")
    version = re.fullmatch(r"Preffas (\S+)\s*", trial.cli("--version"))
    if version is None:
        fail("--version prints no version")
    if WINDOWS:
        for name, subsystem in (("Preffas.exe", 2), ("preffas-cli.exe", 3)):
            image = (trial.bundle / name).read_bytes()
            (header,) = struct.unpack_from("<I", image, 0x3C)
            require(image[header + 92] == subsystem, f"{name} confuses window and console")
            resource = f"ProductVersion\0{version[1]}\0".encode("utf-16-le")
            require(resource in image, f"{name} lacks the version {version[1]}")


def require_nothing_compiled(trial: Trial, what: str) -> None:
    names = sorted({path.name.split("-")[0] for path in trial.folder("cache").rglob("*.nb?")})
    require(not names, f"{what} compiled {', '.join(names)}")


def check_examples(trial: Trial) -> None:
    def run(command: tuple[str, ...]) -> None:
        require(json.loads(trial.cli(*command, "--json")), f"{' '.join(command)} has no result")

    every = list(commands(trial.data / "examples"))
    with ThreadPoolExecutor(2) as pool:
        validation = pool.submit(trial.cli, "validate")
        list(pool.map(run, every))
    print(validation.result().strip().splitlines()[-1])
    require_nothing_compiled(trial, "the examples and the validation")
    print(f"Ran {len(every)} commands on the examples, and compiled nothing")


def check_old_processor(trial: Trial) -> None:
    """The baseline has no fused multiply-add, so its last digits differ."""
    if not WINDOWS:  # there, the script for wine does it
        check_instructions(trial.bundle)
    for name in ("overload-type-2", "hole-corner-crack", "cold-worked-hole", "welded-joint"):
        case = trial.data / "examples" / f"{name}.toml"
        own, old = (
            json.loads(each.cli("run", case, "--json"))["cycles"]
            for each in (trial, Trial(trial.root, "x86-64"))
        )
        require(abs(old / own - 1) < 1e-4, f"{name} lasts {old} by the baseline code, not {own}")
    require_nothing_compiled(trial, "the baseline")
    print("The baseline code gives the same lives")


def check_compiler(trial: Trial, case: Path, cycles: int) -> None:
    """What is not shipped is compiled, once. One kernel and one law are taken away to see it."""
    set_writable(trial.data / "kernels", True)
    for pattern in ("_find_reversals-*", "rate-*"):
        for file in list(trial.data.glob(f"kernels/*/*/{pattern}")):
            file.unlink()
    cache, kept = trial.folder("cache"), []
    for _ in range(2):
        found = json.loads(trial.cli("run", case, "--json"))["cycles"]
        require(abs(found - cycles) <= 1, f"the life is {found} when compiled, not {cycles}")
        kept.append({path: path.stat().st_mtime_ns for path in cache.rglob("*.nbc")})
    require(any("_find_reversals" in path.name for path in kept[0]), "no kernel was kept")
    require(kept[0] == kept[1], "a later run did not reuse the compiled kernel")
    print("Compiled what was not shipped, and kept it")


def check_command_line(trial: Trial, case: Path) -> int:
    """Returns the life of `case`."""
    for form, mark in PLOT_MARKS.items():
        plot = trial.folder("terminal") / f"tracé.{form}"
        more = {"png": ["--report", "report.html"], "pdf": ["--report", "report.pdf"]}.get(form, [])
        result = json.loads(trial.cli("run", case, "--json", "--plot", plot.name, *more))
        require(mark in plot.read_bytes()[:1000], f"{plot.name} is not a {form} file")
    report = (trial.folder("terminal") / "report.html").read_text(encoding="utf-8")
    checksum = hashlib.sha256(case.with_name("utf-8.txt").read_bytes()).hexdigest()
    for part in (TITLE, f"{result['cycles']:,}", "data:image/png;base64,", checksum):
        require(part in report, f"the report lacks {part!r}")
    printed = (trial.folder("terminal") / "report.pdf").read_bytes()
    for mark in (b"%PDF", b"DejaVuSans-Bold", b"/Subtype /Image", b"/EmbeddedFile", b"%%EOF"):
        require(mark in printed, f"the PDF report lacks {mark!r}")

    legacy = json.loads(trial.cli("run", trial.write_case("cp1252"), "--json"))
    legacy["read"] = result["read"]  # it names the file
    require(legacy == result, "a load file in a Windows code page gives another result")
    print("Wrote both reports and the plots")
    return int(result["cycles"])


def check_count(trial: Trial) -> None:
    workbook = trial.folder("mes données") / "mesurée.xlsx"
    write_workbook(workbook, [-2, 1, -3, 5, -1, 3, -4, 4, -2])  # ASTM E1049, figure 6
    cycles = json.loads(trial.cli("count", workbook, "--json"))["cycles"]
    ranges = sorted(each["range"] for each in cycles)
    require(ranges == [3, 4, 4, 6, 8, 8, 9], f"the workbook's ranges are {ranges}")
    print("Counted a workbook")


def check_fit(trial: Trial) -> None:
    law = json.loads(trial.cli("fit", trial.data / "examples" / "fit-a-law.toml", "--json"))["law"]
    require(abs(law["m"] - 3.1) < 0.05, f"the fit gives m = {law['m']}, not 3.1")
    print("Fitted a law")


def check_outline(trial: Trial) -> None:
    """Only this run imports scipy's mesher and sparse solver."""
    found = json.loads(trial.cli("run", trial.data / "examples" / "outline.toml", "--json"))
    require(found["final_crack"] == 10, f"the crack in the outline ends at {found['final_crack']}")
    print("Computed K for an outline")


def check_drawing(trial: Trial) -> None:
    """Only this run imports ezdxf."""
    found = json.loads(trial.cli("run", trial.data / "examples" / "bracket.toml", "--json"))
    read = found["read"][0]["columns"]
    require("10 edges, 1 hole, 1 cut-out" in read, f"the bracket was read as {read}")
    print("Read a DXF file")


def check_study(trial: Trial, case: Path) -> None:
    """A study starts processes only for several seconds of work, so it grows until it does."""
    study = case.with_name("étude.toml")
    study.write_text(case.read_text(encoding="utf-8") + STUDY, encoding="utf-8")
    for samples in (1_500, 5_000, 15_000):
        size = f"study.samples={samples}"
        found = json.loads(trial.cli("study", study, "--workers", "2", "--set", size, "--json"))
        median = found["percentiles"]["50"]
        require(abs(median / found["cycles"] - 1) < 0.01, f"the median life is {median}")
        if (trial.folder("terminal") / "worker-started").exists():
            print(f"Drew {samples:,} lives in worker processes")
            return
    fail("no study started a worker process")


def check_result_files(trial: Trial) -> None:
    """Each program reads them in a process of its own."""
    for name, text in (("pièce.frd", CALCULIX), ("pièce.vtu", TETRAHEDRON)):
        case = trial.write_model(name, text.encode())
        found = json.loads(trial.cli("run", case, "--json"))["critical"]
        require((found["node"], found["amplitude"]) == (2, 200), f"{name} gives {found}")
    (trial.folder("model") / "no-3d").touch()
    row = trial.window(case, "model")["rows"][0]
    require(row[:2] == ["2", "0.9"], f"the window shows {row} for {name}")
    for where in ("terminal", "model"):
        require((trial.folder(where) / "reader-started").exists(), "no reading process started")

    # An ANSYS file's first words, and then nothing: only the compiled reader can tell.
    case = trial.write_model("abîmée.rst", struct.pack("<3i", 100, 0, 12) + b"\xff" * 2000)
    message = trial.cli("run", case, code=2)
    require("cut short" in message, f"a damaged .rst file gives: {message}")
    print("Read .frd and .vtu files, and refused a damaged .rst file, in a second process")
    if folder := os.environ.get("PREFFAS_REFERENCE_DATA"):
        case = trial.write_model("entaille.rst", Path(folder, "fe", "kt1.rst").read_bytes())
        nodes = json.loads(trial.cli("run", case, "--json"))["nodes"]
        require(nodes == 1395, f"{nodes} nodes of kt1.rst carry stress, not 1395")
        print("Read an .rst file")


def check_mesh(trial: Trial, facts: dict[str, Any], draw: bool) -> None:
    require(facts["faces"] == 4, f"a tetrahedron has {facts['faces']} faces")
    print("Read and wrote a .vtu file")
    if not draw:
        print("SKIPPED: the 3D view")
        return
    require(facts["colours"] > 20, "the 3D view shows no coloured mesh")
    print("Drew a mesh in 3D")
    if example := trial.examples().get("fe"):
        shown = trial.window(example, "fe")
        require(shown["solid"], f"the window has no 3D view of {example.name}")
        require(not shown["compiler_loaded"], f"the window imported numba for {example.name}")
        print(f"Showed {example.name} in 3D in the window")


def check(trial: Trial, screenshot: Path, draw: bool) -> None:
    installed = snapshot(trial.bundle)
    case = trial.write_case("utf-8")
    launches = {"first": trial.window(case, "first")}
    screenshot.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(trial.folder("first") / "window.png", screenshot)
    cache = trial.folder("cache") / "preffas"
    cached = snapshot(cache)
    launches["later"] = trial.window(case, "later")
    require_unchanged(cache, cached, "a later launch from another folder did not reuse the cache")
    fonts = [
        [path.read_bytes() for path in each.rglob("fontlist*")] for each in (cache, trial.data)
    ]
    require(fonts[0] and fonts[0] == fonts[1], "the shipped list of fonts was not used")
    require_nothing_compiled(trial, "the window")

    check_contents(trial)
    check_examples(trial)
    check_old_processor(trial)
    cycles = check_command_line(trial, case)
    check_count(trial)
    check_fit(trial)
    check_outline(trial)
    check_drawing(trial)
    check_study(trial, case)
    check_result_files(trial)

    (trial.folder("mesh") / "mesh.vtu").write_text(TETRAHEDRON, encoding="utf-8")
    if not draw:
        (trial.folder("mesh") / "no-3d").touch()
    check_mesh(trial, trial.window(case, "mesh"), draw)
    require_unchanged(trial.bundle, installed, "the program wrote into its own folder")
    check_compiler(trial, case, cycles)

    for launch, facts in launches.items():
        require(not facts["compiler_loaded"], "the window imported numba")
        require(facts["title"] == TITLE, f"the window shows {facts['title']!r}, not the case")
        lives = [row[1] for row in facts["rows"]]
        require(f"{cycles:,}" in lives, f"the window shows {lives}, not {cycles:,} cycles")
        times = f"window {facts['painted']:.1f} s, first result {facts['result']:.1f} s"
        print(f"{launch.capitalize()} launch: {times}, {cycles:,} cycles")
    first, later = launches.values()
    for clock, key in (("the clock", ""), ("processor time", "_cpu")):
        result = later[f"result{key}"]
        print(
            f"By {clock}: first result over a later one {first[f'result{key}'] / result:.2f}"
            f" (aim 1.3), later result over its paint {result / later[f'painted{key}']:.2f} (aim 2)"
        )
    megabytes = sum(size for size, _ in installed.values()) / 1e6
    print(f"Size: {megabytes:.0f} MB")
    require(megabytes <= MOST_MEGABYTES, f"the folder is larger than {MOST_MEGABYTES} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bundle", type=Path, help="the built folder, such as dist/Preffas")
    parser.add_argument("--screenshot", type=Path, default=Path("build/window.png"))
    parser.add_argument("--no-3d", action="store_true", help="for a machine without OpenGL 3.2")
    arguments = parser.parse_args()
    require(arguments.bundle.is_dir(), f"{arguments.bundle} is not a folder")
    with tempfile.TemporaryDirectory(prefix="Durée de vie Dvořák ") as root:
        trial = Trial(Path(root).resolve())
        shutil.copytree(arguments.bundle, trial.bundle, symlinks=True)
        set_writable(trial.bundle, False)
        try:
            check(trial, arguments.screenshot, draw=not arguments.no_3d)
        finally:
            set_writable(trial.bundle, True)
    print("The bundle passed.")


if __name__ == "__main__":
    main()
