"""The fitting and the choice of terms, against scikit-learn and against terms that we planted."""

import random

import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression

from gpgames.arena.examples import Recorded
from gpgames.evolution.terms.breeding import TermBreeder
from gpgames.evolution.terms.distilling import distilled
from gpgames.evolution.terms.regression import fitted, moments_of, preferences, softmax, stakes
from gpgames.evolution.terms.scaling import calibrated
from gpgames.experiment.runfile import load_run
from gpgames.game.registry import load_domain
from gpgames.program.columns import answers
from gpgames.program.genome import Sum, size_of
from gpgames.program.vocabulary import Vocabulary
from gpgames.workers import Threads

FEATURES = load_domain("connect-four").features
NAMES = ["FriendlyLinks", "EnemyLinks", "FriendlyThrees", "EnemyThrees"]
A, B, C, D = (FEATURES[name].slot.at for name in NAMES)
parse = Vocabulary(FEATURES).parse


def sum_of(weights):
    return Sum(tuple(map(parse, weights)), tuple(map(float, weights.values())))


def rows(seed, count=3000):
    found = np.random.default_rng(seed).normal(size=(count, FEATURES.size)).astype(np.float32)
    found[:, B] = 5000 + 1000 * found[:, B]  # a feature on quite another scale
    return found


def values(seed, logit):
    table = rows(seed)
    wins = np.random.default_rng(seed + 100).random(len(table)) < 1 / (1 + np.exp(-logit(table)))
    return Recorded(table, np.ones(len(table)), wins.astype(float), None)


def choices(seed):
    return Recorded(
        rows(seed), np.resize([1.0, 1, -1], 3000), np.zeros(3000), np.arange(0, 3000, 5)
    )


def breeder(workers, candidates=600):
    species = load_run({"domain": "connect-four", "primitives": {"terminals": NAMES}}).species
    return TermBreeder(species, "evaluate", candidates, workers)


def test_values_are_fitted_as_scikit_learn_fits_them(workers):
    data = [values(seed, lambda x: 0.5 + x[:, A] - (x[:, B] - 5000) / 500) for seed in range(3)]
    model = fitted(data, sum_of(dict.fromkeys(["1", *NAMES[:2]], 0)), workers)
    table, wins = np.vstack([e.rows[:, [A, B]] for e in data]), np.hstack([e.targets for e in data])
    theirs = LogisticRegression(C=1e9, solver="newton-cholesky").fit(table.astype(float), wins)
    assert model.values == pytest.approx([*theirs.intercept_, *theirs.coef_[0]], rel=0.005)


def test_choices_give_back_the_weights_that_made_them(workers):
    truth = sum_of({"FriendlyLinks": 2, "(* FriendlyThrees EnemyThrees)": -1})
    data = [e._replace(targets=softmax(e, preferences(e, truth))) for e in map(choices, range(4))]
    assert fitted(data, truth.scaled(0), workers).values == pytest.approx(truth.values, rel=0.01)


def test_a_candidates_gain_is_the_loss_that_it_saves(workers):
    data = [values(1, lambda x: x[:, A] + 0.2 * x[:, C])]
    model = fitted(data, sum_of({"FriendlyLinks": 0}), workers)
    candidate = "(+ FriendlyLinks FriendlyThrees)"
    gain, twin = moments_of(data, model, [parse(candidate), parse("(neg FriendlyLinks)")]).gains()
    both = fitted(data, sum_of({"FriendlyLinks": 0, candidate: 0}), workers)
    saved = moments_of(data, model).loss - moments_of(data, both).loss
    assert gain == pytest.approx(2 * saved, rel=0.05) and twin < 0.01 * gain


