"""Downloads, only ever from a server that the test starts on the loopback address."""

import hashlib
import io
import threading
import zipfile
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pandas as pd
import pytest
import yaml

from bankruns.data._sources import download, providers
from bankruns.errors import InputError

PROVIDERS = ("fred", "alfred", "board", "philadelphia_fed")
GOOD = b"observation_date,GDPC1\n1985-01-01,100.0\n1985-04-01,101.0\n"


def answer(body=b"", status=200, **headers):
    def send(handler):
        handler.send_response(status)
        for name, value in {"Content_Length": len(body), **headers}.items():
            handler.send_header(name.replace("_", "-"), str(value))
        handler.end_headers()
        handler.wfile.write(body)

    return send


def stall(handler):
    handler.server.finished.wait(30)


def drip(handler):
    with suppress(OSError):
        answer(Content_Length=10**6)(handler)
        while not handler.server.finished.wait(0.02):
            handler.wfile.write(b"1")


@pytest.fixture
def server(monkeypatch):
    """Gives the `answers` in turn, the last one for ever, and keeps the paths `asked` for."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            local.asked.append(self.path)
            local.answers[min(len(local.asked), len(local.answers)) - 1](self)

        def log_message(self, *arguments):
            pass

    local = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    local.asked, local.waits, local.finished = [], [], threading.Event()
    address = f"http://127.0.0.1:{local.server_port}"
    local.settings = {"timeout": 20, "attempts": 3, "addresses": dict.fromkeys(PROVIDERS, address)}
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(download, "sleep", local.waits.append)
    threading.Thread(target=local.serve_forever, args=(0.01,), daemon=True).start()
    yield local
    local.finished.set()
    local.shutdown()
    local.server_close()


@pytest.fixture
def fetch(server, tmp_path):
    def fetch_source(*answers, source="gdp", **entry):
        server.answers = answers
        request = providers.request(source, entry, server.settings)
        download.fetch(request, tmp_path / request.file)
        return tmp_path / request.file

    return fetch_source


def test_passing_failures_are_retried_with_bounded_waits(server, fetch):
    checksum = hashlib.sha256(GOOD).hexdigest()
    path = fetch(
        answer(status=503), answer(status=429, Retry_After=9999), answer(GOOD), sha256=checksum
    )
    assert (path.name, path.read_bytes()) == ("GDPC1.csv", GOOD)
    assert server.asked == ["/graph/fredgraph.csv?id=GDPC1"] * 3
    assert server.waits == [1, 30]


@pytest.mark.parametrize(
    ("reply", "entry", "requests", "message"),
    [
        (answer(status=500), {}, 3, "answered 500"),
        (answer(status=404), {}, 1, "answered 404"),
        (answer(GOOD, Content_Length=999), {}, 3, "cut short"),
        (answer(Content_Length=10**9), {}, 1, "limit is 200 MB"),
        (answer(b"<html>Try again later</html>"), {}, 1, "web page"),
        (answer(b"Error 1020, 2024-01-31"), {}, 1, "not the data asked for"),
        (answer(b"observation_date,GDPC1\n1985-01-01,.\n"), {}, 1, "has no value"),
        (answer(GOOD.replace(b"GDPC1", b"GDP")), {}, 1, "no series 'GDPC1'"),
        (answer(GOOD), {"sha256": "0" * 64}, 1, "SHA-256"),
        (answer(GOOD.replace(b"C1", b"C1_20240101")), {"vintage": "2021-01-31"}, 1, "no series"),
    ],
)
def test_nothing_is_kept_of_a_bad_answer(server, fetch, tmp_path, reply, entry, requests, message):
    with pytest.raises(InputError, match=message):
        fetch(reply, **entry)
    assert len(server.asked) == requests
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("reply", [stall, drip])
def test_a_slow_server_times_out(server, fetch, reply):
    server.settings |= {"timeout": 0.1, "attempts": 2}
    with pytest.raises(InputError, match=r"timed out \(attempt 2 of 2\)"):
        fetch(reply)


def test_the_board_and_the_survey(server, fetch):
    release, survey = io.BytesIO(), io.BytesIO()
    with zipfile.ZipFile(release, "w") as archive:
        archive.writestr("csv/any name.csv", "date,FL664090005.Q\n1985:Q1,1\n1985:Q2,2\n")
    pd.DataFrame({"YEAR": 2000, "QUARTER": [1, 2], "BOND3": 7.5}).to_excel(survey, index=False)
    with pytest.raises(InputError, match=f"not {providers.Z1_SHA256}"):
        fetch(answer(release.getvalue()), source="z1")
    assert (
        fetch(answer(release.getvalue()), source="z1", vintage="2020-03-12").name
        == "z1-2020-03-12.zip"
    )
    assert fetch(answer(survey.getvalue()), source="spf").name == "meanLevel.xlsx"
    assert fetch(answer(b"date,gz_spread,ebp\nJAN1973,1,0\n"), source="ebp").name == "ebp_csv.csv"
    assert server.asked[:2] == [
        f"/releases/z1/{day}/z1_csv_files.zip" for day in (20161208, 20200312)
    ]


def test_the_workflow_downloads_once_and_only_on_request(
    server, snakemake, tmp_path, write_quarterly, made_up_gdp
):
    server.answers = [answer(write_quarterly(made_up_gdp, column="GDPC1_20260131").read_bytes())]
    config = yaml.safe_dump({"data": {"downloads": server.settings}})
    (tmp_path / "mine.yaml").write_text(f"{config}  gdp: {{download: true, vintage: 2026-01-31}}\n")
    arguments = ["results/data/gdp.parquet", "--configfile", "mine.yaml"]
    snakemake(tmp_path, *arguments, "--dry-run")
    assert not server.asked
    snakemake(tmp_path, *arguments)
    assert pd.read_parquet(tmp_path / "results/data/gdp.parquet")["quarter"].iloc[-1] == "2025Q4"
    again = snakemake(tmp_path, *arguments)
    assert "Nothing to be done" in again.stdout + again.stderr
    assert server.asked == ["/graph/alfredgraph.csv?id=GDPC1&vintage_date=2026-01-31"]
