from accounts import certificates
from accounts.models import SigningKey
from reports import renderings
from reports.models import Progress, Rendering
from reports.tasks import start_rendering
from sites.models import Opening
from tests.support.office import approved, submit


def test_a_failure_is_shown_with_its_cause(people, web, building):
    review = approved(building.project, people)
    rendering = start_rendering(building.project, people.approver, {"base_url": "", "compact": False}, review)
    submit(web, f"/openings/{Opening.objects.get().pk}/edit/", face="北")
    renderings.run(rendering.pk)
    assert "作成できませんでした。照査を依頼した後に内容が変更された" in web.get(rendering.get_absolute_url()).text


def test_a_job_that_keeps_killing_its_worker_is_given_up(people, building):
    rendering = start_rendering(building.project, people.viewer, {"compact": False})
    Rendering.objects.update(attempts=Rendering.MOST_ATTEMPTS)
    renderings.run(rendering.pk)
    assert Rendering.objects.get().state == Progress.FAILED


def test_cancelling_stops_a_render_under_way(people, building, monkeypatch):
    rendering = start_rendering(building.project, people.viewer, {"compact": False})
    real_load = renderings.load_job

    def cancel_then_load(project):
        people.viewer.client.post(f"{rendering.get_absolute_url()}cancel/")
        return real_load(project)

    monkeypatch.setattr(renderings, "load_job", cancel_then_load)
    renderings.run(rendering.pk)
    assert (Rendering.objects.get().state, bytes(Rendering.objects.get().pdf)) == (Progress.CANCELLED, b"")


def test_the_project_tells_of_an_issue_under_way_and_of_its_failure(people, web, building, caplog):
    review = approved(building.project, people)
    rendering = start_rendering(building.project, people.approver, {"base_url": "", "compact": False}, review)
    assert rendering.get_absolute_url() in web.get(building.project.get_absolute_url()).text
    assert "中止" not in people.viewer.client.get(rendering.get_absolute_url()).text
    SigningKey.objects.filter(pk=certificates.current_key().pk).update(encrypted_key=b"lost")
    renderings.run(rendering.pk)
    assert "署名の鍵を開けません" in web.get(f"{building.project.get_absolute_url()}review/").text
    assert "署名の鍵を開けません" in caplog.text
