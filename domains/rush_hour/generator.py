"""Random boards, and the changes that evolution makes to them."""

import random
from typing import Self

import pydantic
from pydantic import Field

from gpgames.game.puzzle import Instance, Workshop
from gpgames.inputs import Settings

from .board import MAX_SIZE, MIN_SIZE, TARGET, Board, Square, Vehicle, exit_row
from .instances import instance_of

_TRIES = 30
_TRUCK_SHARE = 0.3
_WALL_CHANCE = 0.15
_EDIT_AGAIN = 0.4


class BoardSettings(Settings):
    size: int = Field(6, ge=MIN_SIZE, le=MAX_SIZE)
    walls: int = Field(0, ge=0)  # at most
    density: float = Field(0.75, gt=0, le=1)  # the share of squares that a random board covers

    @pydantic.model_validator(mode="after")
    def _leaves_room(self) -> Self:
        if self.walls > self.size**2 // 4:
            raise ValueError(f"walls should be at most {self.size**2 // 4}, a quarter of the board")
        return self


class _Draft:
    """A board under construction. Whatever does not fit is left out."""

    def __init__(self, size: int, target: Vehicle) -> None:
        self.size, self.target = size, target
        self.others: list[Vehicle] = []
        self.walls: list[Square] = []
        self.taken = set(target.squares())

    def add(self, vehicle: Vehicle) -> bool:
        squares = vehicle.squares()
        if not self.taken.isdisjoint(squares):
            return False
        self.taken.update(squares)
        self.others.append(vehicle)
        return True

    def add_wall(self, square: Square) -> None:
        if square not in self.taken and square[0] != self.target.lane:
            self.taken.add(square)
            self.walls.append(square)

    def remove(self, vehicle: Vehicle) -> None:
        self.others.remove(vehicle)
        self.taken.difference_update(vehicle.squares())

    def instance(self) -> Instance:
        board = Board.of(self.size, self.target, self.others, self.walls)
        return instance_of(board.relabelled(), "board")


class BoardWorkshop(Workshop):
    settings: BoardSettings

    def __init__(self, settings: BoardSettings) -> None:
        self.settings = settings

    def make(self, rng: random.Random) -> Instance:
        """A random board, drawn again if it is plainly impossible."""
        size = self.settings.size
        for _ in range(_TRIES):
            draft = _Draft(size, Vehicle(False, exit_row(size), rng.randrange(size // 2), 2))
            for _ in range(rng.randint(0, self.settings.walls)):
                draft.add_wall((rng.randrange(size), rng.randrange(size)))
            while len(draft.taken) < self.settings.density * size**2 and self._park(rng, draft):
                pass
            instance = draft.instance()
            if not instance.rules.hopeless:
                break
        return instance

    def mutate(self, rng: random.Random, instance: Instance) -> Instance:
        for _ in range(_TRIES):
            draft = self._edited(rng, instance.notation)
            mutant = draft.instance()
            if not mutant.rules.hopeless and mutant.notation != instance.notation:
                break
        return mutant

    def cross(self, rng: random.Random, first: Instance, second: Instance) -> Instance:
        """One parent's vehicles before a cut across the board, and the other's after it."""
        own: Board = first.notation
        axis, cut = rng.randrange(2), rng.randrange(1, own.size)
        draft = _Draft(own.size, own.vehicles[TARGET])
        for square in own.walls:
            draft.add_wall(square)
        for board, is_after in ((own, False), (second.notation, True)):
            for vehicle in board.vehicles[1:]:
                if (vehicle.squares()[0][axis] >= cut) == is_after:
                    draft.add(vehicle)
        return draft.instance()

    def size(self, instance: Instance) -> int:
        return len(instance.notation.vehicles)

    def _edited(self, rng: random.Random, board: Board) -> _Draft:
        draft = _Draft(board.size, board.vehicles[TARGET])
        for vehicle in board.vehicles[1:]:
            draft.add(vehicle)
        for square in board.walls:
            draft.add_wall(square)
        edits = [self._park, self._replace, self._replace, self._force, self._slide, self._slide]
        while True:
            is_wall = self.settings.walls and rng.random() < _WALL_CHANCE
            (self._move_wall if is_wall else rng.choice(edits))(rng, draft)
            if rng.random() >= _EDIT_AGAIN:
                return draft

    def _random_vehicle(self, rng: random.Random, draft: _Draft) -> Vehicle:
        while True:
            length = 3 if rng.random() < _TRUCK_SHARE else 2
            vertical, lane = rng.random() < 0.5, rng.randrange(draft.size)
            if vertical or lane != draft.target.lane:
                return Vehicle(vertical, lane, rng.randint(0, draft.size - length), length)

    def _park(self, rng: random.Random, draft: _Draft) -> bool:
        return any(draft.add(self._random_vehicle(rng, draft)) for _ in range(_TRIES * draft.size))

    def _replace(self, rng: random.Random, draft: _Draft) -> None:
        if draft.others:
            draft.remove(rng.choice(draft.others))
        self._park(rng, draft)

    def _force(self, rng: random.Random, draft: _Draft) -> None:
        """Park a vehicle anywhere, and tow away those under it."""
        vehicle = self._random_vehicle(rng, draft)
        squares = set(vehicle.squares())
        for other in [each for each in draft.others if not squares.isdisjoint(each.squares())]:
            draft.remove(other)
        draft.add(vehicle)

    def _slide(self, rng: random.Random, draft: _Draft) -> None:
        """Shuffle vehicles along their lanes. The puzzle stays the same, but starts elsewhere."""
        vehicles = [draft.target, *draft.others]
        for _ in range(len(vehicles) * rng.choice((1, 3, 9))):
            number, step = rng.randrange(len(vehicles)), rng.choice((-1, 1))
            vertical, lane, position, length, _ = vehicles[number]
            ends = (
                (position + length, position) if step > 0 else (position - 1, position + length - 1)
            )
            entered, left = ((end, lane) if vertical else (lane, end) for end in ends)
            if 0 <= ends[0] < draft.size and entered not in draft.taken:
                draft.taken ^= {entered, left}
                vehicles[number] = Vehicle(vertical, lane, position + step, length)
        draft.target, *draft.others = vehicles

    def _move_wall(self, rng: random.Random, draft: _Draft) -> None:
        if draft.walls and (len(draft.walls) >= self.settings.walls or rng.random() < 0.5):
            draft.taken.remove(draft.walls.pop(rng.randrange(len(draft.walls))))
        draft.add_wall((rng.randrange(draft.size), rng.randrange(draft.size)))
