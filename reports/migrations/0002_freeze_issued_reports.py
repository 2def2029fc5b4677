from django.db import migrations

FREEZE = """
CREATE FUNCTION reports_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'an issued report never changes' USING ERRCODE = 'integrity_constraint_violation';
END $$;

CREATE TRIGGER issued_reports_are_frozen BEFORE UPDATE OR DELETE ON reports_issuedreport
    FOR EACH ROW EXECUTE FUNCTION reports_refuse_change();
CREATE TRIGGER issued_reports_are_kept BEFORE TRUNCATE ON reports_issuedreport
    FOR EACH STATEMENT EXECUTE FUNCTION reports_refuse_change();
"""


class Migration(migrations.Migration):
    dependencies = [("reports", "0001_initial")]

    operations = [migrations.RunSQL([FREEZE], ["DROP FUNCTION reports_refuse_change CASCADE"])]
