"""The gradient and the geometry that a hot spot hands over, against closed forms."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import preffas
from preffas import resources
from preffas.initiation.fe import readers

pyvista = pytest.importorskip("pyvista")

LAW = {"law.c": 1e-11, "law.m": 3}
TURN = Rotation.from_rotvec([0.5, -0.9, 0.7]).as_matrix()
SPIN = Rotation.from_rotvec([0, 0, 0.6]).as_matrix()
STEEL = {"ultimate_strength": 900, "sn_curve": [[1e3, 500], [1e6, 180]]}


def tensor(xx, yy=0, xy=0, zz=0):
    found = np.zeros((len(xx), 3, 3))
    found[:, 0, 0], found[:, 1, 1], found[:, 2, 2] = xx, yy, zz
    found[:, 0, 1] = found[:, 1, 0] = xy
    return found


def kirsch(points):
    """100 MPa along y, around a hole of radius 5."""
    q, t = 25 / (points[:, :2] ** 2).sum(axis=1), np.arctan2(points[:, 1], points[:, 0])
    c2, s2 = np.cos(2 * t), np.sin(2 * t)
    radial = 0.5 * (1 - q) - 0.5 * (1 - 4 * q + 3 * q**2) * c2
    hoop = 0.5 * (1 + q) + 0.5 * (1 + 3 * q**2) * c2
    shear = 0.5 * (1 + 2 * q - 3 * q**2) * s2
    mean, half = (radial + hoop) / 2, (radial - hoop) / 2
    xx, yy = mean + half * c2 - shear * s2, mean - half * c2 + shear * s2
    xy = half * s2 + shear * c2
    return 100 * tensor(xx, yy, xy)


def block(*axes):
    grid = pyvista.StructuredGrid(*np.meshgrid(*map(np.array, axes), indexing="ij"))
    return grid.cast_to_unstructured_grid()


def ring(degrees=(0, 360), rings=80, layers=(0.0,), outer=100):
    angles = np.radians(np.arange(degrees[0], degrees[1] + 1, 7.5).clip(max=degrees[1]))
    grid = block(np.geomspace(5, outer, rings), angles, layers)
    r, t, z = grid.points.T
    grid.points = np.column_stack([r * np.cos(t), r * np.sin(t), z]).round(9) + 0.0
    return grid.clean(tolerance=1e-6)


def beam(breadth=None):
    """20 deep in y. A node lies on the neutral axis."""
    across = np.linspace(-breadth / 2, breadth / 2, 5) if breadth else [0.0]
    return block(np.linspace(-20, 20, 5), np.linspace(-10, 10, 9), across)


def bending(points):
    return tensor(20 * points[:, 1])


@pytest.fixture
def opened(tmp_path, monkeypatch):
    """Reads in this process, which is quicker."""
    monkeypatch.setattr(readers, "call_in_child", lambda read, *given, monitor: read(*given))

    def open_crack(grid, fields, at, turn=None, states=((0,), (1,)), units="SI", size=1, **keys):
        turn, grid = np.eye(3) if turn is None else turn, grid.copy()
        points = np.array(grid.points, float)
        for name, field in (fields if isinstance(fields, dict) else {"stress": fields}).items():
            turned = turn @ field(points) @ turn.T
            grid.point_data[name] = turned[:, [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]
        grid.points = points @ turn.T * size
        grid.save(path := tmp_path / "model.vtu")
        results = {"file": str(path), "states": states, "stress_unit": "MPa", "length_unit": "mm"}
        case = preffas.load_case({"analysis": "fe", "material": STEEL, "results": results | keys})
        result = preffas.run(case.in_units(units))
        node = result.model.numbers[np.linalg.norm(points - at, axis=1).argmin()]
        return result.hot_spot_case("crack-growth", int(node))

    return open_crack


def life(case, crack):
    return preffas.run(preffas.load_case(case, LAW | {f"crack.{k}": v for k, v in crack.items()}))


def handbook(geometry, peak, crack):
    content = {"law": {"kind": "paris"}, "geometry": geometry, "model": {"kind": "none"}}
    return life(content | {"load": {"kind": "sequence", "values": [0, peak]}}, crack).cycles


def about(keys, share):
    return {k: v if k == "kind" else pytest.approx(v, rel=share) for k, v in keys.items()}


def doubts(case):
    words = {word for word in case.from_model.split(", ") if not word.startswith("peak-")}
    return words - {"line", "faces", "thickness"}


@pytest.mark.parametrize(("units", "mm", "mpa"), [("SI", 1, 1), ("US", 1 / 25.4, 1 / 6.894757)])
def test_a_nominal_load_at_a_hole_is_warned_of(opened, units, mm, mpa):
    start = opened(ring(), kirsch, (5, 0, 0), units=units)
    case = life(start, {"initial": 0.5 * mm, "final": 10 * mm}).case
    for peak, warned in ((300, False), (250, False), (100, True)):
        result = preffas.run(preffas.load_case(case, {"load.values": [0, peak * mpa]}))
        assert ("hot-spot-load-lowered" in [each.code for each in result.notices]) == warned


@pytest.mark.parametrize("peak", [0.3, 0.6])
def test_a_small_peak_is_not_rounded_to_whole_megapascals(opened, peak):
    start = opened(ring(), kirsch, (5, 0, 0), states=((0,), (peak / 300,)))
    case = life(start, {"initial": 0.5, "final": 10}).case
    for share, warned in ((1, False), (1 / 3, True)):
        result = preffas.run(preffas.load_case(case, {"load.values": [0, share * peak]}))
        assert ("hot-spot-load-lowered" in [each.code for each in result.notices]) == warned


@pytest.mark.parametrize(
    ("keys", "turn", "thickness"),
    [
        ({}, SPIN, None),
        ({"degrees": (0, 90)}, SPIN, None),
        ({"degrees": (0, 180), "layers": (0.0, 2, 4)}, TURN, 4),
    ],
)
def test_kirschs_hole_gives_the_handbooks_life(opened, keys, turn, thickness):
    case = opened(ring(**keys), kirsch, (5, 0, 0), turn)
    hole = {"kind": "hole-crack", "diameter": 10, "width": 200, "cracks": 1}
    expected = hole | ({"thickness": thickness} if thickness else {})
    assert case.to_dict()["geometry"] == about(expected, 2e-3)
    q = 5 / (5 + np.array(case.gradient.positions))
    assert case.gradient.factors == pytest.approx((1 + q**2 / 2 + 1.5 * q**4) / 3, abs=0.004)
    assert sorted(case.load.values) == pytest.approx([0, 300]) and not doubts(case)
    crack = {"initial": 0.5, "final": 10}
    assert life(case, crack).cycles == pytest.approx(handbook(hole, 100, crack), rel=0.03)


@pytest.mark.parametrize(
    ("grid", "turn", "at", "geometry"),
    [
        (beam(), SPIN, (0, 10, 0), {"kind": "edge-crack", "width": 20}),
        (beam(80), TURN, (0, 10, 0), {"kind": "surface-crack", "width": 80, "thickness": 20}),
        (
            beam(80).triangulate(),
            TURN,
            (20, 10, 40),
            {"kind": "corner-crack", "width": 80, "thickness": 20},
        ),
    ],
    ids=["plane", "bricks", "tetrahedra"],
)
def test_a_beam_in_bending_gives_the_handbooks_life(opened, grid, turn, at, geometry):
    case = opened(grid, bending, at, turn)
    assert case.to_dict()["geometry"] == pytest.approx(geometry) and not doubts(case)
    depths = np.array(case.gradient.positions)
    assert case.gradient.factors == pytest.approx(1 - depths / 10, abs=1e-3)
    crack = {"initial": 1, "final": 6} | ({"initial_depth": 1} if "thickness" in geometry else {})
    expected = handbook(geometry | {"bending": 1}, 200, crack)
    assert life(case, crack).cycles == pytest.approx(expected, rel=0.06)


def test_quadratic_elements(opened):
    from vtkmodules.vtkFiltersGeometry import vtkLinearToQuadraticCellsFilter

    raised = vtkLinearToQuadraticCellsFilter()
    raised.SetInputData(beam(80))
    raised.Update()
    case = opened(
        pyvista.wrap(raised.GetOutput()), lambda p: tensor(20 * p[:, 1] + 7), (5, 10, 0), TURN
    )
    assert case.to_dict()["geometry"] == {"kind": "surface-crack", "width": 80, "thickness": 20}
    expected = 1 - 20 * np.array(case.gradient.positions) / 207
    assert case.gradient.factors == pytest.approx(expected, abs=1e-3)


def test_lengths_are_in_the_cases_unit(opened):
    case = opened(beam(80), bending, (0, 10, 0), units="US", size=1e-3, length_unit="m")
    for each, size in ((case, 20 / 25.4), (case.in_units("SI"), 20)):
        assert each.to_dict()["geometry"]["thickness"] == each.gradient.positions[-1]
        assert each.gradient.positions[-1] == pytest.approx(size, rel=1e-3)


def test_a_notch_is_not_taken_for_a_hole(opened):
    def dying_away(points):
        return tensor(0 * points[:, 0], 1500 * points[:, 0] / (points**2).sum(axis=1))

    case = opened(ring((-90, 90)), dying_away, (5, 0, 0))
    assert case.to_dict()["geometry"] == {"kind": "edge-crack", "width": 95}


def test_a_pipe_under_pressure_is_a_wall_with_a_loaded_surface(opened):
    def lame(points):
        q, t = 25 / (points[:, :2] ** 2).sum(axis=1), 2 * np.arctan2(points[:, 1], points[:, 0])
        return 100 * tensor(0.4 - q * np.cos(t), 0.4 + q * np.cos(t), -q * np.sin(t))

    pipe = ring(rings=12, layers=(-30.0, 0, 30), outer=5 / 0.4**0.5)
    case = opened(pipe, lame, (5, 0, 0), TURN)
    expected = {"kind": "surface-crack", "width": 60, "thickness": 2.906}
    assert case.to_dict()["geometry"] == about(expected, 1e-3)
    assert doubts(case) == {"loaded-surface"}


@pytest.mark.parametrize("seed", range(6))
def test_the_line_does_not_depend_on_the_axes_or_the_mesh(opened, seed):
    random, grid = np.random.default_rng(seed), beam(80 * (seed % 3 > 0))
    inner = np.abs(grid.points) < np.abs(grid.points).max(axis=0)
    grid.points += inner * random.uniform(-0.6, 0.6, inner.shape)
    at = random.choice([-20, 0, 20]), 10, random.choice([-40, 0, 40])
    turn = Rotation.from_rotvec(random.normal(size=3)).as_matrix()
    case = opened(grid.triangulate() if seed % 2 else grid, uneven, at, turn)
    depths = np.array(case.gradient.positions)
    assert depths[-1] == 20 and case.gradient.factors == pytest.approx(1 - depths / 210, abs=1e-4)


def test_a_hoop_stress_opens_a_crack_in_the_models_plane(opened):
    case = opened(beam(), lambda p: tensor(0 * p[:, 0], zz=200 + 5 * p[:, 1]), (0, 10, 0))
    assert case.to_dict()["geometry"] == {"kind": "surface-crack", "thickness": 20}
    assert case.gradient.factors[-1] == pytest.approx(150 / 250)


def test_the_faces_of_a_shell_give_its_bending(opened):
    faces = {"top": 200, "bottom": -100}
    fields = {f"stress_{k}": lambda p, s=s: tensor(s + 0 * p[:, 0]) for k, s in faces.items()}
    case = opened(beam(), fields, (0, 0, 0), TURN)
    assert case.to_dict()["geometry"] == {"kind": "surface-crack", "bending": 0.75}
    assert case.gradient is None and doubts(case) == {"shell"}


def test_load_cases_with_different_gradients(opened):
    fields = {"stress_1": bending, "stress_2": lambda p: tensor(100 + 0 * p[:, 0])}
    together = opened(beam(), fields, (0, 10, 0), states=[[0, 0], [1, 1], [0.5, 0.5], [0.7, 0.7]])
    assert not doubts(together) and together.gradient.factors[-1] == pytest.approx(-1 / 3, abs=1e-4)
    apart = opened(beam(), fields, (0, 10, 0), states=[[0, 1], [1, 1]])
    assert doubts(apart) == {"differing-gradients"}
    assert apart.gradient.factors[-1] == pytest.approx(-1 / 3, abs=1e-4)


def test_a_doubt_stays_with_the_saved_case(opened, tmp_path):
    preffas.save_case(opened(ring(rings=12), kirsch, (5, 0, 0)), tmp_path / "crack.toml")
    done = life(tmp_path / "crack.toml", {"initial": 1, "final": 3}).case
    preffas.save_case(done, tmp_path / "done.toml")
    first = preffas.run(preffas.load_case(tmp_path / "done.toml")).notices[0]
    assert (first.code, first.severity) == ("hot-spot-coarse-mesh", "unsafe")


def uneven(points):
    return tensor(200 + points[:, 1])


def test_places_that_give_a_doubtful_line_or_none(opened):
    inside = opened(beam(80), uneven, (0, 5, 0))
    assert doubts(inside) == {"inside"} and inside.gradient is None
    assert doubts(opened(beam(80), uneven, (20, 5, 0))) == {"no-way-in"}
    cloud = pyvista.PolyData(beam(80).points).cast_to_unstructured_grid()
    assert doubts(opened(cloud, uneven, (0, 10, 0))) == {"bare-nodes"}
    stacked = beam().merge(beam().translate((0, -20, 0)), merge_points=False)
    joined = opened(stacked, uneven, (0, 10, 0))
    assert doubts(joined) == {"joint"} and joined.gradient.positions[-1] == 20
    centres = beam().cell_centers().points
    step = beam().extract_cells(np.flatnonzero((centres[:, 0] < 0) | (centres[:, 1] < 5)))
    assert doubts(opened(step, uneven, (0, 5, 0))) == {"sharp-corner"}


def test_a_width_and_no_depth_make_an_edge_crack(opened):
    case = opened(beam(80), bending, (0, 10, 0))
    done = preffas.load_case(
        case, LAW | {"geometry.width": 20, "crack.initial": 1, "crack.final": 4}
    )
    assert (done.geometry.kind, done.geometry.thickness) == ("edge-crack", None)


def test_another_geometry_keeps_only_what_fits_it(opened):
    case, crack = opened(beam(80), bending, (0, 10, 0)), {"crack.initial": 1, "crack.final": 4}
    edge = LAW | crack | {"geometry.kind": "edge-crack"}
    with pytest.raises(preffas.InputError, match="width: is missing"):
        preffas.load_case(case, edge)
    for more, code in (
        ({"geometry.width": 40}, "hot-spot-larger-section"),
        ({"geometry.width": 20, "geometry.bending": 1}, "hot-spot-gradient-left-out"),
    ):
        notices = preffas.run(preffas.load_case(case, edge | more)).notices
        assert [each.code for each in notices if each.code.startswith("hot-spot")] == [code]


def test_the_example_opens_as_a_crack_at_its_hole():
    example = preffas.load_case(
        resources.examples()["plate-with-hole"], {"results.states": [[0, 0], [1, 0]]}
    )
    case = preffas.run(example).hot_spot_case("crack-growth")
    hole = {"kind": "hole-crack", "diameter": 10, "width": 40, "cracks": 1}
    assert case.to_dict()["geometry"] == about(hole, 0.01)
    assert doubts(case) == {"no-elements"}
    assert np.interp(5, case.gradient.positions, case.gradient.factors) == pytest.approx(
        0.406, abs=0.003
    )
    bare = preffas.load_case(case, LAW | {"crack.initial": 1, "crack.final": 2, "gradient": None})
    assert "concentration-twice" in {each.code for each in preffas.run(bare).notices}
    assert max(case.load.values) == pytest.approx(300)


def codes(result):
    return {each.code for each in result.notices}


def test_a_crack_at_a_fillet_turns_to_the_narrow_section(opened):
    """Below a slanted skin the stress is 600 MPa along x, and the flank thickens the part."""
    grid = block(np.linspace(-10, 30, 41), np.r_[0, np.geomspace(0.002, 1, 30)], [0.0])
    x, share, _ = grid.points.T
    flank = 0.4 * x.clip(-2, 20)
    grid.points = np.column_stack([x, flank - share * (20 + 2 * flank), 0 * x])

    def field(points):
        angle = np.arctan(0.4) * np.exp(2 * (points[:, 1] - 0.4 * points[:, 0].clip(-2, 20)))
        return 600 * tensor(np.cos(angle) ** 2, np.sin(angle) ** 2, np.sin(2 * angle) / 2)

    case = opened(grid, field, (0, 0, 0), SPIN)
    assert case.to_dict()["geometry"] == about(
        {"kind": "edge-crack", "width": np.hypot(2, 19.2)}, 0.01
    )
    assert case.gradient.factors == pytest.approx(np.ones(len(case.gradient.factors)), abs=0.01)


def test_many_small_cycles_with_another_gradient_are_warned_of(opened):
    """No state is 5 % off. But inside, the small cycles do a larger share of the damage."""
    fields = {"stress_1": bending, "stress_2": lambda p: tensor(4.5 + 0 * p[:, 0])}
    few, many = ([[1, 0], *[[0, 0], [0, 1]] * count] for count in (2, 4000))
    assert not doubts(opened(beam(), fields, (0, 10, 0), states=few))
    assert doubts(opened(beam(), fields, (0, 10, 0), states=many)) == {"differing-gradients"}


def test_a_round_bar_is_not_passed_off_as_a_rectangle(opened):
    grid = block([-10.0, 0, 10], *[np.linspace(-1, 1, 9)] * 2)
    x, u, v = grid.points.T
    grid.points = np.column_stack(
        [x, 10 * u * (1 - v**2 / 2) ** 0.5, 10 * v * (1 - u**2 / 2) ** 0.5]
    )
    assert doubts(opened(grid, uneven, (0, 10, 0))) == {"narrow-face"}


def test_half_a_thickness_is_warned_of_where_it_lengthens_the_life(opened):
    case = opened(ring((0, 90), layers=(0.0, 2, 4)), kirsch, (5, 0, 0))
    crack = LAW | {"crack.initial": 1}
    keys = {"yield_strength": 500, "toughness": 60, "plane_strain_toughness": 35}
    crack |= {f"material.{k}": v for k, v in (keys | {"toughness_thickness": 2}).items()}
    half, whole = (
        preffas.run(preffas.load_case(case, crack | {"geometry.thickness": each}))
        for each in (4, 8)
    )
    assert half.cycles > whole.cycles and "hot-spot-thickness" in codes(half)
    assert "hot-spot-thickness" not in codes(life(case, {"initial": 1, "final": 3}))


@pytest.fixture(scope="module")
def example():
    fe = preffas.load_case(resources.examples()["plate-with-hole"])
    return preffas.run(fe).hot_spot_case("crack-growth")


def test_the_examples_gradient_covers_both_of_its_states(example):
    q = 5 / (5 + np.array(example.gradient.positions))
    peak, valley = 100 * (1 + q**2 / 2 + 1.5 * q**4), 25 * (q**2 - 3 * q**4)
    factors = np.array(example.gradient.factors) + 1e-3
    assert (300 * factors >= peak).all() and (350 * factors >= peak - valley).all()
    notices = life(example, {"initial": 0.5, "final": 5}).notices
    assert {each.severity for each in notices} == {"caution"}


@pytest.mark.parametrize(
    ("changes", "final", "word"),
    [
        ({}, 30, "geometry-left-out"),
        ({"geometry.kind": "infinite-plate"}, 5, "gradient-left-out"),
        ({"geometry": {"kind": "centre-crack", "width": 1e4}}, 30, "gradient-left-out"),
    ],
)
def test_changes_that_do_not_fit_the_model_get_the_plain_stress(example, changes, final, word):
    crack = {"crack.initial": 1, "crack.final": final, "load.values": [0, 100]}
    result = preffas.run(preffas.load_case(example, LAW | crack | changes))
    paris = 2 * (1e-3**-0.5 - (final / 1e3) ** -0.5) / (1e-11 * (100 * np.pi**0.5) ** 3)
    assert result.cycles == pytest.approx(paris, rel=1e-3) and f"hot-spot-{word}" in codes(result)


def test_a_hole_with_its_nominal_load_keeps_its_concentration(example):
    hole, crack = {"kind": "hole-crack", "diameter": 10, "width": 40, "cracks": 1}, {"initial": 1}
    changes = {"geometry": hole, "load.values": [0, 100], "crack": crack | {"final": 5}}
    result = preffas.run(preffas.load_case(example, LAW | changes))
    assert result.cycles == pytest.approx(handbook(hole, 100, changes["crack"]))
    assert {"hot-spot-gradient-left-out", "hot-spot-no-elements"} <= codes(result)


def test_a_crack_beyond_the_gradient_runs_without_it(example):
    edge, crack = {"kind": "edge-crack", "width": 100}, {"initial": 1, "final": 30}
    changes = {f"geometry.{k}": v for k, v in edge.items()} | {"load.values": [0, 100]}
    changes |= {f"crack.{k}": v for k, v in crack.items()}
    result = preffas.run(preffas.load_case(example, LAW | changes))
    assert result.cycles == pytest.approx(handbook(edge, 100, crack))
    with pytest.raises(preffas.InputError, match="does not fit"):
        preffas.load_case(example, LAW | changes | {"geometry.width": 20})


def test_a_centre_crack_under_a_surfaces_gradient_is_warned_of(example):
    done = life(example, {"initial": 1, "final": 5}).case
    centred = preffas.load_case(done, {"geometry": {"kind": "centre-crack", "width": 30}})
    assert "hot-spot-centred-crack" in codes(preffas.run(centred))
