import pytest

from mesys.text.normalise import normalise


@pytest.fixture
def problem():
    """The one problem that a message holds."""

    def read(text):
        message = normalise(text)
        assert message.refusal is None
        [only] = message.problems
        return only

    return read
