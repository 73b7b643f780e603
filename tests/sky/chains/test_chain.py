"""The chains against trigonometry, the published equations and the sky."""

import numpy as np
import pytest

from tabaq.sky import BODIES, load_zij
from tabaq.sky.angles import wrap180
from tabaq.sky.chains import CHAIN_MODELS, chain_joints, chain_pose, load_chains
from tabaq.sky.chains.chain import lay_out, pose
from tabaq.sky.modern.ephemeris import apparent
from tabaq.sky.theory.ptolemy import theory

DAYS = np.random.default_rng(16).uniform(0, 700_000, 500)
CIRCLE = np.arange(0, 360, 0.02)


def laid(model, body, centrum=0, anomaly=0, elongation=0):
    return lay_out(load_chains(model).chain(body), 0, centrum, anomaly, elongation)


@pytest.mark.parametrize("body", BODIES)
def test_ptolemys_chain_ends_where_his_trigonometry_does(body):
    solved = theory(load_zij("almagest"), body, DAYS)
    expected = solved.distance_parts * np.exp(1j * np.radians(solved.longitude_deg))
    assert abs(chain_joints("ptolemy", body, DAYS)[-1] - expected).max() < 1e-6


@pytest.mark.parametrize("name", CHAIN_MODELS)
def test_arms_are_rigid_for_any_shape_of_days(name):
    for body, chain in load_chains(name).chains.items():
        joints = chain_joints(name, body, DAYS.reshape(20, 25))
        assert not joints[0].any()
        for arm, span in zip(chain.arms, abs(np.diff(joints, axis=0)), strict=True):
            assert span == pytest.approx(arm.length_parts)
        assert chain_joints(name, body, DAYS[0]) == pytest.approx(joints[:, 0, 0])


def test_a_zij_gives_its_motions_and_its_epoch():
    expected = theory(load_zij("almagest"), "saturn", DAYS).longitude_deg
    tip = chain_joints("ibn-al-shatir", "saturn", DAYS, zij="almagest")[-1]
    assert 60 * abs(wrap180(np.angle(tip, deg=True) - expected)).max() < 1.25


def test_al_tusis_couple_slides_along_the_radius():
    joints = laid("tusi", "mars", CIRCLE).joints
    slide = (joints[4] - joints[2]) / np.exp(1j * np.radians(CIRCLE))
    assert slide == pytest.approx(-6 * np.cos(np.radians(CIRCLE)), abs=1e-9)


def test_al_urdis_epicycle_is_even_about_the_equant_and_just_off_the_circle():
    centre = laid("urdi", "mars", CIRCLE).joints[-2]
    assert abs(wrap180(np.angle(centre - 12, deg=True) - CIRCLE)).max() < 1e-9
    assert abs(abs(centre - 6) - 60).max() == pytest.approx(0.30, abs=0.005)


def test_ibn_al_shatirs_greatest_solar_equation():
    equation = wrap180(laid("ibn-al-shatir", "sun", CIRCLE).longitude_deg - CIRCLE)
    assert 3600 * equation.max() == pytest.approx(2 * 3600 + 2 * 60 + 5, abs=0.5)


@pytest.mark.parametrize("model", ["ibn-al-shatir", "copernicus"])
@pytest.mark.parametrize(("elongation", "minutes"), [(0, 4 * 60 + 56), (90, 7 * 60 + 40)])
def test_the_greatest_lunar_equations(model, elongation, minutes):
    equation = wrap180(laid(model, "moon", 0, CIRCLE, elongation).longitude_deg)
    assert 60 * equation.max() == pytest.approx(minutes, abs=0.5)


@pytest.mark.parametrize(
    ("body", "minutes", "within"),
    [("saturn", 1.2, 0.05), ("jupiter", 1.1, 0.05), ("mars", 25, 0.5), ("mercury", 37, 0.5)],
)
def test_ibn_al_shatir_against_ptolemy(body, minutes, within):
    grid = np.meshgrid(np.arange(360), np.arange(360))
    his, ptolemys = (laid(m, body, *grid).longitude_deg for m in ("ibn-al-shatir", "ptolemy"))
    assert 60 * abs(wrap180(his - ptolemys)).max() == pytest.approx(minutes, abs=within)


@pytest.mark.parametrize(("body", "rms"), [("sun", 6), ("moon", 47), ("saturn", 25), ("venus", 40)])
def test_ibn_al_shatir_against_the_sky(body, rms):
    jd = 2207562.905 + np.linspace(0, 30 * 365.25, 4001)
    his = pose(load_chains("ibn-al-shatir"), body, jd).longitude_deg
    error = 60 * wrap180(his - apparent(body, jd).longitude_deg)
    assert np.sqrt(np.mean(error**2)) == pytest.approx(rms, abs=0.5)


def test_copernicuss_earth_faces_the_mean_sun():
    zij = load_zij("kashi")
    sun = chain_pose("copernicus", "Marikh", zij.jd_ut(DAYS[:5])).joints[1]
    expected = np.exp(1j * np.radians(zij.mean("sun", DAYS[:5]).longitude))
    assert sun == pytest.approx(60 * 0.658 * expected)
