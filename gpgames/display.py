"""How results look in a notebook. `report.notebook` has the picture for each class."""

import functools


@functools.singledispatch
def html_of(shown: object) -> str | None:
    return None


class Displayed:
    def _repr_html_(self) -> str | None:
        return html_of(self)
