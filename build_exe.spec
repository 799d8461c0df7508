"""`pyinstaller build_exe.spec` builds dist/Preffas/. See docs/packaging.md.

New modules and data files in the package, and the libraries that they import, are collected with
no change to `build_exe.spec`. An optional library is collected if it is installed. The spec's
`UNUSED_MODULES`, `UNUSED_FILES` and `QT_PLUGINS` decide what is left out; a module that
`pyproject.toml` lists as a dependency is always kept. VTK is the exception: pyvista loads its
modules by name, so a filter or file format from a new one must be added to `VTK_MODULES`.

`packaging/precompile.py` runs meanwhile, and makes the machine code that comes with the program.
"""

import atexit
import compileall
import importlib.metadata
import importlib.util
import os
import py_compile
import re
import runpy
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from pathlib import Path, PurePath
from typing import Any

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.config import CONF
from PyInstaller.utils.hooks import collect_dynamic_libs, copy_metadata

Entry = tuple[str, str, str]  # its name in the bundle, its source, its kind

ROOT = Path(CONF["specpath"]).resolve()
PACKAGE = ROOT / "preffas"
SCRIPTS = ROOT / "packaging"
BUNDLE = Path(CONF["distpath"], "Preffas")
PREPARED = Path(CONF["workpath"], "prepared")
WINDOWS, LINUX = sys.platform == "win32", sys.platform == "linux"
VERSION = runpy.run_path(str(PACKAGE / "__init__.py"))["__version__"]
PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))

# The libraries reach these through optional imports. One that becomes a dependency is kept.
UNUSED_MODULES = {
    *("IPython", "hypothesis", "mypy", "pandas", "pytest", "yaml"),
    *("dask", "distributed", "fsspec", "openpyxl", "psutil", "tornado"),
    *("pyvista._cli", "pyvista.demos", "pyvista.examples", "pyvista.ext", "pyvista.trame"),
    *("ezdxf.addons", "ezdxf.commands"),
    *("reportlab.graphics", "reportlab.lib.testutils"),
    *("cyclopts", "requests", "vtk", "vtkmodules.all"),
    *("_hashlib", "_ssl", "certifi", "ssl"),  # OpenSSL; Python has its own code for the hashes
    *("_distutils_hack", "pkg_resources", "setuptools"),
    *("curses", "readline", "sqlite3", "tkinter"),
    *("PyQt6", "PySide2", "PySide6"),
    *("PyQt5.Qt", "PyQt5.QtNetwork", "PyQt5.QtQml", "PyQt5.QtQuick"),
    *("PIL._avif", "PIL._imagingcms", "PIL._imagingft", "PIL._imagingtk", "PIL._webp"),
    *("pydoc_data", "scipy.io._fast_matrix_market._fmm_core"),
    *("numba.np.ufunc.omppool", "numba.np.ufunc.tbbpool"),
}
# rich colours program text with these, and Preffas shows none.
UNUSED_CODE = re.compile(r"pygments\.lexers\.(?!_mapping$)")
# The `fe` extra. Its libraries name one another in text, where PyInstaller cannot follow.
FE_LIBRARIES = ("pyvista", "pyvista_frd", "pyvistaqt")
# These come with the modules that they need. The rest of VTK stays out.
VTK_MODULES = (
    *("ChartsCore", "CommonColor", "CommonSystem", "ParallelCore", "PythonContext2D"),
    *("FiltersCore", "FiltersExtraction", "FiltersGeneral", "FiltersGeometry", "FiltersHybrid"),
    *("FiltersModeling", "FiltersPython", "FiltersSources", "FiltersVerdict"),
    *("IOImage", "IOLegacy", "IOXML", "ImagingMath", "ImagingSources"),
    *("InteractionStyle", "InteractionWidgets", "ViewsContext2D"),
    *("RenderingAnnotation", "RenderingContextOpenGL2", "RenderingFreeType", "RenderingLabel"),
    *("RenderingHyperTreeGrid", "RenderingMatplotlib", "RenderingOpenGL2", "RenderingUI"),
    "RenderingVolumeOpenGL2",
)
QT_PLUGINS = re.compile(
    r"platforms/(lib)?q(windows|xcb|cocoa|offscreen)\.|imageformats/(lib)?q(ico|jpeg|svg)\."
    r"|iconengines/|platforminputcontexts/|platformthemes/(lib)?qxdg"
    r"|xcbglintegrations/libqxcb-glx"
)
UNUSED_FILES = re.compile(
    r"Qt5(Egl|Network|Pdf|Qml|Quick|Wayland|WebSockets)|Qt5/translations/"
    r"|Qt5/bin/(d3dcompiler|libEGL|libGLES|opengl32sw|libeay|ssleay)|uic/widget-plugins/"
    r"|mpl-data/sample_data/|reportlab/fonts/"
    # Linux libraries that only the above need:
    r"|^lib(gssapi_krb5|krb5|k5crypto|com_err|keyutils|wayland-|Xcomposite)"
    # The system's OpenGL driver needs the system's own, which may be newer:
    r"|^lib(stdc\+\+|gcc_s)\.so"
)


