"""A puzzle on the page: an instance, and its solution step by step."""

from collections.abc import Sequence

from gpgames.arena.puzzle.arena import attempts, puzzle_arena
from gpgames.arena.puzzle.explain import explain_puzzle, only_instance
from gpgames.arena.puzzle.solution import Solution
from gpgames.errors import InputError
from gpgames.game.puzzle import Instance
from gpgames.inputs.text import normalise
from gpgames.program.player import Player
from gpgames.web.session import Json, Session, board_of, field, finished

MAX_NODES = 1_000_000  # unless the player's own limit is lower


class PuzzleSession(Session):
    def __init__(
        self, player: Player, front: Sequence[tuple[float, Player]], instance: Instance
    ) -> None:
        super().__init__(player, front)
        self._arena, self._instance, self._step = puzzle_arena(player.domain), instance, 0
        self._puzzle = self._arena.domain
        self.actions |= {"solve": self._enter, "step": self._go_to, "explain": self._explain}

    def warm_up(self) -> None:
        self._solve(self.player, self._instance)
        self._explain({})

    def adopt(self, player: Player) -> None:
        self._solve(player, self._instance)
        super().adopt(player)

    def view(self) -> Json:
        solution, animation, frame = self._solution, self._animation, 0
        if animation and solution.moves:  # a move may have several frames
            frame = self._step * ((len(animation.frames) - 1) // len(solution.moves))
        effort = f"after expanding {solution.expanded:,} state{'s' * (solution.expanded != 1)}"
        verdict = solution.verdict().replace(self._puzzle.limits, "the page's search")
        return {
            "board": board_of(animation, frame, solution.drawing()),
            "status": f"{verdict[0].upper()}{verdict[1:]}, {effort}.",
            "log": self._sentences,
            "step": self._step,
            "position": self._puzzle.write(self._instance),
        }

    def _enter(self, request: Json) -> Json:
        # The arena's `read` would take the text for a file's name.
        text = normalise(field(request, "text", str)).strip()
        self._solve(self.player, only_instance(self._puzzle.read(text, None)))
        return self.view()

    def _go_to(self, request: Json) -> Json:
        step = field(request, "step", int)
        if not 0 <= step <= len(self._sentences):
            raise InputError(f"the solution has no step {step}")
        self._step = step
        return self.view()

    def _explain(self, request: Json) -> Json:
        made = self._choices.get(self._step)
        if made is None:
            is_last = self._step == len(self._sentences)
            return {"remarks": ["This is the end." if is_last else "The next move is automatic."]}
        arguments = self.player, self._instance, self._attempt, made
        return self.explained(made, lambda: explain_puzzle(*arguments), request)

    def _solve(self, player: Player, instance: Instance) -> None:
        limit = min(MAX_NODES, self._arena.options(player).max_nodes)
        found = finished(attempts(player.with_settings({"max_nodes": limit}), [instance]))
        puzzle, moves = self._puzzle, found[0][0].moves
        self._instance, self._attempt, self._step = instance, found[0][0], 0
        self._solution = Solution.of(puzzle, instance, *found[0])
        self._sentences, self._animation = self._solution.steps(), puzzle.animate(instance, moves)
        # By the steps before it, each move that the search chose. Other steps are automatic.
        self._choices = {len(puzzle.write_moves(instance, moves[:n])): n for n in range(len(moves))}
        self._explained.clear()
