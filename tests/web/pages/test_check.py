import io
import tempfile

import pytest
from openpyxl import load_workbook
from rdflib import Graph, URIRef
from starlette.testclient import TestClient

from tests.web.sites import BASE, FAULTY
from wenwu.reading.files.origin import origin_of
from wenwu.web.app import create_app
from wenwu.web.pages.check import MAX_UPLOAD_BYTES


@pytest.fixture
def client(collection, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    app = create_app(collection, check=True, check_local_only=True)
    yield TestClient(app, base_url="http://127.0.0.1:8000")
    assert list(tmp_path.iterdir()) == []


def send(client, name="错误.csv", content=None, headers=None, **fields):
    files = {"file": (name, FAULTY.read_bytes() if content is None else content)}
    return client.post("/check", files=files, data=fields, headers=headers)


def test_findings_name_the_cell_and_nothing_is_published(client, tmp_path):
    response = send(client, name="../../错误.csv")
    assert "错误.csv 第 3 行 B 列" in response.text
    assert tmp_path.name not in response.text
    assert client.get("/object/CW-001").status_code == 404


def test_a_missing_column_is_told_once(client):
    rows = "名称,文物类别\n" + "".join(f"青花碗{n},瓷器\n" for n in range(40))
    page = send(client, content=rows.encode(), headers={"Accept-Language": "en"}).text
    assert page.count("generalRegistrationNumber") == 1
    assert "row 2" not in page


def test_downloads(client, tmp_path):
    marked = send(client, download="workbook")
    assert marked.headers["content-disposition"].startswith("attachment; filename*=UTF-8''%E9")
    cells = [
        cell for sheet in load_workbook(io.BytesIO(marked.content)) for row in sheet for cell in row
    ]
    assert any(cell.comment for cell in cells)
    assert not any(tmp_path.name in str(cell.value) for cell in cells)
    graph = Graph().parse(data=send(client, download="rdf").text)
    assert (URIRef(BASE + "object/CW-001"), None, None) in graph


@pytest.mark.parametrize("name", ["错误.csv", "very long: " * 9 + ".csv"])
def test_the_marked_workbook_knows_the_name_that_was_sent(client, tmp_path_factory, name):
    saved = tmp_path_factory.mktemp("download") / "saved.xlsx"
    saved.write_bytes(send(client, name, download="workbook").content)
    assert origin_of(saved) == (name,)


def test_the_profile_can_be_chosen(client):
    assert "ww:Textile" in send(client, download="rdf", profile="textile").text


@pytest.mark.parametrize("name", ["a.xlsx", "a.ttl", ".."])
def test_an_unusable_file_gets_its_cause(client, tmp_path, name):
    response = send(client, name, b"PK\x03\x04\0\0broken")
    assert response.status_code == 422
    assert tmp_path.name not in response.text


def test_uploads_are_bounded(client):
    assert send(client, content=b"x" * (MAX_UPLOAD_BYTES + 9999)).status_code == 413
    assert client.post("/check", content=iter([b"x"])).status_code == 411
    assert client.post("/check", data={"file": "x"}).status_code == 400


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": "http://127.0.0.1:8000"}, 200),
        ({"Host": "[::1]:8000", "Sec-Fetch-Site": "same-origin"}, 200),
        ({"Origin": "http://other.test"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
        ({"Host": "other.test:8000"}, 404),
        ({"X-Forwarded-For": "192.0.2.1"}, 404),
    ],
)
def test_who_may_check(client, headers, status):
    assert send(client, headers=headers).status_code == status


@pytest.mark.parametrize("check", [True, False])
def test_turned_on_or_off_for_everyone(collection, check):
    client = TestClient(create_app(collection, check=check))
    assert (client.get("/check").status_code == 200) is check
    assert ('href="./check"' in client.get("/").text) is check
