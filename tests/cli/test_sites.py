import json
import os
import signal
import socket
import sys
from dataclasses import asdict

import pytest
from distributed import Client, LocalCluster

from delivery_model.analysis.sites import cluster as sites_cluster
from delivery_model.analysis.sites.company import compare_sites
from delivery_model.cli import main
from delivery_model.core.compute import Compute
from delivery_model.files.reading import Reading
from delivery_model.files.sites import read_sites
from delivery_model.scenario import preset

ROWS = "name,kind,drivers,pickers,office_staff\n" + "".join(
    f"Site {n},{('parcel', 'large_item')[n % 2]},{20 + n},12,4\n" for n in range(40)
)
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "sites.csv"
    path.write_text(ROWS)
    return str(path)


def answer(capsys, *arguments):
    assert main(["sites", *arguments, "--runs", "200", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found.pop("seconds") > 0
    return found


def refusal(capsys, *arguments):
    assert main(["sites", *arguments]) == 2
    return capsys.readouterr().err.splitlines()[-1]


def test_the_template_runs_beside_a_bad_row(capsys, tmp_path):
    assert main(["sites", "--template"]) == 0
    path, book = tmp_path / "sites.csv", tmp_path / "out.xlsx"
    path.write_text(capsys.readouterr().out + "Odd,parcel,-3,1,1,,,\n")
    assert main(["sites", str(path), "--runs", "50", "--workbook", str(book)]) == 0
    out, err = capsys.readouterr()
    assert "Across 8 sites, this plan cuts" in out
    assert "sites.csv: Row 10, column 'drivers'" in err
    assert book.read_bytes().startswith(b"PK")
    assert "would overwrite" in refusal(capsys, str(path), "--workbook", str(path))


def test_a_cluster_gives_the_same_numbers_even_if_a_worker_is_killed(capsys, file):
    expected = answer(capsys, file)
    with LocalCluster(n_workers=2, processes=True, **LOOPBACK) as local, Client(local) as client:
        assert answer(capsys, file, "--scheduler", local.scheduler_address) == expected
        pids = client.run(os.getpid)
        assert len(set(pids.values()) - {os.getpid()}) == 2
        killed = []

        def kill_a_busy_worker(done):
            busy = [name for name, tasks in client.processing().items() if tasks and name in pids]
            if done > 0 and busy and not killed:
                os.kill(pids[busy[0]], signal.SIGKILL)
                killed.append(busy[0])

        listed = read_sites(ROWS.encode(), Reading("sites.csv"))
        with sites_cluster.cluster(local.scheduler_address) as executor:
            compute = Compute(progress=kill_a_busy_worker, executor=executor)
            company = compare_sites(preset().with_values({"simulation.runs": 200}), listed, compute)
        assert killed
        assert killed[0] not in client.nthreads()
    assert asdict(company.totals) == expected["totals"]
    assert [asdict(site.effect)["difference"] for site in company.sites] == [
        site["difference"] for site in expected["sites"]
    ]


def test_a_cluster_that_cannot_be_used_is_explained(capsys, file, monkeypatch):
    monkeypatch.setattr(sites_cluster, "WAIT_SECONDS", 2)
    with socket.socket() as reserved:  # our own port, on which nothing listens
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        assert "No Dask scheduler at" in refusal(capsys, file, "--scheduler", address)
    with LocalCluster(n_workers=0, processes=False, protocol="tcp", **LOOPBACK) as local:
        flags = (file, "--scheduler", local.scheduler_address)
        assert "has no workers" in refusal(capsys, *flags)
        local.scale(1)
        local.wait_for_workers(1)
        monkeypatch.setattr(sites_cluster, "model_version", lambda: "another")
        assert "same release" in refusal(capsys, *flags)
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "optional extra" in refusal(capsys, file, "--scheduler", address)
