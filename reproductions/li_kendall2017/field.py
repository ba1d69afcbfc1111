"""An evolved selector beside the paper's and beside its own heuristics, against one field."""

from collections.abc import Iterator, Sequence

import numpy as np

from gpgames.arena.kinds import arena_of
from gpgames.arena.players import load_player
from gpgames.experiment.claims import Advantage, Claim, Request, Table
from gpgames.game.dynamic import DynamicGame
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin
from gpgames.inputs.shipped import RUNS, load_yaml, shipped
from gpgames.kernel import Array
from gpgames.seeds import derive_rng
from gpgames.stats import Estimate, mean_estimate


def field_scores(
    domain: DynamicGame, players: Sequence[str], field: Sequence[str], rounds: int, request: Request
) -> Array:
    """By player, round and opponent: the score of a pair of test games, alike for all players."""
    evaluator = arena_of(domain).evaluator({"opponents": list(field)}, Origin())
    drawn = derive_rng(request.seed, "field").sample(
        range(evaluator.size(Split.TEST) // len(field)), rounds
    )
    cases = [number * len(field) + place for number in drawn for place in range(len(field))]
    entered = [load_player(spec, domain) for spec in players]
    played = evaluator.play(entered, Split.TEST, cases, request.workers)
    scores = np.array([[outcome["score"] for outcome in outcomes] for outcomes in played])
    return scores.reshape(len(players), rounds, len(field))


def mean_of_rounds(scores: Array) -> Estimate:
    """The opponents are fixed, so only whole rounds differ by chance. The size is in games."""
    return mean_estimate(scores.mean(1).tolist())._replace(size=2 * scores.size)


def field_claims(domain: DynamicGame, rounds: int, request: Request) -> Iterator[Claim | Table]:
    """The field is the test of the champion's run file; the unseen are not in its training."""
    name = f"{domain.name}-champion"
    run = load_yaml(RUNS, name, shipped(RUNS)[name], "run")[0]
    field = run["test"]["scoring"]["opponents"]
    unseen = [each for each in field if each not in run["scoring"]["opponents"]]
    players = [request.player or "champion", "hyper", *domain.heuristics]
    request.note(f"Playing {players[0]} and its rivals against {len(field)} opponents.")
    whole = field_scores(domain, players, field, rounds, request)
    groups = {"the whole field": whole, "the unseen": whole[..., np.isin(field, unseen)]}
    yield Table(
        f"Payoffs in {2 * rounds:,} games against each of {len(field)} opponents. "
        f"The champion never met {', '.join(unseen)}.",
        ["player", *(f"{group} [95%]" for group in groups)],
        [
            [player, *(mean_of_rounds(scores[place]).text() for scores in groups.values())]
            for place, player in enumerate(players)
        ],
    )
    for group, scores in groups.items():
        best = 2 + int(scores[2:].mean((1, 2)).argmax())
        for place, role in ((1, ""), (best, ", the best heuristic")):
            claim = f"against {group}: {players[0]} less {players[place]}{role} (our target)"
            yield Advantage(claim, 0, mean_of_rounds(scores[0] - scores[place]))
