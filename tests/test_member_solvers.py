"""The bar's solvers against closed forms, published cases and their own invariants."""

import cmath
import math

import numpy as np
import pytest
from pytest import approx

from torcalc.errors import ModelError
from torcalc.formula import Working
from torcalc.member import buckling, cubic
from torcalc.member.model import MOTIONS, Bar, Constants, Load, Segment, refuse_mechanism
from torcalc.member.search import find_maxima
from torcalc.member.statics import Statics
from torcalc.member.taper import fit_taper

E, G, L = 210e3, 210e3 / 2.6, 6000.0
BEAM = Constants(A=5380, Ix=83.6e6, Iy=6.04e6, Ixy=0, J=201e3, Cw=126e9)
SKEW = Constants(1856, 4.2e6, 1.0e6, 0.8e6, 4e4, 4.4e7, offset=-41 + 12j, beta=60 - 35j)
PINNED, FIXED, CANTILEVER = ("pinned", "pinned"), ("fixed", "fixed"), ("fixed", "free")
GJ, EI = G * BEAM.J, E * BEAM.Iy


def bar(section=BEAM, ends=PINNED, *loads, taper=None, **more):
    segments = (Segment(0.0, L, section, taper),)
    return Bar(E, G, segments, dict.fromkeys(MOTIONS, ends), loads=loads, **more)


def state(member, *z):
    return Statics(member).state(np.array(z, float))


def factor(member):
    mode = buckling.load_factor(Statics(member))
    return mode and mode.factor


def with_warping_length(length):
    return BEAM._replace(Cw=length**2 * GJ / E)


def round_bar(d):
    inertia = math.pi * d**4 / 64
    return Constants(math.pi * d**2 / 4, inertia, inertia, 0, 2 * inertia, 0)


@pytest.mark.parametrize("ratio", [2e-7, 1e-5, 1e-3, 0.03, 0.2, 1, 30])
@pytest.mark.parametrize("clamp", [0.0, L])
def test_cantilever_under_torque_for_any_warping_length(ratio, clamp):
    a, tip = ratio * L, L - clamp
    ends = CANTILEVER[::-1] if clamp else CANTILEVER
    statics = Statics(bar(with_warping_length(a), ends, Load(tip, tip, torque=1e6)))
    found = statics.state(statics.grid)
    assert abs(found.twist).max() == approx(1e6 / GJ * (L - a * math.tanh(L / a)), rel=1e-8)
    assert found.bimoment.min() == approx(-1e6 * a * math.tanh(L / a), rel=1e-6)
    assert abs(found.warping).max() == approx(1e6, rel=1e-6)


@pytest.mark.parametrize("ratio", [1e-4, 0.02, 0.5])
def test_distributed_torque_between_forks(ratio):
    a, z = ratio * L, np.append(ratio * L * np.array([0.1, 0.9]), [0.3 * L, L / 2])
    found = state(bar(with_warping_length(a), PINNED, Load(0, L, torque=100)), *z)
    decay = (np.exp(-z / a) + np.exp((z - L) / a)) / (1 + math.exp(-L / a))
    assert found.bimoment == approx(100 * a**2 * (1 - decay), rel=1e-6)
    assert found.twist == approx(100 / GJ * (z * (L - z) / 2 - a**2 * (1 - decay)), rel=1e-6)


def test_pure_warping_is_a_beam_in_bending():
    found = state(bar(BEAM._replace(J=0), FIXED, Load(0, L, torque=100)), 0, L / 2)
    assert found.twist[1] == approx(100 * L**4 / (384 * E * BEAM.Cw))
    assert found.bimoment == approx([-100 * L**2 / 12, 100 * L**2 / 24])
    assert not found.saint_venant.any()


def test_without_warping_a_torque_divides_by_stiffness():
    member = bar(BEAM._replace(Cw=0), FIXED, Load(L / 4, L / 4, torque=1e6))
    found = state(member, 0, L / 4)
    assert found.saint_venant == approx([0.75e6, -0.25e6])
    assert found.twist[1] == approx(0.75e6 * L / 4 / GJ)
    assert not found.bimoment.any() and not found.warping.any()


def test_uniform_torsion_has_exactly_no_bimoment():
    statics = Statics(bar(BEAM, ("pinned", "free"), Load(L, L, torque=1e6)))
    assert not statics.state(statics.grid).forces()[:, 6:].any()


