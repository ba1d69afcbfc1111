"""Settings checked by pydantic, with errors that name the key, the line and the nearest name."""

import contextlib
import typing
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

import pydantic

from gpgames.errors import InputError, quoted, unknown
from gpgames.inputs.text import names_file

Keys = tuple[str | int, ...]

_OTHER_LIBRARIES_KEYS = {  # DEAP's and gplearn's
    "ngen": "generations",
    "random_state": "seed",
    "function_set": "primitives.functions",
    "init_depth": "genome.initial_depth",
    **dict.fromkeys(("tournsize", "tournament_size"), "selection.tournament"),
    **dict.fromkeys(("cxpb", "p_crossover"), "variation.crossover"),
    **dict.fromkeys(("mutpb", "p_subtree_mutation"), "variation.mutation"),
}


class Settings(pydantic.BaseModel):
    """A section of a file, or a player's options. Keys may be in any case, with - or _."""

    model_config = pydantic.ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True
    )

    @pydantic.model_validator(mode="before")
    @classmethod
    def _respell(cls, data: Any) -> Any:
        if data is None:  # a heading with nothing under it
            return {}
        if not isinstance(data, Mapping):
            return data
        respelt: dict[str, Any] = {}
        for written, value in data.items():
            key = plain_key(written)
            if key in respelt:
                raise ValueError(f"{key} is given twice")
            annotation = cls.model_fields[key].annotation if key in cls.model_fields else None
            if value is None and annotation and type(None) not in typing.get_args(annotation):
                continue  # a key with nothing after it means the same as no key
            if isinstance(value, bool) and annotation in (int, float):
                raise ValueError(f"{key} should be a number, not {str(value).lower()}")
            is_choice = typing.get_origin(annotation) is typing.Literal and isinstance(value, str)
            respelt[key] = value.strip().lower().replace("_", "-") if is_choice else value
        return respelt


SettingsT = TypeVar("SettingsT", bound=Settings)


def plain_key(key: object) -> str:
    return str(key).strip().lower().replace("-", "_")


def value_at(section: Any, *keys: str) -> Any:
    """What unchecked data holds under these keys, however they are spelt, or None."""
    for key in keys:
        entries = section.items() if isinstance(section, Mapping) else ()
        section = next((value for each, value in entries if plain_key(each) == key), None)
    return section


@dataclass(frozen=True)
class Origin:
    """Where some settings were written: the file, each key's line, and the section's own keys."""

    source: str | None = None
    lines: Mapping[Keys, int] = field(default_factory=dict)
    keys: Keys = ()
    overridden: tuple[Keys, ...] = ()
    format: int | None = None  # the version of the run file, if they stand in one

    def within(self, *keys: str | int) -> "Origin":
        plain = tuple(key if isinstance(key, int) else plain_key(key) for key in keys)
        return replace(self, keys=self.keys + plain)

    def beside(self, name: str) -> Path:
        """A path that these settings name: beside their file if it is there, else as given."""
        near = Path(self.source or "").parent / name
        return near if names_file(str(near)) else Path(name)

    def error(self, cause: str) -> InputError:
        message = f"{'.'.join(map(str, self.keys))}: {cause}" if self.keys else cause
        if any(keys[: len(self.keys)] == self.keys[: len(keys)] != () for keys in self.overridden):
            return InputError(message, f"{self.source} with --set")
        enclosing = (self.keys[:length] for length in range(len(self.keys), 0, -1))
        line = next((self.lines[keys] for keys in enclosing if keys in self.lines), None)
        return InputError(message, self.source, line)

    @contextlib.contextmanager
    def blamed(self) -> Iterator[None]:
        """Place here every error from the block that does not know its file."""
        try:
            yield
        except InputError as error:
            if error.source:
                raise
            raise self.error(error.cause) from None


def check(
    model: type[SettingsT], data: object, origin: Origin | None = None, **context: object
) -> SettingsT:
    """Validate `data` as `model`, or raise an `InputError` for its most telling fault."""
    origin = origin or Origin()
    try:
        return model.model_validate(data, context={"origin": origin, **context})
    except pydantic.ValidationError as failure:
        # A mistyped key also makes the real one missing; the former is the cause.
        fault = min(failure.errors(), key=lambda each: each["type"] != "extra_forbidden")
    keys, owner = _follow(model, fault["loc"])
    place = origin.within(*keys)
    match fault["type"]:
        case "extra_forbidden":
            cause = origin.within(*keys[:-1]).error(_unknown_key(str(keys[-1]), owner))
            located = place.error("")
            raise InputError(cause.cause, located.source, located.line)
        case "missing":
            raise place.error("this key is required")
        case "value_error":
            raise place.error(fault["msg"].removeprefix("Value error, "))
        case "literal_error":
            options = typing.get_args(owner.model_fields[str(keys[-1])].annotation) if keys else ()
            if options and all(isinstance(option, str) for option in options):
                raise place.error(unknown("choice", fault["input"], options))
        case "model_type" | "dict_type":
            raise place.error(f"should hold `key: value` lines, not {quoted(fault['input'])}")
        case "list_type" | "tuple_type":
            raise place.error(f"should be a list such as [a, b], not {quoted(fault['input'])}")
    raise place.error(f"{fault['msg'].removeprefix('Input ')}, not {quoted(fault['input'])}")


def _unknown_key(key: str, owner: type[Settings]) -> str:
    stem = f"unknown key {quoted(key)}"
    if ":" in key or "=" in key:
        return f"{stem}; a key needs a colon and then a blank"
    if key.isdigit():
        return f"{stem}; a comma ends a value, so write 0.5 or 1000 without one"
    sections = {
        name: _section_in([known.annotation, *typing.get_args(known.annotation)])
        for name, known in owner.model_fields.items()
    }
    if homes := [name for name, each in sections.items() if each and key in each.model_fields]:
        return f"{stem} here; it belongs under {' or '.join(homes)}, indented"
    ours = _OTHER_LIBRARIES_KEYS.get(key, "")
    if ours.partition(".")[0] in owner.model_fields:
        return f"{stem}; here it is called {ours}"
    return unknown("key", key, owner.model_fields)


def _follow(model: type[Settings], location: Keys) -> tuple[Keys, type[Settings]]:
    """The keys of a pydantic location that the user wrote, and the model that owns the last."""
    keys: list[str | int] = []
    owner, annotation = model, typing.cast(Any, model)
    for step in location:
        members = [annotation, *typing.get_args(annotation)]
        is_union = typing.get_origin(annotation) not in (None, list, dict, tuple)
        if is_union and type(None) not in members:
            break  # from here on pydantic names the union's members, not keys
        section = _section_in(members[:1] if not is_union else members)
        keys.append(step)
        if section is None:
            annotation = members[-1] if len(members) > 1 else None
        else:
            owner = section
            known = section.model_fields.get(str(step))
            annotation = known.annotation if known else None
    return tuple(keys), owner


def _section_in(annotations: list[Any]) -> type[Settings] | None:
    for each in annotations:
        if isinstance(each, type) and issubclass(each, Settings):
            return each
    return None
