import pytest

from gpgames import api
from tests.experiment.runs import SMALL, outcome


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """The outcome of the small run on one thread."""
    return outcome(api.evolve(SMALL, out=tmp_path_factory.mktemp("undisturbed"), workers=1).out)
