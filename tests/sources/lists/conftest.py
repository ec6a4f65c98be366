import pytest


@pytest.fixture
def imported(cli, small, tmp_path):
    def run(content, *options, name="list.csv", status=0):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        result = cli("import", tmp_path / name, "--vocab", small, *options)
        assert result.status == status, result.err
        return result

    return run
