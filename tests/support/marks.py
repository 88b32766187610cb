import os

import pytest

IS_WHOLE_RUN = bool(os.environ.get("TIGER_TRANSFER_WHOLE"))
whole_run_only = pytest.mark.skipif(not IS_WHOLE_RUN, reason="slow: needs TIGER_TRANSFER_WHOLE=1")
