"""Downloads, only ever from a server that the test starts on the loopback address."""

import hashlib
import io
import re
import shutil
import ssl
import subprocess
import threading
import time
import zipfile
from contextlib import suppress
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pandas as pd
import pytest
import yaml

from bankruns.data._sources import download, providers
from bankruns.data._sources.catalogue import Catalogue
from bankruns.errors import InputError
from bankruns.pipeline._commands import download as command
from bankruns.pipeline._planning.config import Configuration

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
def server(monkeypatch, root):
    """Gives the `answers` in turn, the last one for ever, and keeps the paths `asked` for."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            local.asked.append(self.path)
            local.agents.append(self.headers["User-Agent"])
            local.answers[min(len(local.asked), len(local.answers)) - 1](self)

        def log_message(self, *arguments):
            pass

    local = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    local.asked, local.agents, local.waits, local.finished = [], [], [], threading.Event()
    address = f"http://127.0.0.1:{local.server_port}"
    shipped = yaml.safe_load((root / "config/data.yaml").read_text())["data"]["downloads"]
    local.settings = shipped | {"addresses": dict.fromkeys(shipped["addresses"], address)}
    urlopen = download.web.urlopen

    def loopback_only(request, **options):
        assert request.host == f"127.0.0.1:{local.server_port}"
        return urlopen(request, **options)

    monkeypatch.setattr(download.web, "urlopen", loopback_only)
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


def test_passing_failures_are_retried_after_the_wait_asked_for(server, fetch):
    checksum = hashlib.sha256(GOOD).hexdigest()
    path = fetch(
        answer(status=503), answer(status=429, Retry_After=60), answer(GOOD), sha256=checksum
    )
    assert (path.name, path.read_bytes()) == ("GDPC1.csv", GOOD)
    assert server.asked == ["/graph/fredgraph.csv?id=GDPC1"] * 3
    assert server.waits == [1, 60]


@pytest.mark.parametrize(
    ("reply", "entry", "requests", "message"),
    [
        (answer(status=500), {}, 3, "answered 500"),
        (answer(status=404), {}, 1, "answered 404"),
        (answer(status=403), {}, 1, "answered 403.*user_agent"),
        (answer(status=429, Retry_After=9999), {}, 1, "wait of 9,999 s.*longest_wait"),
        (answer(status=503, Retry_After="soon"), {}, 3, "answered 503"),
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
    with pytest.raises(InputError, match=r"timed out.*user_agent \(attempt 2 of 2\)"):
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


def test_a_wait_may_be_given_as_a_date(server, fetch):
    then = formatdate(time.time() + 100, usegmt=True)
    past = formatdate(0, usegmt=True)
    fetch(answer(status=503, Retry_After=then), answer(status=429, Retry_After=past), answer(GOOD))
    assert server.waits == [pytest.approx(90, abs=10), 0]


def test_the_agent_names_library_and_project_unless_it_is_set(server, fetch):
    fetch(answer(GOOD))
    server.settings["user_agent"] = "mine/2"
    fetch(answer(GOOD))
    assert re.fullmatch(r"Python-urllib/3\.\d+ bankruns/[\d.]+", server.agents[0])
    assert server.agents[1] == "mine/2"


@pytest.mark.skipif(not shutil.which("openssl"), reason="makes its certificate with openssl")
def test_an_untrusted_certificate_is_explained_and_not_retried(server, fetch, tmp_path_factory):
    pem = tmp_path_factory.mktemp("certificate") / "own.pem"
    options = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=local"
    made = ["openssl", *options.split(), "-keyout", f"{pem}.key", "-out", pem]
    subprocess.run(made, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem, f"{pem}.key")
    server.socket = context.wrap_socket(server.socket, server_side=True)
    server.settings["addresses"]["fred"] = f"https://127.0.0.1:{server.server_port}"
    with pytest.raises(InputError, match=r"Install Certificates.*SSL_CERT_FILE.*attempt 1 of 3"):
        fetch(answer(GOOD))
    assert not server.waits


@pytest.fixture
def run(server, tmp_path, monkeypatch, root, capsys):
    """Run the command against providers that have every file but those in `server.broken`."""
    release = io.BytesIO()
    with zipfile.ZipFile(release, "w") as archive:
        archive.writestr("csv/l130.csv", "date,FL664090005.Q\n1985:Q1,1\n1985:Q2,2\n")
    columns = {"ebp_csv.csv": b"ebp", "meanLevel.xlsx": b"BOND3", "quarterly_tfp.xlsx": b"dtfp"}

    def provide(handler):
        name = re.split("[/=]", handler.path)[-1]
        body = GOOD.replace(b"GDPC1", columns.get(name, name.encode()))
        body = release.getvalue() if name.endswith(".zip") else body
        answer(body, 404 if name in server.broken else 200)(handler)

    server.answers, server.broken = [provide], set()
    checksum = hashlib.sha256(release.getvalue()).hexdigest()
    monkeypatch.setattr(providers, "Z1_SHA256", checksum)
    monkeypatch.chdir(tmp_path)

    def run_command(*arguments, **data):
        config = {"data": {"downloads": server.settings, **data}}
        (tmp_path / "mine.yaml").write_text(yaml.safe_dump(config))
        status = command.main([*arguments, "--configfile", "mine.yaml"])
        return status, " ".join("".join(capsys.readouterr()).split())

    return run_command


def found_without_config(root):
    catalogue = Catalogue(Configuration(root, {}).values["data"])
    return {name for name in (*command.OPTIONAL, *command.SHIPPED) if catalogue.source(name).files}


def test_the_command_carries_on_past_a_failure_and_resumes(run, server, root):
    server.broken = {"ebp_csv.csv"}
    status, said = run()
    assert status == 1
    assert found_without_config(root) == set(command.OPTIONAL) - {"ebp"}
    by_hand = said.partition("To get by hand")[2]
    assert all(f" {name}: " in by_hand for name in ("ebp", *command.BY_HAND))
    server.broken.clear()
    server.asked.clear()
    assert run()[0] == 0
    assert server.asked == ["/econres/notes/feds-notes/ebp_csv.csv"]
    assert found_without_config(root) == set(command.OPTIONAL)


def test_a_download_never_replaces_the_snapshot_unasked(run, root, tmp_path):
    status, said = run("gdp")
    assert (status, (tmp_path / "data/raw/downloads/GDPC1.csv").read_bytes()) == (0, GOOD)
    assert "unless data.gdp.download is true" in said
    assert not found_without_config(root)
    assert "[9/9] baa_spread" in run(baa_spread={"download": True})[1]


def test_own_files_are_kept_but_another_release_gives_way(run, server, write, root):
    write("mine", "data/raw/frb/ebp_csv.csv")
    write("another release", "data/raw/z1_csv_files.zip")
    assert "would fetch" in run("z1", "ebp", "--dry-run")[1]
    assert not server.asked
    assert run("z1", "ebp")[0] == 0
    assert server.asked == ["/releases/z1/20161208/z1_csv_files.zip"]
    catalogue = Catalogue(Configuration(root, {}).values["data"])
    assert catalogue.source("z1").files[0].name == "z1-2016-12-08.zip"


def test_a_wrong_source_or_setting_is_refused_before_any_request(run, server):
    with pytest.raises(InputError, match="'jst' cannot be downloaded"):
        run("jst")
    with pytest.raises(InputError, match="did you mean 'download'"):
        run(gdp={"downlod": True})
    assert not server.asked
