"""An episode as Gymnasium draws it, in an animated GIF inside a picture."""

import base64
import contextlib
import io
import itertools
import logging
import math
import os
from collections.abc import Callable, Iterator
from typing import Any

from PIL import Image

from gpgames.game.drawing import Animation

_MOST_FRAMES = 100
_SIDE = 400  # pixels at most
_LONGEST_SECONDS = 20  # a longer episode is shown faster
_SHORTEST_MILLISECONDS, _CLOSING_MILLISECONDS = 20, 1500


def record(
    title: str,
    steps: int,
    seconds: float,
    make: Callable[[], Any],
    play: Callable[[Any, Callable[[], object]], None],
) -> Animation | None:
    frames: list[Any] = []
    stride, count = math.ceil(steps / _MOST_FRAMES), itertools.count()

    def watch() -> None:
        if next(count) % stride == 0:
            frames.append(_frame(env))

    try:
        with _headless(), make() as env:
            play(env, watch)
            frames.append(_frame(env))
    except Exception as error:  # a run's report is worth more than its picture
        logging.getLogger("gpgames").info(f"Gymnasium cannot draw the episode: {error}")
        return None
    each = max(_SHORTEST_MILLISECONDS, 1000 * min(seconds, _LONGEST_SECONDS) / len(frames))
    durations = [each] * (len(frames) - 1) + [_CLOSING_MILLISECONDS]
    file = io.BytesIO()
    frames[0].save(file, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0)
    (width, height), data = frames[0].size, base64.b64encode(file.getvalue()).decode()
    image = f'<image width="{width}" height="{height}" href="data:image/gif;base64,{data}"/>'
    return Animation(title, width, height, image, [])


def _frame(env: Any) -> Any:
    picture = Image.fromarray(env.render())
    picture = picture.reduce(math.ceil(max(picture.size) / _SIDE))
    return picture.quantize(64, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)


@contextlib.contextmanager
def _headless() -> Iterator[None]:
    """Pygame would look for a display and a sound card, and complain of finding none."""
    added = {"SDL_VIDEODRIVER", "SDL_AUDIODRIVER", "PYGAME_HIDE_SUPPORT_PROMPT"} - set(os.environ)
    os.environ.update(dict.fromkeys(added, "dummy"))
    try:
        yield
    finally:
        for name in added:
            os.environ.pop(name, None)
