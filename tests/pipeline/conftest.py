import pytest
from projects import Project


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The coho stream study, run once offline. Tests that change it take `project`."""
    project = Project.new(tmp_path_factory.mktemp("built"), ["coho_streams"])
    project.first_output = project.snakemake(cores=8)
    return project


@pytest.fixture
def project(built, tmp_path):
    return built.copy(tmp_path)
