import io
import re
import subprocess
import sys
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone
from PIL import Image

from accounts.links import password_path, setup_path
from accounts.models import AccessLink, Member
from tests.support.installation import ROOT, Installation
from tests.support.office import LIVE, submit

PASSWORD = "a long enough pass phrase"
CHOSEN = {"name": "名前", "password1": PASSWORD, "password2": PASSWORD}


def log_in(name, password):
    client = Client()
    return client, client.post("/login/", {"username": name, "password": password})


def link_in(response):
    return re.search(r"http://testserver(/join/[\w-]+/)", response.text)[1]


def test_the_setup_link_makes_one_administrator_and_every_link_then_dies(db):
    first, second = setup_path(), setup_path()
    assert Client().post(first, CHOSEN | {"username": "a", "office_name": "会社"}).status_code == 302
    administrator = Member.objects.get()
    assert administrator.is_administrator and administrator.password.startswith("argon2")
    assert Client().post(second, CHOSEN | {"username": "b", "office_name": "会社"}).status_code == 404
    assert setup_path() is None


def test_an_invitation_works_once_and_needs_no_mail_server(people, mailoutbox):
    link = link_in(
        submit(people.administrator.client, "/office/members/", name="新人", username="new", email="new@example.test")
    )
    assert "短すぎ" in Client().post(link, CHOSEN | {"password1": "short", "password2": "short"}).text
    assert Client().post(link, CHOSEN).status_code == 302
    assert Client().get(link).status_code == 404
    assert log_in("ＮＥＷ", PASSWORD)[1].status_code == 302
    assert mailoutbox == []


def test_with_a_mail_server_the_link_is_mailed(people, settings, mailoutbox):
    settings.MAIL_IS_SET_UP = True
    response = people.administrator.client.post(f"/office/members/{people.viewer.pk}/reset/")
    assert mailoutbox[0].to == ["viewer@example.test"] and link_in(response) in mailoutbox[0].body


def test_a_link_expires_and_a_newer_one_replaces_it(people):
    old, new = password_path(people.viewer), password_path(people.viewer)
    assert (Client().get(old).status_code, Client().get(new).status_code) == (404, 200)
    AccessLink.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert Client().get(new).status_code == 404


def test_a_login_name_is_unique_whatever_its_case(people):
    assert (
        "使われています" in submit(people.administrator.client, "/office/members/", name="別人", username="VIEWER").text
    )


def test_deactivating_ends_a_session_and_the_last_administrator_stays(people):
    client = people.administrator.client
    client.post(f"/office/members/{people.viewer.pk}/", {"name": "閲覧", "role": "viewer"})
    assert people.administrator.client.get("/").status_code == 200
    assert people.viewer.client.get("/").status_code == 302
    refused = client.post(
        f"/office/members/{people.administrator.pk}/", {"name": "管理", "role": "viewer", "is_active": "on"}
    )
    assert "管理者がいなくなります" in refused.text


def test_repeated_failures_lock_out_any_spelling_of_the_name_until_a_reset(people):
    Client().post(password_path(people.viewer), CHOSEN)
    for name in ("viewer", "Viewer", "VIEWER", "ｖiewer", "viewer "):
        log_in(name, "wrong")
    client, response = log_in("viewer", PASSWORD)
    assert response.status_code == 429 and "一時的に" in response.text
    assert client.get("/").status_code == 302
    Client().post(password_path(people.viewer), CHOSEN)
    assert log_in("viewer", PASSWORD)[1].status_code == 302


def test_posts_need_a_csrf_token_and_pages_carry_a_strict_policy(people):
    client = Client(enforce_csrf_checks=True)
    client.cookies = people.engineer.client.cookies
    assert client.post("/projects/sample/").status_code == 403
    policy = client.get("/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy


def test_a_live_request_after_the_login_has_ended_leaves_the_page_alone(db):
    assert Client().post("/projects/new/", headers=LIVE).status_code == 401


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_a_seal_image_is_stored_small(people, web, kind):
    picture = io.BytesIO()
    Image.new("RGB", (1200, 900), "red").save(picture, kind)
    submit(web, "/me/", seal=SimpleUploadedFile("seal", picture.getvalue()))
    people.engineer.refresh_from_db()
    assert Image.open(io.BytesIO(people.engineer.seal_png)).size == (400, 300)


def test_what_is_no_picture_is_refused_as_a_seal(web):
    assert "画像として読めません" in submit(web, "/me/", seal=SimpleUploadedFile("seal.png", b"<svg/>")).text


def test_the_deployment_check_is_clean_behind_https():
    with Installation(KAZEMADO_URL="https://kazemado.example.test") as installed:
        command = [sys.executable, ROOT / "manage.py", "check", "--deploy", "--fail-level", "WARNING"]
        done = subprocess.run(command, env=installed.environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
