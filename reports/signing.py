"""The PAdES signature on an issued PDF."""

import io
import warnings

from asn1crypto import keys, x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from accounts import certificates
from accounts.models import SigningKey

_TIMESTAMP_SECONDS = 10


class SigningError(Exception):
    pass


def sign(pdf: bytes, key: SigningKey, timestamp_url: str = "") -> bytes:
    # pyHanko takes a second to import, which only issuing should pay. It names DSA, which we refuse anyway.
    warnings.filterwarnings("ignore", "DSA is deprecated")
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers, timestamps
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    chain = certificates.certificates(key)
    try:
        certificates.require_in_date(chain[0])
        private = certificates.private_key(key).private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    except certificates.CertificateError as error:
        raise SigningError(str(error)) from None
    own, *issuers = (x509.Certificate.load(each.public_bytes(Encoding.DER)) for each in chain)
    store = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    store.register_multiple(issuers)
    signer = signers.SimpleSigner(own, keys.PrivateKeyInfo.load(private), store)
    metadata = signers.PdfSignatureMetadata(
        field_name="Kazemado",
        subfilter=fields.SigSeedSubFilter.PADES,
        md_algorithm="sha256",
        reason="強度計算書の発行",
        certify=True,
        docmdp_permissions=fields.MDPPerm.NO_CHANGES,
    )
    stamper = timestamps.HTTPTimeStamper(timestamp_url, timeout=_TIMESTAMP_SECONDS) if timestamp_url else None
    try:
        signed = signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), metadata, signer, timestamper=stamper)
    except (OSError, ValueError) as error:
        if stamper is None:
            raise
        raise SigningError(
            "タイムスタンプを取得できませんでした。事務所の設定の URL と、ネットワークを確かめてください。"
        ) from error
    return bytes(signed.getvalue())
