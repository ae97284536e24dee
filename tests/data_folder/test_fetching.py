"""``xlproj download``, against a server of our own."""

import shutil
import ssl
import subprocess

import pytest

from tests.support import ibge
from tests.support.examples import shared_path
from xlproj.jobs import data_folder
from xlproj.jobs.data_folder import client, fetching
from xlproj.readers import Choices, Heading, read_files


@pytest.fixture(scope="module")
def files():
    return ibge.usual_files()


@pytest.fixture
def server(files, monkeypatch):
    monkeypatch.setattr(client, "PAUSES", (0, 0))
    with ibge.serving(dict(files)) as server:
        monkeypatch.setenv("XLPROJ_MIRROR", server.address)
        yield server


def contents():
    return {path: path.read_bytes() for path in data_folder.folder().rglob("*") if path.is_file()}


def test_it_fetches_each_census_and_the_latest_of_the_others(server, run):
    status, said = run("download")
    assert status == 0
    assert [x.path.name for x in data_folder.held()] == [
        *(f"sidra_202_{year}.json" for year in (1980, 1991, 2000, 2010)),
        "sidra_9923_2022.json",
        "projecoes_2024_tab2_grupo_quinquenal.xlsx",
        "POP2025_20260113.xlsx",
    ]
    assert "Census of 1970: the server has no figures for it." in said
    assert f"from {server.address}/Estimativas_de_Populacao/Estimativas_2025/POP2025" in said


def cut_off(handler):
    handler.send(ibge.aggregate(2022)[:500], headers={"Content-Length": 5000})


def trickle(handler):
    handler.send(b"[", headers={"Content-Length": 5000})
    while not handler.server.closing.wait(0.02):
        handler.wfile.write(b" ")


def elsewhere(handler):
    handler.send(b"", 302, {"Location": f"http://localhost:{handler.server.server_port}/other"})


ONE_TOWN_SHORT = ibge.aggregate(2022, ibge.TOWNS[1:], ibge.people(2022)[1:])
FAULTS = {
    "refused, with status 403": (1, lambda h: h.send(b"<html>Just a moment</html>", 403)),
    "refused, with status 429": (1, lambda h: h.send(b"", 429)),
    "refused, with status 302": (1, elsewhere),
    "a page in place of the data": (1, lambda h: h.send(b"<!DOCTYPE html><p>Aguarde</p>")),
    "failed, with status 500": (3, lambda h: h.send(b"", 500)),
    "did not answer in time": (3, lambda h: h.server.closing.wait()),
    "not answer in time": (1, trickle),
    "was cut off": (3, cut_off),
    "is cut short": (1, lambda h: h.send(ibge.aggregate(2022)[:900])),
    "no figures for it": (2, lambda h: h.send(b"[]")),
    "over 60 MB": (1, lambda h: h.send(b"[", headers={"Content-Length": 10**9})),
    "the census counted": (1, lambda h: h.send(ONE_TOWN_SHORT)),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_failure_keeps_what_was_there_and_gives_the_sure_way(
    server, run, tmp_path, monkeypatch, cause
):
    monkeypatch.setattr(client, "SECONDS_OF_SILENCE", 0.3 if cause.startswith("did") else 30)
    monkeypatch.setattr(client, "SECONDS_FOR_A_FILE", 0.2 if cause.startswith("not") else 30)
    (tmp_path / "a.xlsx").write_bytes(ibge.census(2022))
    run("download", "--add", tmp_path / "a.xlsx")
    before, (tries, server.faults["/api/"]) = contents(), FAULTS[cause]
    status, said = run("download")
    assert (status, said.count("\n"), len(server.asked), contents()) == (2, 1, tries, before)
    assert cause in said
    assert all(advice in said for advice in (*fetching.LINKS, "download --add FILE"))


def test_a_passing_fault_is_tried_again_and_a_move_is_followed(server, run):
    def once(handler):
        del server.faults["/2010/"]
        handler.send(b"", 503)

    server.files["/new.xlsx"] = ibge.estimate(2025)
    server.faults["/2010/"] = once
    server.faults["POP2025"] = lambda h: h.send(b"", 301, {"Location": "/new.xlsx"})
    server.faults["/9923/"] = lambda h: h.send(b"", 404)
    assert run("download")[0] == 0
    kept = {x.path.name for x in data_folder.held()}
    assert {"sidra_202_2010.json", "sidra_9514_2022.json", "POP2025_20260113.xlsx"} < kept


def test_a_file_that_was_not_asked_for_is_refused(server, run):
    server.faults["POP2025"] = lambda h: h.send(ibge.census(2022))
    status, said = run("download")
    assert (status, "another file: Census of 2022" in said) == (2, True)


def test_an_answer_that_unpacks_past_the_limit_is_refused(server, run, monkeypatch):
    monkeypatch.setattr(client, "LARGEST_FILE", 5000)
    assert "the answer is over" in run("download")[1]


def test_the_systems_proxy_is_used(server, files, run, monkeypatch):
    with ibge.serving(files) as proxy:
        monkeypatch.setenv("http_proxy", proxy.address)
        run("download")
    assert (proxy.asked[0].startswith(f"{server.address}/api/"), server.asked) == (True, [])


@pytest.mark.skipif(not shutil.which("openssl"), reason="it needs openssl, for a certificate")
def test_certificates_are_checked(files, run, tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext"
    command += f" subjectAltName=IP:127.0.0.1 -keyout {key.name} -out {certificate.name}"
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    with ibge.serving(files, tls) as server:
        monkeypatch.setenv("XLPROJ_MIRROR", server.address)
        assert ("not trusted" in run("download")[1], server.asked) == (True, [])
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))  # now the system trusts it
        assert run("download")[0] == 0


def test_a_mirror_that_is_no_address_is_refused(run, monkeypatch):
    monkeypatch.setenv("XLPROJ_MIRROR", "127.0.0.1")
    assert "XLPROJ_MIRROR must be" in run("download")[1]


def test_at_full_size_a_fetched_folder_serves_a_job(server, run, tmp_path):
    def read(path):
        return read_files([path], Choices(), lambda _: None).areas

    downloads = shared_path("downloads")
    towns = [(x.code, x.name, x.parent) for x in read(downloads / "estimativa_dou_2024.xls")]
    for year, name in ((2000, "202_2000_2010"), (2010, "202_2000_2010"), (2022, "9514_2022")):
        counts = {x.code: x.counts for x in read(downloads / f"sidra_tabela{name}.xlsx")}
        people = [int(counts.get(code, {}).get(Heading(year), 0)) or None for code, *_ in towns]
        server.files[year] = ibge.aggregate(year, towns, people)
    server.files = {key: server.files[key] for key in (2000, 2010, 2022)} | {
        f"/{folder}_2024/{name}": (downloads / name).read_bytes()
        for folder, name in (
            ("Estimativas_de_Populacao/Estimativas", "estimativa_dou_2024.xls"),
            ("Projecao_da_Populacao/Projecao", "projecoes_2024_tab2_grupo_quinquenal.xlsx"),
        )
    }
    assert run("download")[0] == 0
    run("project", "--only", "Patos (PB)", "--years", 2024, "-o", tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text().split()[1] == "2510808,Patos,PB,107774"
