import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
application = get_wsgi_application()
get_resolver().check()  # imports every view now, and not under the first visitor

# A tower's results are hundreds of thousands of objects without cycles, which are not worth scanning often.
gc.freeze()
gc.set_threshold(50_000, 20, 20)
