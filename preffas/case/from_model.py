"""How a crack's stress was taken from a finite-element model: the codes of crack.from_model."""

from __future__ import annotations

import re

from preffas.notices import Notice, caution, unsafe

# Along a line into the part; from the two faces of a shell; with a solid's breadth as thickness.
PLAIN = ("line", "faces", "thickness")
PEAK = re.compile(r"peak-([0-9]+(?:\.[0-9]+)?)MPa")  # the highest stress at the hot spot
_EVEN = (
    "The hot spot's stress is taken as even over the whole section. That shortens the life if "
    "the stress falls below the surface."
)
_NO_LINE = {
    "no-positions": "The result file gives no positions, so it gives no gradient.",
    "bare-nodes": "The result file has no elements at the hot spot, so it gives no gradient.",
    "inside": "The hot spot is not on a free surface or edge, so no gradient was taken. A crack "
    "there needs another geometry, such as an embedded flaw or a centre crack.",
    "no-way-in": "No line leads from the hot spot into the material in the crack's plane. It may "
    "lie at a load or a support.",
    "no-stress-inside": "The model has no stress below the hot spot, so it gives no gradient.",
    "curved-shell": "The model is a curved shell without both faces, so it gives no gradient.",
}
_CAUTIONS = {code: f"{cause} {_EVEN}" for code, cause in _NO_LINE.items()} | {
    "gradient-left-out": "The model's gradient is left out, since it does not fit this "
    "geometry, crack or load. The load acts as this geometry's own stress.",
    "higher-gradient": "The model's two states have different gradients at the hot spot. The case "
    "takes the higher of the range's and the peak's, which shortens the life.",
    "no-elements": "The result file has no elements, so its nodes were joined by triangles and "
    "taken as a plane model. Check the gradient and the geometry's sizes against the part.",
    "joint": "The line from the hot spot ends where the mesh meets another with nodes of its own. "
    "If the two are one part, it is thicker than the geometry says.",
    "shell": "The stress of a shell is linear through its thickness, and is taken as even along "
    "its face. It lacks the peak at a weld toe or a fillet.",
}
_UNSAFE = {
    "coarse-mesh": "The mesh is too coarse for the gradient at the hot spot, and may miss the "
    "peak. Refine it there, and open the crack again.",
    "sharp-corner": "The hot spot is in a sharp inner corner, where the stress depends on the size "
    "of the elements. Model the radius, or start from a crack that is several elements deep.",
    "loaded-surface": "A pressure or a contact acts on the surface at the hot spot. Its load on "
    "the crack's faces is not in the gradient.",
    "narrow-face": "The section narrows towards the hot spot, as a round bar or a rib does. The "
    "geometry is a rectangle, whose K is lower. Choose one that fits, such as a round bar.",
    "geometry-left-out": "The crack does not fit the model's geometry, or lacks a size for it. It "
    "is taken as a through crack in an infinite plate, under the hot spot's stress. That ignores "
    "the part's free faces. Give the geometry, or a crack that fits.",
    "gaps": "Some nodes on the line from the hot spot have no stress. The gradient bridges them.",
    "differing-gradients": "The model's load cases have different gradients at the hot spot, but "
    "a case has one. It is the higher of the largest cycle's and the highest peak's, so other "
    "cycles may be too low inside the part.",
    "doubtful-model": "The result file was read with a warning, which holds for this crack too. "
    "Run the finite-element case to see it.",
}
NOTICES = {code: caution(f"hot-spot-{code}", text) for code, text in _CAUTIONS.items()}
NOTICES |= {code: unsafe(f"hot-spot-{code}", text) for code, text in _UNSAFE.items()}


def codes_in(text: str | None) -> list[str]:
    return (text or "").replace(",", " ").split()


def peak_in(text: str | None) -> float:
    """In MPa; 0 if the text does not give it."""
    return max(
        (float(found[1]) for found in map(PEAK.fullmatch, codes_in(text)) if found), default=0.0
    )


def notices_in(text: str | None) -> tuple[Notice, ...]:
    return tuple(NOTICES[code] for code in codes_in(text) if code in NOTICES)
