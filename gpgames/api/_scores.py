"""Players alone, for a score."""

from gpgames.api._arguments import Changes, changes_of
from gpgames.api._players import AnyPlayer, load_player
from gpgames.arena.solo.arena import CASES, EpisodeResult, Score, solo_arena
from gpgames.errors import InputError
from gpgames.game.registry import load_domain
from gpgames.game.workers import workers_for
from gpgames.inputs.settings import Origin
from gpgames.observer import Observer


def score(
    domain: str,
    *players: AnyPlayer,
    games: int = 100,
    seed: int = 1,
    conditions: Changes = None,
    workers: int | None = None,
    observer: Observer | None = None,
) -> list[Score]:
    """Let each player play the same games, whose seeds count up from `seed`."""
    arena, observer = solo_arena(load_domain(domain)), observer or Observer()
    if not 1 <= games <= CASES:
        raise InputError(f"games should be from 1 to {CASES:,}, not {games}")
    if seed < 0:
        raise InputError(f"the seed should be 0 or more, not {seed}")
    entered = [load_player(each, domain) for each in players or ["champion"]]
    scoring = arena.evaluator(changes_of(conditions), Origin()).scoring
    scores: list[Score] = []
    episodes: list[EpisodeResult] = []
    with workers_for(arena.domain, workers) as pool:
        played = arena.stream(entered, scoring, range(seed, seed + games), pool)
        for done, episode in enumerate(played, 1):
            episodes.append(episode)
            observer.progress("game", done, games * len(entered))
            if len(episodes) == games:
                scores.append(Score.of(entered[len(scores)], episodes))
                observer.found(scores[-1])
                episodes = []
    return scores
