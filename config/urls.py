from django.urls import include, path

from config import views

urlpatterns = [
    path("", include("accounts.urls")),
    path("", include("sites.urls")),
    path("", include("reports.urls")),
    path("help/", views.manual, name="help"),
    path("help/<slug:page>/", views.manual, name="help_page"),
    path("healthz", views.health, name="health"),
]
handler500 = views.server_error
