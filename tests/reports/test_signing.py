import io
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core.files.uploadedfile import SimpleUploadedFile
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.timestamps import DummyTimeStamper

from accounts import certificates
from accounts.models import Office, SigningKey
from reports import issuing
from reports.models import IssuedReport
from reports.reviewing import ReviewError
from reports.verifying import genuine_report
from tests.support.office import approved, issued
from tests.support.pdfs import pdfsig


def certificate(key, subject, days=30):
    def named(text):
        return x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, text)])

    now = datetime.now(UTC)
    builder = x509.CertificateBuilder(
        named("Test CA"), named(subject), key.public_key(), 7, now - timedelta(60), now + timedelta(days)
    )
    return builder.sign(key, hashes.SHA256())


def upload(people, password="secret", days=30):
    key = ec.generate_private_key(ec.SECP256R1())
    protection = serialization.BestAvailableEncryption(b"secret")
    content = pkcs12.serialize_key_and_certificates(b"", key, certificate(key, "Bought", days), None, protection)
    typed = {"file": SimpleUploadedFile("a.p12", content), "password": password}
    return people.administrator.client.post("/office/certificate/", typed, follow=True).text


def test_reports_stay_verifiable_after_the_certificate_is_replaced(people, building):
    first = issued(building.project, people)
    assert "自己署名の証明書です" in people.administrator.client.get("/office/certificate/").text
    assert "自己署名の証明書です" not in upload(people)
    second = issued(building.project, people)
    for report, signer in ((first, "試験硝子株式会社"), (second, "Bought")):
        said = pdfsig(report.pdf)
        assert all(
            words in said for words in ("Signature is Valid", "Total document signed", "ETSI.CAdES.detached", signer)
        )
        assert genuine_report([report.pdf]) == report


def test_a_certificate_that_cannot_be_used_is_refused(people):
    assert "パスワードが違う" in upload(people, password="wrong")
    assert "有効期間" in upload(people, days=-1)
    assert not SigningKey.objects.exists()


def test_the_key_opens_only_under_the_installations_secret(people, building, settings):
    key = certificates.current_key()
    with pytest.raises(TypeError, match="encrypted"):
        serialization.load_der_private_key(bytes(key.encrypted_key), None)
    review = approved(building.project, people)
    settings.SECRET_KEY = "another machine's"
    with pytest.raises(ReviewError, match="KAZEMADO_SECRET_KEY"):
        issuing.issue(review, people.approver, issuing.IssueOptions(""))


@pytest.fixture
def time_stamp_server():
    key = rsa.generate_private_key(65537, 2048)
    der, private = serialization.Encoding.DER, (serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    stamper = DummyTimeStamper(
        asn1.Certificate.load(certificate(key, "TSA").public_bytes(der)),
        keys.PrivateKeyInfo.load(key.private_bytes(der, *private)),
    )

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(200 if self.path == "/tsa" else 503)
            self.send_header("Content-Type", "application/timestamp-reply" if self.path == "/tsa" else "text/plain")
            self.end_headers()
            self.wfile.write(stamper.request_tsa_response(request).dump() if self.path == "/tsa" else b"")

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_a_time_stamp_is_embedded_and_a_failing_server_issues_nothing(people, building, time_stamp_server):
    review, options = approved(building.project, people), issuing.IssueOptions("")
    Office.objects.update(timestamp_url=f"{time_stamp_server}/down")
    with pytest.raises(ReviewError, match="タイムスタンプ"):
        issuing.issue(review, people.approver, options)
    assert not IssuedReport.objects.exists()
    Office.objects.update(timestamp_url=f"{time_stamp_server}/tsa")
    report = issuing.issue(review, people.approver, options)
    assert report.number.endswith("0001") and "Signature is Valid" in pdfsig(report.pdf)
    attributes = PdfFileReader(io.BytesIO(report.pdf)).embedded_signatures[0].signer_info["unsigned_attrs"]
    assert [attribute["type"].native for attribute in attributes] == ["signature_time_stamp_token"]
