import shutil

import pytest

pytest.register_assert_rewrite("support")

from support import TWO_SHORES, edit_site  # noqa: E402


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """No test reads or fills the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RELIEFROUTE_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture
def scenario(tmp_path):
    """A small scenario and its plan, to edit, in a folder with an awkward name."""
    return shutil.copytree(TWO_SHORES, tmp_path / "São Tomé 2026")


@pytest.fixture
def short_of_water(scenario):
    """Of the 17 units that are needed, 10 are in stock."""
    edit_site(scenario / "warehouses.geojson", "W1", water=10)
    return scenario


@pytest.fixture
def provable(scenario):
    """Small enough for a proof in a moment: one truck, and no site needs a second visit."""
    edit_site(scenario / "depots.geojson", "D1", truck=1)
    edit_site(scenario / "nodes.geojson", "N2", water=1, people=0)
    return scenario


@pytest.fixture
def faulty(scenario):
    """Two faults, in two files."""
    edit_site(scenario / "warehouses.geojson", "W1", water=-1)
    edit_site(scenario / "nodes.geojson", "N2", people="several")
    return scenario


@pytest.fixture
def out(tmp_path):
    return tmp_path / "résultats 1"