def test_a_planted_term_is_found_and_a_useless_one_dropped_on_any_workers():
    data = [values(seed, lambda x: x[:, A] + x[:, C] * x[:, D]) for seed in range(10)]
    found = []
    for count in (1, 2):
        with Threads(count) as workers:
            start = fitted(data, sum_of(dict.fromkeys(NAMES[:2], 0)), workers)
            offer = breeder(workers).propose(random.Random(1), data, start)
            offer.add(8)
            offer.prune(100)
            found.append(fitted(data, offer.model(), workers))
    assert found[0] == found[1]
    first, second, *_ = ({node.name for node in term} for term in found[0].terms)
    assert (first, second) == ({"FriendlyLinks"}, {"*", "FriendlyThrees", "EnemyThrees"})
    assert parse("EnemyLinks") not in found[0].terms
    fresh = rows(99)
    truth = fresh[:, A] + fresh[:, C] * fresh[:, D]
    assert np.abs(answers(found[0], fresh) - truth).mean() < 0.06


def test_new_constants_take_the_scale_of_the_data_and_old_ones_stay():
    tree, rng = parse("(* 0.5 (max EnemyLinks 0.25))"), random.Random(1)
    thresholds = [calibrated(rng, tree, (), rows(1))[-1].value for _ in range(200)]
    assert (np.mean(thresholds), np.std(thresholds)) == pytest.approx((5000, 1000), rel=0.15)
    assert calibrated(rng, tree, set(tree), rows(1)) == tree


def test_a_small_player_keeps_what_decides_between_moves(workers):
    data = [each._replace(signs=np.ones(3000)) for each in map(choices, range(2))]
    for each in data:
        each.rows[:, B] = np.repeat(each.rows[::5, B], 5)  # the same for all moves of a position
    teacher = sum_of(
        {"EnemyLinks": 1, "FriendlyLinks": 1, "(abs EnemyThrees)": 1, "(sin FriendlyThrees)": 1e-3}
    )
    (small,) = distilled(
        random.Random(1),
        {"evaluate": teacher},
        {"evaluate": data},
        {"evaluate": breeder(workers, 50)},
        workers,
    )
    assert size_of(small) <= 8
    assert preferences(data[0], small["evaluate"]) == pytest.approx(
        preferences(data[0], teacher), abs=0.1
    )


def test_a_fit_recovers_from_weights_that_are_far_too_sure(workers):
    truth = sum_of({"FriendlyLinks": 2, "FriendlyThrees": -1})
    data = [e._replace(targets=softmax(e, preferences(e, truth))) for e in map(choices, range(2))]
    wrong = sum_of({"FriendlyLinks": -300, "FriendlyThrees": -500})
    assert fitted(data, wrong, workers).values == pytest.approx(truth.values, rel=0.01)


def test_moments_of_weighted_choices_are_the_derivatives_of_their_loss():
    rng = np.random.default_rng(1)
    starts = np.unique([0, 1, 700, *rng.integers(701, 3000, 300)])  # one is longer than a block
    examples = choices(1)._replace(targets=rng.random(3000), starts=starts)
    weights, steps = np.array([0.5, -0.3]), 1e-4 * np.eye(2)

    def model(values):
        return sum_of(dict(zip(["FriendlyLinks", "(abs EnemyThrees)"], values, strict=True)))

    def loss(values):
        return -examples.targets @ np.log(softmax(examples, preferences(examples, model(values))))

    def slopes(function):
        return np.array([function(weights - x) - function(weights + x) for x in steps]) / 2e-4

    found = moments_of([examples], model(weights))
    assert found.loss == pytest.approx(loss(weights))
    assert found.gradient == pytest.approx(slopes(loss), rel=1e-4)
    assert found.hessian == pytest.approx(
        slopes(lambda values: moments_of([examples], model(values)).gradient), rel=1e-4
    )


def test_a_decided_position_has_no_stakes():
    examples = choices(1)._replace(signs=np.ones(3000))
    examples.rows[:10, A] = [0, -1, -2, -3, -9, 9, 8, 0, 0, 0]
    assert stakes(examples, sum_of({"FriendlyLinks": 1}))[:10] == pytest.approx(
        [1] * 5 + [0] * 5, abs=1e-3
    )
