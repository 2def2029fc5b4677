"""The product's settings, on a PostgreSQL of this test process's own."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("KAZEMADO_") or name in ("DATABASE_URL", "EMAIL_URL")]:
    del os.environ[name]
os.environ["KAZEMADO_HOME"] = tempfile.mkdtemp(prefix="kazemado-test-")
# Registered first, so it runs after the database has stopped.
atexit.register(shutil.rmtree, os.environ["KAZEMADO_HOME"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403
