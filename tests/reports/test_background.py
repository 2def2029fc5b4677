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
