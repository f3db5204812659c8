import itertools

import pytest

from bot.bench.api import TOKEN
from bot.responder import Responder
from bot.settings import Settings
from bot.store.database import open_database
from bot.store.journal import Journal
from bot.workers.local import LocalPool
from tests.bot import faulty, servers
from tests.bot.api_server import ApiServer, Person
from tests.bot.chatting import Chat
from tests.bot.processes import ADMIN, UNLIMITED, BotProcess

_user_ids = itertools.count(5_000_000_001)  # Past 32 bits, as real ones are.


@pytest.fixture(scope="session")
async def workers():
    pool = await LocalPool.start(1, 60, faulty.NAME)
    await pool.ready()
    yield pool
    await pool.close()


@pytest.fixture
async def database(tmp_path):
    async with open_database(f"sqlite:///{tmp_path}/mesys.db") as opened:
        yield opened


@pytest.fixture
def responder(database, workers):
    return Responder(Settings.read({"MESYS_ADMIN_IDS": str(ADMIN)}), Journal(database), workers)


@pytest.fixture
def chat(responder):
    return Chat(responder, 1001)


@pytest.fixture
async def api():
    server = ApiServer()
    await server.start()
    yield server
    await server.stop()
    assert not server.violations


@pytest.fixture
async def make_bot(tmp_path, api):
    """Bots of the test's own, for it to kill and restart."""
    made = []

    def make(folder=tmp_path, **options):
        made.append(BotProcess(folder, api, **UNLIMITED | options))
        return made[-1]

    yield make
    for bot in made:
        await bot.close()
        assert TOKEN.partition(":")[2] not in bot.log


@pytest.fixture(scope="session")
async def shared_bot(tmp_path_factory):
    server = ApiServer()
    await server.start()
    bot = BotProcess(tmp_path_factory.mktemp("bot"), server, tasks=faulty.NAME, **UNLIMITED)
    try:
        yield await bot.start()
    finally:
        await bot.close()
        await server.stop()


@pytest.fixture
def bot(shared_bot):
    """One running bot for all the tests that leave it running."""
    yield shared_bot
    violations, shared_bot.api.violations = shared_bot.api.violations, []
    assert not violations
    assert TOKEN.partition(":")[2] not in shared_bot.log


@pytest.fixture
def person(bot):
    """Makes people whom the shared bot has not met: person(), person(chat_id=-5, topic=2)."""
    return lambda **place: Person(bot.api, next(_user_ids), **place)


@pytest.fixture(scope="session")
def postgresql():
    with servers.postgresql() as server:
        yield server


@pytest.fixture
def redis(tmp_path):
    with servers.redis(tmp_path) as server:
        yield server
