import socket

import httpx
import pytest

from tests.web.sites import running
from wenwu.errors import InputError
from wenwu.web.server import serve


def test_a_port_in_use(collection):
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(InputError, match="--port"):
        serve(collection, port=taken.getsockname()[1])


def test_a_folder_that_is_no_dataset(tmp_path):
    with pytest.raises(InputError):
        serve(tmp_path, port=0)


def test_a_declared_proxy_turns_the_check_page_off(collection):
    with running(collection, root_path="/museum") as address:
        assert httpx.get(address + "museum/search", trust_env=False).status_code == 200
        assert httpx.get(address + "museum/check", trust_env=False).status_code == 404