def dependencies() -> set[str]:
    return {re.split(r"[^\w.-]", line)[0].lower() for line in PYPROJECT["project"]["dependencies"]}


def own_modules() -> list[str]:
    """All of them: lazy imports and the forms' promoted widgets name modules only in text."""
    paths = [path.relative_to(ROOT).with_suffix("") for path in PACKAGE.rglob("*.py")]
    names = [".".join(path.parts).removesuffix(".__init__") for path in paths]
    return sorted(name for name in names if not name.endswith(".__main__"))


def modules_in(package: str) -> list[str]:
    top, *inner = package.split(".")
    folder = Path(importlib.util.find_spec(top).submodule_search_locations[0], *inner)
    files = [path for path in folder.iterdir() if path.suffix in (".py", ".pyd", ".so")]
    return sorted(f"{package}.{path.name.split('.')[0]}" for path in files if path.name[:2] != "__")


def fe_modules() -> list[str]:
    for name in FE_LIBRARIES:
        if not importlib.util.find_spec(name.split(".")[0]):
            sys.exit(f'{name} is missing: run pip install ".[fe]"')
    packages = ("pyvista_validation", "vtkmodules.numpy_interface")
    return [
        *FE_LIBRARIES,
        *(name for package in (*packages, "vtkmodules.util") for name in modules_in(package)),
        *(f"vtkmodules.vtk{name}" for name in VTK_MODULES),
    ]


def own_data() -> list[tuple[str, str]]:
    """What the wheel holds besides code, in the same places."""
    inside = [
        (str(path), str(path.parent.relative_to(ROOT)))
        for path in PACKAGE.rglob("*")
        if path.is_file() and path.suffix != ".py" and "__pycache__" not in path.parts
    ]
    inside.append((str(PACKAGE / "__main__.py"), "preffas"))  # it counts in the source's hash
    beside = PYPROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    return inside + [(str(ROOT / folder), place) for folder, place in beside.items()]


def used(entry: Entry) -> bool:
    name = PurePath(entry[0]).as_posix()
    if plugin := name.partition("Qt5/plugins/")[2]:
        return bool(QT_PLUGINS.match(plugin))
    # Qt brings an old Visual C++ runtime. Loaded first, it can crash libraries built for a newer.
    runtime = name.partition("Qt5/bin/")[2].lower()
    if runtime and any(other[0].lower() == runtime for other in analysis.binaries):
        return False
    return not UNUSED_FILES.search(name)


def version_resource(name: str) -> Any:
    from PyInstaller.utils.win32 import versioninfo as info

    release = re.match(r"\d+(\.\d+)*", VERSION)[0].split(".")
    numbers = (*map(int, release), 0, 0, 0)[:4]
    texts = {
        "FileDescription": "Preffas",
        "FileVersion": VERSION,
        "InternalName": name,
        "LegalCopyright": "GNU GPL, version 3 or later",
        "OriginalFilename": f"{name}.exe",
        "ProductName": "Preffas",
        "ProductVersion": VERSION,
    }
    english = info.StringTable("040904B0", [info.StringStruct(*item) for item in texts.items()])
    translation = info.VarStruct("Translation", [0x0409, 0x04B0])
    return info.VSVersionInfo(
        ffi=info.FixedFileInfo(filevers=numbers, prodvers=numbers),
        kids=[info.StringFileInfo([english]), info.VarFileInfo([translation])],
    )