def test_two_equal_spans():
    member = bar(BEAM, PINNED, Load(0, L, force=-2j), supports=((L / 2, "y"),))
    forces = state(member, 0, L / 2).forces()
    assert forces[0, 2] == approx(-3 / 8 * 2 * L / 2)
    assert forces[1, 3] == approx(2 * (L / 2) ** 2 / 8)  # hogging: tension on top


def test_an_unsymmetric_section_deflects_across_its_load():
    tip = state(bar(SKEW, CANTILEVER, Load(L, L, force=1j)), L).deflection[0]
    flexibility = L**3 / (3 * E * (SKEW.Ix * SKEW.Iy - SKEW.Ixy**2))
    assert tip == approx(flexibility * complex(-SKEW.Ixy, SKEW.Iy))


def test_offsets_add_their_moments():
    load = Load(L, L, force=3 - 5j, axial=7, at=10 + 20j)
    N, Vx, Vy, Mx, My, T, Tw, _ = state(bar(SKEW, CANTILEVER, load), L / 3).forces()[0]
    assert (N, Vx, Vy) == approx((7, 3, -5))
    assert (Mx, My) == approx((7 * 20 + 5 * 2 * L / 3, -7 * 10 + 3 * 2 * L / 3))
    assert T + Tw == approx((10 + 41) * -5 - (20 - 12) * 3)


def test_a_load_on_a_support_does_nothing():
    member = bar(BEAM, PINNED, Load(L, L, force=1 + 1j, torque=5, at=30 + 90j))
    assert not state(member, 0, L / 2).forces().any()
    assert factor(member) is None


def test_maxima_are_found_between_stations():
    statics = Statics(bar(BEAM, ("fixed", "pinned"), Load(0, L, force=1)))

    def deflection(z):
        return abs(statics.state(z).deflection)[None]

    (z,), (peak,) = find_maxima(deflection, statics.grid, deflection(statics.grid), 4)
    assert z == approx((15 - math.sqrt(33)) / 16 * L, rel=1e-4)
    assert peak == approx((39 + 55 * math.sqrt(33)) / 65536 * L**4 / EI, rel=1e-8)


@pytest.mark.parametrize("Cw", [0, 1, 4.4e7, 4e12])
@pytest.mark.parametrize(
    "ends", [PINNED, FIXED, CANTILEVER, CANTILEVER[::-1], ("fixed", "pinned"), ("pinned", "fixed")]
)
def test_the_energy_method_agrees_with_the_cubic(ends, Cw):
    member = bar(SKEW._replace(Cw=Cw), ends)
    working = Working()
    by_hand, by_energy = cubic.critical_loads(member, working), buckling.critical_loads(member)
    assert by_energy[:3] == approx(by_hand[:3], rel=1e-7)
    assert by_energy.lowest.factor == approx(by_hand.lowest.factor, rel=1e-7)
    assert working.steps[-1].result == approx(0, abs=1e-12)
    z = np.linspace(0, L, 9)
    first, second = (np.concatenate(loads.lowest.shape(z)) for loads in (by_hand, by_energy))
    peak = abs(first).argmax()
    assert second / second[peak] == approx(first / first[peak], abs=1e-5)


def test_braces_shorten_the_buckling_length_of_its_own_plane():
    loads = buckling.critical_loads(bar(supports=((L / 3, "x"), (2 * L / 3, "x"))))
    assert loads.minor == approx(9 * math.pi**2 * EI / L**2)
    assert loads.major == approx(math.pi**2 * E * BEAM.Ix / L**2)
    torsional = (GJ + math.pi**2 * E * BEAM.Cw / L**2) / BEAM.r0_squared
    assert (loads.lowest.factor, loads.lowest.name) == (approx(torsional), "torsional")


def test_a_skew_brace_leaves_no_separate_major_load():
    loads = buckling.critical_loads(bar(SKEW, supports=((L / 2, "x"),)))
    free = cubic.critical_loads(bar(SKEW), Working())
    assert loads.major is None
    assert free.minor < loads.minor <= 4 * free.minor * (1 + 1e-9)


