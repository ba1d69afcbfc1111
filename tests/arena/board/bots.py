from gpgames.arena.board.arena import board_arena
from gpgames.arena.two_player import compile_player


def bot_of(player):
    return board_arena(player.domain).bot(compile_player(player))
