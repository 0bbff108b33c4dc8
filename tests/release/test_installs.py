"""Each way to install, tried outside the checkout. `make test-release` builds dist/ first."""

import hashlib
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from reliefroute import __version__
from support import QUICK, ROOT, run, solve

DIST = ROOT / "dist"
PLATFORMS = ["linux-amd64", "linux-arm64", "macos-amd64", "macos-arm64", "windows-amd64"]
BARE = {"PATH": os.defpath}


def solves_a_sample(helper, folder):
    run("sample", "archipelago", "--out", folder / "sample", helper=helper, env=BARE)
    assert solve(folder / "sample", folder / "results", *QUICK, helper=helper, env=BARE)["routes"]


def finds_highs(helper, provable, out):
    plan = solve(provable, out, "--solver=exact", "--levels=1", helper=helper, env=BARE)
    assert (plan["status"], plan["warnings"]) == ("optimal", [])


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder, name = tmp_path_factory.mktemp("archive"), f"reliefroute-{__version__}-linux-amd64"
    subprocess.run(["tar", "xzf", DIST / f"{name}.tar.gz", "-C", folder], check=True)
    return folder / name


def test_every_file_has_its_checksum_and_is_small_enough():
    lines = (DIST / "SHA256SUMS").read_text().splitlines()
    assert len(lines) == 2 * len(PLATFORMS) + 2
    for checksum, name in map(str.split, lines):
        content = (DIST / name).read_bytes()
        assert hashlib.sha256(content).hexdigest() == checksum
        assert len(content) < 25e6


@pytest.mark.parametrize("platform", [*PLATFORMS, "no-binaries"])
def test_what_a_plugin_zip_holds(platform):
    with zipfile.ZipFile(DIST / f"reliefroute-qgis-{__version__}-{platform}.zip") as archive:
        names = set(archive.namelist())
    assert {name.split("/")[0] for name in names} == {"reliefroute"}
    for name in "__init__.py", "metadata.txt", "LICENSE", "client/helper.py":
        assert f"reliefroute/{name}" in names
    programs = {name.split("/")[2].split(".")[0] for name in names if "/bin/" in name}
    shipped = {"reliefroute", "highs", "LICENSE-HiGHS", "LICENSE-Go-modules"}
    assert programs - {"libhighs"} == (set() if platform == "no-binaries" else shipped)


def test_the_linux_archive(unpacked, provable, tmp_path, out):
    solves_a_sample(unpacked / "reliefroute", tmp_path)
    finds_highs(unpacked / "reliefroute", provable, out)


def test_the_linux_programs_need_nothing_of_the_build_machine(unpacked):
    assert "no dynamic section" in run("-d", unpacked / "reliefroute", helper="readelf").stdout
    symbols = run("-V", unpacked / "highs", unpacked / "libhighs.so", helper="readelf").stdout
    minors = [int(word.split(".")[1]) for word in symbols.split() if word.startswith("GLIBC_2.")]
    assert max(minors) <= 17


def test_make_install_outlives_the_clone(provable, tmp_path, out):
    clone, prefix = tmp_path / "clone", tmp_path / "my programs"
    subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
    subprocess.run(["make", "-C", clone, "install", f"PREFIX={prefix}"], check=True)
    shutil.rmtree(clone)
    solves_a_sample(prefix / "bin/reliefroute", tmp_path)
    finds_highs(prefix / "bin/reliefroute", provable, out)


def test_go_install_needs_no_c_compiler(tmp_path):
    install = ["go", "install", "./gohelper/cmd/reliefroute"]
    without_c = os.environ | {"GOBIN": str(tmp_path), "CGO_ENABLED": "0"}
    subprocess.run(install, cwd=ROOT, env=without_c, check=True)
    solves_a_sample(tmp_path / "reliefroute", tmp_path)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_install(source, unpacked, tmp_path):
    wheel = DIST / f"reliefroute-{__version__}-py3-none-any.whl"
    python = tmp_path / "venv/bin/python"
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "venv"], check=True)
    run(
        "-m",
        "pip",
        "install",
        wheel if source == "wheel" else f"git+{ROOT.as_uri()}",
        helper=python,
    )

    code = (
        "import reliefroute; helper = reliefroute.Helper();"
        "print(len(helper.solve(helper.sample('archipelago', 's'), 'r', iterations=50).routes))"
    )
    lost = run("-c", code, helper=python, cwd=tmp_path, env={"PATH": str(tmp_path)}, expect=1)
    assert "HelperNotFound: The ReliefRoute helper" in lost.stderr
    assert int(run("-c", code, helper=python, cwd=tmp_path, env={"PATH": str(unpacked)}).stdout) > 0