def program(name: str, script: str, console: bool) -> EXE:
    # PyInstaller's hook for matplotlib makes it list the fonts anew at every launch.
    others = {"start_window", "start_console", "pyi_rth_mplconfig"} - {script}
    return EXE(
        [("share_modules", str(SCRIPTS / "share_modules.py"), "PYSOURCE")],
        no_modules,  # it brings PyInstaller's own start, which must come second
        [entry for entry in analysis.scripts if entry[0] not in others],
        name=name,
        console=console,
        exclude_binaries=True,
        upx=False,
        icon=str(ROOT / "ui" / "icons" / "preffas.ico") if WINDOWS else None,
        version=version_resource(name) if WINDOWS else None,
    )


def copy_licences() -> None:
    """Ours beside the programs, and those of the bundled Python packages in licences/."""
    shutil.copyfile(ROOT / "LICENSE", BUNDLE / "LICENSE.txt")
    bundled = {re.split(r"[./\\]", entry[0])[0] for entry in (*analysis.pure, *analysis.binaries)}
    owners = importlib.metadata.packages_distributions()
    names = {name for module in bundled - {"preffas"} for name in owners.get(module, [])}
    for owner in names | {"PyQt5-Qt5"}:
        for file in importlib.metadata.files(owner) or []:
            if file.parts[0].endswith(".dist-info") and re.search("LICEN|COPYING", str(file)):
                inner = [part for part in file.parts[1:] if part != "licenses"]
                target = BUNDLE.joinpath("licences", owner, *inner)
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file.locate(), target)
    for folder in (sys.base_prefix, sysconfig.get_path("stdlib")):
        if (python := Path(folder, "LICENSE.txt")).exists():
            shutil.copyfile(python, BUNDLE / "licences" / "Python.txt")


shutil.rmtree(PREPARED, ignore_errors=True)
compiling = subprocess.Popen([sys.executable, SCRIPTS / "precompile.py", PREPARED])
atexit.register(compiling.kill)

os.environ["QT_API"] = "pyqt5"  # for qtpy
sys.path.insert(0, str(ROOT))  # ahead of any installed Preffas
analysis = Analysis(
    [str(SCRIPTS / "start_window.py"), str(SCRIPTS / "start_console.py")],
    pathex=[str(ROOT)],
    hiddenimports=own_modules() + fe_modules() + modules_in("ezdxf.acc"),
    binaries=collect_dynamic_libs("pyvista_frd"),
    datas=own_data() + copy_metadata("pyvistaqt"),
    excludes=sorted(UNUSED_MODULES - dependencies()),
    runtime_hooks=[str(SCRIPTS / "place_caches.py")],
    hooksconfig={"matplotlib": {"backends": ["Agg", "QtAgg", "SVG", "PDF"]}},
    # The kernel cache is named after the source, and numba caches only what has a source file.
    module_collection_mode={"preffas": "py"},
)
for name, source, _ in analysis.datas:
    if PurePath(name).parts[0] == "preffas" and not Path(source).resolve().is_relative_to(ROOT):
        sys.exit(f"{source} belongs to another copy of Preffas.")

# In place, because PyInstaller compiles every module again for any other list.
analysis.pure[:] = [entry for entry in analysis.pure if not UNUSED_CODE.match(entry[0])]
archive = PYZ(analysis.pure)
no_modules = PYZ([])
COLLECT(
    *([] if LINUX else [program("Preffas", "start_window", console=False)]),
    program("preffas-cli", "start_console", console=True),
    [("modules.pyz", archive.name, "DATA")],
    list(filter(used, analysis.binaries)),
    list(filter(used, analysis.datas)),
    name=BUNDLE.name,
    upx=False,
)
copy_licences()
if LINUX:
    (BUNDLE / "Preffas").symlink_to("preffas-cli")
    shrinking = runpy.run_path(str(SCRIPTS / "shrinking.py"))
    shrinking["strip_symbols"](BUNDLE / "_internal")
    shrinking["link_copies"](BUNDLE / "_internal")
# A packaged program writes no bytecode. Hashes, unlike file times, survive a zip.
if not compileall.compile_dir(
    BUNDLE / "_internal" / "preffas",
    ddir="preffas",
    quiet=1,
    invalidation_mode=py_compile.PycInvalidationMode.CHECKED_HASH,
):
    sys.exit("The package's source does not compile.")
if compiling.wait():
    sys.exit("The examples could not be compiled.")
shutil.copytree(PREPARED, BUNDLE / "_internal" / "preffas" / "_data", dirs_exist_ok=True)
