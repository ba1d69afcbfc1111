import runpy
import shlex
import sys
from pathlib import Path

import gymnasium
import numpy as np
import pytest
from gymnasium import spaces

from gpgames import api
from gpgames.arena.kinds import arena_of
from gpgames.game.registry import load_domain
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin
from tests.test_docs import blocks

NAN = "(* 0 (* 1e300 1e300))"
PLAYERS = {
    "CartPole-v1": "(tree right (+ Angle (* 3 (- Angle Memory1)))) (tree memory1 Angle)",
    "Acrobot-v1": f"(tree backward {NAN}) (tree rest 0) (tree forward AngularVelocity2)",
    "MountainCar-v0": "(tree left (neg Velocity)) (tree coast 0) (tree right Velocity)",
    "Pendulum-v1": "(tree torque (- (* 9 SinAngle) Memory2)) (tree memory2 (/ AngularVelocity 3))",
    "LunarLander-v3": "(tree idle 0.1) (tree left (neg Angle)) (tree main (- -0.2 VelocityY))"
    "(tree right Angle)",
    "LunarLanderContinuous-v3": f"(tree main (* -3 VelocityY)) (tree side (if (< Y 1) {NAN} X))",
    "Blackjack-v1": "(tree hit (- (+ 15 UsableAce) Total))",
    "FrozenLake-v1": "(tree left 0) (tree down (if (IsState 9) 9 1)) (tree right (/ State 8))"
    "(tree up 0)",
    "Odd-v0": "(tree action0_1 Obs0) (tree action1_0 Obs1) (tree action1_1 Obs4)(tree action1_2 1)",
}


class Odd(gymnasium.Env):
    """The rarer spaces, with numbers that do not start at 0."""

    observation_space = spaces.Dict(
        [("z", spaces.Discrete(3)), ("a", spaces.Box(-2, 2, (2, 2), np.float64))]
    )
    action_space = spaces.MultiDiscrete([2, 3], start=[5, -1])

    def reset(self, *, seed=None, options=None):
        super().reset(seed=seed)
        return self._seen(), {}

    def step(self, action):
        assert self.action_space.contains(action)
        return self._seen(), action[0] * action[1], False, False, {}

    def _seen(self):
        return {"z": int(self.np_random.integers(3)), "a": self.np_random.uniform(-2, 2, (2, 2))}


@pytest.fixture(autouse=True)
def odd(monkeypatch):
    spec = gymnasium.envs.registration.EnvSpec("Odd-v0", Odd, max_episode_steps=30)
    monkeypatch.setitem(gymnasium.registry, spec.id, spec)


def player_of(task):
    return api.load_player(f"(player {PLAYERS[task]})", f"gym:{task}")


@pytest.mark.bounds
@pytest.mark.parametrize("task", PLAYERS)
def test_the_export_scores_the_same_in_a_bare_loop(task):
    source, pilot, env, returns = api.show(player_of(task), "python"), {}, gymnasium.make(task), []
    assert "import gpgames" not in source and "from gpgames" not in source
    exec(source, pilot)
    games = 30 if task in ("Blackjack-v1", "FrozenLake-v1") else 3
    for seed in range(5, 5 + games):
        observation, _ = env.reset(seed=seed)
        pilot["reset"]()
        total, done = 0.0, False
        while not done:
            action = pilot["act"](observation)
            assert env.action_space.contains(action)
            observation, reward, ended, cut, _ = env.step(action)
            total, done = total + float(reward), ended or cut
        returns.append(total)
    assert any(returns)
    (ours,) = api.score(f"gym:{task}", player_of(task), games=games, seed=5, workers=1)
    assert ours.scores == returns


def test_processes_play_as_one_thread_does():
    one, two = (
        api.score("GYM:cartpole-V1", "random", "Angle", games=40, workers=n) for n in (1, 2)
    )
    assert one == two and one[0].score.high < one[1].score.low


def test_observations_and_last_ones_are_the_environments_own(workers):
    player, env = player_of("MountainCar-v0"), gymnasium.make("MountainCar-v0")
    arena = arena_of(player.domain)
    evaluator = arena.evaluator({"max_steps": 5}, Origin())
    seen = [env.reset(seed=2_000_000_007)[0]]
    for _ in range(5):
        seen.append(env.step(2 * int(seen[-1][1] > 0))[0])
    assert np.array_equal(arena.observations(player, evaluator.scoring, [7])[:, :2], seen[:5])
    ((episode,),) = evaluator.episodes([player], Split.TRAIN, [7], workers, keep_last=True)
    assert np.array_equal(episode.last[:2], seen[5]) and episode.is_capped


def test_no_name_imports_a_module(cli, monkeypatch, tmp_path):
    (tmp_path / "stranger.py").write_text("")
    monkeypatch.syspath_prepend(tmp_path)
    name = "gym:stranger:CartPole-v1"
    Path("run.yaml").write_text(f"domain: {name}\n")
    Path("player.sexp").write_text(f"(player (format 1) (domain {name}) (tree right 1))")
    for words in (["evolve", "run.yaml"], ["show", "player.sexp"], ["score", name, "random"]):
        assert "would import a module" in cli(*words).refusal
    assert "stranger" not in sys.modules


@pytest.mark.parametrize(
    ("task", "message"),
    [
        ("CartPol-v1", "did you mean 'CartPole-v1'"),
        ("CarRacing-v3", "27,648 numbers"),
        ("Hopper-v2", "Gymnasium cannot make Hopper-v2"),
    ],
)
def test_a_task_that_cannot_be_played(cli, task, message):
    assert message in cli("score", f"gym:{task}", "random").refusal


def test_a_task_that_has_no_picture_is_charted():
    arena = arena_of(load_domain("gym:Odd-v0"))
    arena.verify_rules(1)
    assert arena.animate(player_of("Odd-v0"), 1, 30).svg().count("<polyline") == 5


def test_the_tutorial(cli, monkeypatch, capsys):
    monkeypatch.syspath_prepend(Path.cwd())
    for language, title, text in blocks("gymnasium.md"):
        if title:
            Path(title).write_text(text)
        for line in text.splitlines() if language == "sh" else ():
            command, _, file = line.partition(" > ")
            if command.startswith("gpgames "):
                reply = cli(*shlex.split(command)[1:])
                assert reply.status == 0, reply.err
                Path(file or "printed.txt").write_text(reply.out)
    returns = runpy.run_path("fly.py")["returns"]
    assert returns == api.score("gym:CartPole-v1", "pole", games=10, seed=100, workers=1)[0].scores
    assert np.mean(returns) > 400
    assert "data:image/gif;base64," in Path("pole/report.html").read_text()
