"""PDFs as poppler, an independent reader, sees them."""

import subprocess
import tempfile


def _poppler(program, pdf, *options, to_stdout=()):
    with tempfile.NamedTemporaryFile(suffix=".pdf") as file:
        file.write(pdf)
        file.flush()
        return subprocess.run([program, *options, file.name, *to_stdout], capture_output=True, text=True).stdout


def pdf_pages(pdf):
    return _poppler("pdftotext", pdf, "-layout", to_stdout=["-"]).split("\f")[:-1]


def squeezed(text):
    return "".join(text.split())


def pdf_text(pdf):
    """Without white space, where a reader's guesses differ."""
    return squeezed("".join(pdf_pages(pdf)))


def pdf_words(pdf):
    return _poppler("pdftotext", pdf, "-bbox", to_stdout=["-"])


def pdf_fonts(pdf):
    return [line.split()[0].partition("+")[2] for line in _poppler("pdffonts", pdf).splitlines()[2:]]


def pdfsig(pdf):
    return _poppler("pdfsig", pdf, "-nocert")
