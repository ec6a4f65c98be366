import pytest

from tools.check_collection import uncollected
from tools.check_complexity import MOST, too_complex


@pytest.mark.slow
def test_tests_that_pytest_passes_over_are_found(tmp_path):
    for name in ("test_seen.py", "build/test_hidden.py", "misnamed.py"):
        path = tmp_path / "tests" / name
        path.parent.mkdir(exist_ok=True)
        path.write_text("def " + "test_it():\n    pass\n")
    assert uncollected(tmp_path) == ["tests/build/test_hidden.py::test_it", "tests/misnamed.py::test_it"]


def test_a_long_condition_counts_as_complex(tmp_path):
    for name, terms in (("fits", MOST), ("sprawls", MOST + 1)):
        (tmp_path / f"{name}.py").write_text(f"def {name}(a):\n    return {' or '.join('a' * terms)}\n")
    (fault,) = too_complex(tmp_path)
    assert "sprawls" in fault
