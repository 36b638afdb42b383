import pytest

from fishbanks.game.hall import Hall
from fishbanks.game.store import Store


@pytest.fixture
def hall(tmp_path):
    store = Store(tmp_path)
    store._db.execute("PRAGMA synchronous = OFF")  # These tests store thousands of entries.
    yield Hall(store)
    store.close()