def test_greenhill_column():
    bessel_root = 1.8663508588738951  # of J of order -1/3
    member = bar(BEAM, CANTILEVER, Load(0, L, axial=-1))
    assert factor(member) == approx(9 / 4 * bessel_root**2 * EI / L**3, rel=1e-6)


@pytest.mark.parametrize("ratio", [0.5, 0.1])
def test_pinned_cone_buckles_at_the_geometric_mean_of_its_ends(ratio):
    taper = fit_taper(lambda s: round_bar(100 * (1 + (ratio - 1) * s)))
    loads = buckling.critical_loads(bar(round_bar(100), taper=taper))
    euler = math.pi**2 * E * round_bar(100).Ix / L**2
    assert (loads.major, loads.minor, loads.lowest.factor) == approx([euler * ratio**2] * 3, 1e-6)
    assert loads.lowest.name == "flexural"


@pytest.mark.parametrize("beta", [0, 200, -200])
def test_uniform_moment_with_monosymmetry(beta):
    member = bar(
        BEAM._replace(beta=1j * beta), PINNED, Load(0, 0, moment=1j), Load(L, L, moment=-1j)
    )
    euler = math.pi**2 * EI / L**2
    root = math.sqrt(beta**2 / 4 + BEAM.Cw / BEAM.Iy + GJ / euler)
    assert state(member, L / 2).forces()[0, 3] == approx(1)
    assert factor(member) == approx(euler * (beta / 2 + root), rel=1e-7)


def test_moment_and_compression_interact():
    moments = Load(0, 0, moment=1e7j), Load(L, L, moment=-1e7j)
    found = factor(bar(BEAM, PINNED, Load(L, L, axial=-1e5), *moments))
    loads = cubic.critical_loads(bar(), Working())
    margins = (loads.minor - found * 1e5) * (loads.torsional - found * 1e5)
    assert (found * 1e7) ** 2 == approx(BEAM.r0_squared * margins, rel=1e-6)


@pytest.mark.parametrize(
    ("ends", "load", "coefficient"),
    [
        (CANTILEVER, Load(L, L, force=1j), 4.013),
        (CANTILEVER, Load(0, L, force=1j / L), 12.85),
        (PINNED, Load(L / 2, L / 2, force=1j), 16.94),
        (PINNED, Load(0, L, force=1j / L), 28.31),
    ],
)
def test_prandtl_narrow_beams(ends, load, coefficient):
    found = factor(bar(BEAM._replace(Cw=0), ends, load))
    assert found == approx(coefficient * math.sqrt(EI * GJ) / L**2, rel=4e-4)


def test_a_column_loaded_through_its_shear_centre_does_not_twist():
    member = bar(SKEW, CANTILEVER, Load(L, L, axial=-1, at=SKEW.offset))
    assert factor(member) == approx(cubic.critical_loads(member, Working()).minor, rel=1e-7)


def test_without_warping_twist_buckles_where_the_compression_peaks():
    member = bar(BEAM._replace(Cw=0), CANTILEVER, Load(0, L, axial=-1), held=True)
    assert factor(member) == approx(GJ / BEAM.r0_squared / L, rel=1e-5)


def test_with_little_warping_that_mode_is_an_airy_function():
    a, airy_root = 1e-4 * L, 2.338107410459767
    member = bar(with_warping_length(a), CANTILEVER, Load(0, L, axial=-1), held=True)
    rise = factor(member) / (GJ / BEAM.r0_squared / L) - 1
    assert rise == approx(airy_root * (a / L) ** (2 / 3), rel=0.01)


def test_tension_buckles_nothing():
    assert factor(bar(SKEW, PINNED, Load(L / 2, L / 2, axial=1))) is None


@pytest.mark.parametrize(
    ("section", "ends", "words"),
    [
        (BEAM, {"x": ("pinned", "free")}, "along x"),
        (BEAM, {"twist": ("free", "free")}, "spin"),
        (BEAM._replace(J=0), {"twist": ("pinned", "free")}, "J = 0"),
    ],
)
def test_mechanisms(section, ends, words):
    member = bar(section)
    with pytest.raises(ModelError, match=words):
        refuse_mechanism(member._replace(ends=member.ends | ends))


