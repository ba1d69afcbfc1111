"""Agents that vote on each move (Thompson, 2024)."""

from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from gpgames.kernel import Array
from gpgames.search.board.bot import Bot
from gpgames.seeds import derive_rng, derive_seed


class VotingBot(Bot):
    """The move with the most votes is played, and of equals any."""

    def __init__(self, voters: Sequence[Bot], votes: Sequence[float], in_threads: bool) -> None:
        self._voters, self._votes, self._in_threads = voters, votes, in_threads

    def begin(self, seed: int) -> None:
        super().begin(seed)
        for number, voter in enumerate(self._voters):
            voter.begin(derive_seed(seed, number))

    def choose(self, state: Array) -> tuple[int, int]:
        if self._in_threads:
            with ThreadPoolExecutor(len(self._voters)) as threads:
                choices = list(threads.map(lambda voter: voter.choose(state), self._voters))
        else:
            choices = [voter.choose(state) for voter in self._voters]
        tally: dict[int, float] = defaultdict(float)
        for (move, _), votes in zip(choices, self._votes, strict=True):
            tally[move] += votes
        most, rng = max(tally.values()), derive_rng(int(self.rng[0]), state.tobytes().hex())
        best = [move for move, votes in tally.items() if votes == most]
        return rng.choice(best), sum(nodes for _, nodes in choices)
