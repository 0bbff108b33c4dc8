"""Handouts in the crews' language, built in or from a user's file."""

import re
import zipfile

import pytest

import reliefroute
from support import HELPER, TWO_SHORES, edit, run, text_of


@pytest.mark.parametrize(
    ("tag", "date", "unload", "credit", "counted"),
    [
        ("fr", "samedi 14 mars 2026", "Déchargez", "Traduit par un modèle", "Compté"),
        ("es", "sábado, 14 de marzo de 2026", "Descargue", "Traducido por un modelo", "Contado"),
        ("pt", "sábado, 14 de março de 2026", "Descarregue", "Traduzido por um modelo", "Contado"),
    ],
)
def test_every_paper_is_in_the_language(out, tag, date, unload, credit, counted):
    written = reliefroute.Helper(HELPER).handouts(TWO_SHORES, TWO_SHORES, out, language=tag)
    for page in written.index, *written.sheets:
        text = text_of(page)
        assert date in text
        assert credit in text
        assert not re.findall(r"\b(?:Load|Unload|Day|stops?|leave|for|the|and)\b", text)
    assert unload.lower() in written.gpx[0].read_text("utf-8")
    with zipfile.ZipFile(written.workbook) as archive:
        assert f"{counted} (Counted)" in archive.read("xl/worksheets/sheet3.xml").decode()


def test_one_file_adds_a_language(tmp_path, out):
    helper = reliefroute.Helper(HELPER)
    assert [(each.tag, each.model_translated) for each in helper.languages()] == [
        ("en", False),
        ("fr", True),
        ("es", True),
        ("pt", True),
    ]
    file = helper.language("en", tmp_path / "mine.json")

    def translate(language):
        language.update(tag="ar", right_to_left=True)
        language["phrases"].update({"*Unload* {goods}": "*أفرغ* {goods}", "Loading": "a/b:" * 20})
        del language["phrases"]["Crew"]

    edit(file, translate)
    seen = []
    written = helper.handouts(TWO_SHORES, TWO_SHORES, out, language=file, on_progress=seen.append)
    page = written.sheets[0].read_text("utf-8")
    assert '<html lang="ar" dir="rtl">' in page
    assert "أفرغ" in page
    assert any('stay in English: "Crew"' in (event.message or "") for event in seen)
    assert "exists and differs" in run("languages", "en", "--out", file, expect=2).stderr


def test_an_unknown_language_says_which_there_are(out):
    done = run("handouts", TWO_SHORES, TWO_SHORES, "--out", out, "--language", "de", expect=2)
    assert "en, fr, es and pt" in " ".join(done.stderr.split())


@pytest.mark.parametrize(("flags", "is_warned"), [((), True), (("--language", "en"), False)])
def test_only_a_language_that_is_left_out_is_asked_for_again(out, flags, is_warned):
    handouts = ("handouts", TWO_SHORES, TWO_SHORES, "--out", out)
    run(*handouts, "--language", "fr")
    run(*handouts, "--changed", *flags)
    assert ("give --language again" in text_of(out / "index.html")) == is_warned