def random_bar(seed):
    """Stepped, braced alike in x and y, and under every kind of load."""
    rng = np.random.default_rng(seed)
    step, brace, point, start = (L * rng.uniform(0.1, 0.9, 4)).tolist()
    sections = [
        SKEW._replace(Ix=SKEW.Ix * rng.uniform(1, 3), Cw=rng.choice([0, 1e5, 1e10])) for _ in "ab"
    ]

    def vector(size):
        return complex(*rng.normal(0, size, 2))

    loads = (
        Load(point, point, vector(1e3), -1e3, vector(1e5), rng.normal(0, 1e4), vector(50)),
        Load(start, L, vector(0.3), rng.normal(), 0j, rng.normal(0, 10), vector(50)),
    )
    ends = [PINNED, FIXED, CANTILEVER, ("pinned", "fixed")]
    bending, twist = (ends[index] for index in rng.integers(4, size=2))
    return Bar(
        E,
        G,
        (Segment(0.0, step, sections[0]), Segment(step, L, sections[1])),
        {"x": bending, "y": bending, "twist": twist},
        tuple((brace, motion) for motion in MOTIONS[: rng.integers(2, 4)]),
        loads,
    )


def mapped(member, turn, mirror):
    """The same bar with its plane mirrored in x (or not), then turned."""

    def image(z):
        return turn * (z.conjugate() if mirror else z)

    def section(old):
        deviator = turn * image(old.deviator)
        mean = (old.Ix + old.Iy) / 2
        inertias = {"Ix": mean + deviator.real, "Iy": mean - deviator.real, "Ixy": -deviator.imag}
        return old._replace(offset=image(old.offset), beta=image(old.beta), **inertias)

    def load(old):
        vectors = {name: image(getattr(old, name)) for name in ("force", "moment", "at")}
        return old._replace(torque=-old.torque if mirror else old.torque, **vectors)

    segments = tuple(part._replace(section=section(part.section)) for part in member.segments)
    return member._replace(segments=segments, loads=tuple(map(load, member.loads)))


def end_for_end(member):
    loads = [
        load._replace(
            start=L - load.end, end=L - load.start, axial=-load.axial, moment=-load.moment
        )
        for load in member.loads
    ]
    reaction = sum(load.axial * (load.end - load.start or 1) for load in member.loads)
    return member._replace(
        segments=tuple(Segment(L - s.end, L - s.start, s.section) for s in member.segments[::-1]),
        ends={motion: ends[::-1] for motion, ends in member.ends.items()},
        supports=tuple((L - z, motion) for z, motion in member.supports),
        loads=(*loads, Load(L, L, axial=reaction)),
    )


def invariants(member):
    found = state(member, *np.linspace(0.03, 0.97, 10) * L)
    parts = (found.deflection, found.twist, found.moment, found.saint_venant)
    critical = buckling.critical_loads(member).lowest.factor
    return [factor(member), critical, *(abs(part).max() for part in parts)]


@pytest.mark.parametrize("seed", range(6))
def test_turning_mirroring_and_reversing_change_nothing(seed):
    member = random_bar(seed)
    expected = approx(invariants(member), rel=1e-5)
    assert invariants(mapped(member, cmath.rect(1, seed + 1), mirror=seed % 2)) == expected
    assert invariants(end_for_end(member)) == expected


@pytest.mark.parametrize("seed", range(6))
def test_forces_from_equilibrium_match_the_curvatures(seed):
    member, h = random_bar(seed), 0.25
    statics, breaks = Statics(member), member.breaks()
    z = (breaks[:-1] + breaks[1:]) / 2
    before, here, after = (statics.state(z + shift) for shift in (-h, 0, h))
    section = member.constants(z)
    bend = E * (before.deflection - 2 * here.deflection + after.deflection) / h**2
    moment = section.Iy * bend.real + 1j * section.Ix * bend.imag + 1j * section.Ixy * bend.conj()
    assert moment == approx(here.moment, abs=1e-5 * abs(here.moment).max())
    line = member.loads[1]
    shear = (before.moment - after.moment) / (2 * h) + line.axial * line.at * (z > line.start)
    assert shear == approx(here.shear)
    torque = abs(here.saint_venant + here.warping).max()
    # A shorter step, since the warping length can be a few millimetres.
    change = statics.state(z + 1e-3).bimoment - statics.state(z - 1e-3).bimoment
    assert change / 2e-3 == approx(here.warping, abs=1e-4 * torque)
