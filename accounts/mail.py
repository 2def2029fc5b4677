"""Mail, where a server is set up. Nothing depends on its arriving."""

import logging
from collections.abc import Iterable

from django.conf import settings
from django.core.mail import send_mass_mail

from accounts.models import Member

logger = logging.getLogger(__name__)


def notify(members: Iterable[Member], subject: str, body: str) -> bool:
    """Whether any mail went out."""
    if not settings.MAIL_IS_SET_UP:
        return False
    subject = "[風窓] " + " ".join(subject.split())
    try:
        return send_mass_mail([(subject, body, None, [member.email]) for member in members if member.email]) > 0
    except OSError:  # smtplib's errors too
        logger.exception("mail was not sent")
        return False
