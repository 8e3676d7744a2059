"""Like things go by one name."""

import ast
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_no_package_hides_its_own_wording_behind_another():
    """Importing the package's own would rebind the name, and only at run time."""
    for own in [
        *ROOT.glob("delivery_model/**/wording.py"),
        *ROOT.glob("delivery_model/**/wording"),
    ]:
        package = ".".join(own.parent.relative_to(ROOT).parts)
        for line in ast.parse((own.parent / "__init__.py").read_text("utf-8")).body:
            if isinstance(line, ast.ImportFrom) and line.module != package:
                assert "wording" not in [it.asname or it.name for it in line.names], package


def test_every_page_has_the_same_parts():
    pages = ROOT / "components" / "pages"
    parts = {
        file.relative_to(pages).parts[1].removesuffix(".py") for file in pages.glob("*/**/*.py")
    }
    assert parts == {"__init__", "form", "report", "charts"}
