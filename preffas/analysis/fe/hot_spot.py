"""A node's history as a case of its own."""

from __future__ import annotations

from typing import Any

import numpy as np

from preffas.analysis.fe.crack_site import site_at
from preffas.arrays import Floats
from preffas.case.base import Case
from preffas.case.fe import FeCase
from preffas.case.file import load_case
from preffas.case.unfinished import UnfinishedCase
from preffas.errors import InputError
from preffas.initiation.assessment import OF_MODELS
from preffas.initiation.fe.crack_plane import crack_plane, greatest_principal, opening_stress
from preffas.initiation.fe.model import FeModel
from preffas.loads import LOADS
from preffas.loads.counting import count, reversals
from preffas.materials.material import Material
from preffas.parameters import LARGEST
from preffas.units import Quantity


def notch_case_at(case: FeCase, node: int, history: Floats) -> Case:
    """`history` is the equivalent stress in MPa, which has the concentration in it already."""
    if history.min() == history.max():
        raise InputError("node", f"the stress at node {node} never changes")
    source = case.in_units("SI").to_dict()
    assessment = {k: v for k, v in source["assessment"].items() if k not in OF_MODELS}
    cycles = assessment["design_life"] * len(count(history))  # a notch counts cycles
    content = {
        "analysis": "notch",
        "title": f"Node {node} of {case.results.file.name}",
        "material": _kept(source["material"], {"analysis": "notch"}),
        "load": {"kind": "sequence", "values": reversals(history).tolist()},
        "notch": {"kt": 1},
        "assessment": assessment | {"design_life": min(cycles, LARGEST)},
    }
    return load_case(content).in_units(case.units)


def growth_case_at(case: FeCase, model: FeModel, factors: Floats, row: int) -> UnfinishedCase:
    """The load is the stress across the plane of the crack, with the concentration in it."""
    node, tensors = int(model.numbers[row]), factors @ model.stresses[:, row]
    if (normal := crack_plane(tensors)) is None:
        raise InputError("node", f"no cycle at node {node} pulls a crack open")
    units = case.unit_system
    tensors = tensors / units.size(Quantity.STRESS)
    history, greatest = opening_stress(tensors, normal), greatest_principal(tensors).max()
    site = site_at(model, factors, row, normal, 1000 * units.size(Quantity.LENGTH))
    codes = list(site.codes)
    if site.gradient:
        peak = history.max() * units.size(Quantity.STRESS)
        codes.append(f"peak-{np.format_float_positional(peak, 3, fractional=False, trim='-')}MPa")
    if any(notice.severity == "unsafe" for notice in model.notices):
        codes.append("doubtful-model")
    title = f"Node {node} of {case.results.file.name}: the stress along {_vector(normal)}"
    if site.direction is not None:
        title += f", on a line along {_vector(site.direction)}"
    if greatest > 1.05 * history.max():
        title += f"; another plane has the highest peak, {greatest:.4g} {units.stress}"
    material = _kept(case.material.to_dict(), {"analysis": UnfinishedCase.analysis, "law": {}})
    return UnfinishedCase(
        title=title,
        units=case.units,
        material=Material.from_dict(material),
        load=LOADS["sequence"].from_dict({"values": reversals(history).tolist()}),
        gradient=site.gradient,
        geometry_keys=tuple(site.geometry.items()),
        from_model=", ".join(codes),
    )


def _vector(unit: Floats) -> str:
    return "(" + ", ".join(f"{part:.3g}" for part in np.round(unit, 3) + 0.0) + ")"


def _kept(material: dict[str, Any], case: dict[str, Any]) -> dict[str, Any]:
    """The constants that such a case can use."""
    return {k: v for k, v in material.items() if k == "resolved" or Material.uses(k, case)}
