"""The built site. Building takes minutes, so the tests use the one that MATHDOM_SITE names."""

import os
from pathlib import Path

import pytest

from benchmarks.serving import served


@pytest.fixture(scope="session")
def site():
    if not (folder := os.environ.get("MATHDOM_SITE")):
        pytest.skip("MATHDOM_SITE does not name a site that docs/build.py has built")
    return Path(folder).resolve(strict=True)


@pytest.fixture(scope="session")
def url(site):
    """The address of the site on a local server, with a final slash."""
    with served(site) as address:
        yield address
