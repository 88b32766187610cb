import pytest

from tests.support.annotating import Annotator

LAPTOP = {"width": 1366, "height": 768}


@pytest.fixture
def visit(chromium):
    """Opens a tab on what `start` has started."""
    with chromium.new_context(viewport=LAPTOP) as context:
        yield lambda running: Annotator(context.new_page(), running.url)
