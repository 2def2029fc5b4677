from typing import Any

from django.db.backends.postgresql import base

from config.embedded.server import server_in
from config.paths import home


class DatabaseWrapper(base.DatabaseWrapper):
    def get_connection_params(self) -> dict[str, Any]:
        return super().get_connection_params() | {"host": str(server_in(home()).start()), "port": 5432}
