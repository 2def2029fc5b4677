import re

from playwright.sync_api import expect

from tests.support.pages import (
    add_building,
    add_project,
    choose_password,
    fetch_pdf,
    field,
    fill,
    paste_schedule,
    press,
)
from tests.support.pdfs import pdf_text, pdfsig


def check_approve_and_issue(author, approver, **issue_fields):
    press(author, "照査・発行")
    press(author, "作成の印を押して、照査を依頼する")
    expect(author.get_by_role("button", name="照査の印を押す")).to_have_count(0)
    approver.goto("/")
    expect(approver.locator("main")).to_contain_text("照査待ち")
    press(approver, "二人の案件")
    press(approver, "照査の印を押す")
    press(approver, "承認の印を押す")
    fill(approver, issue_fields)
    approver.get_by_role("button", name="発行する").dblclick()
    return fetch_pdf(approver, "署名済みの PDF")


def verdict_on(visitor, pdf):
    field(visitor, "計算書の PDF").set_input_files({"name": "a.pdf", "mimeType": "application/pdf", "buffer": pdf})
    press(visitor, "確かめる")
    return visitor.get_by_role("alert")


def test_two_people_take_a_job_from_draft_to_revision_2(page, new_page, installation):
    approver, author = page, new_page()
    approver.goto("/office/members/")
    fill(approver, {"氏名": "設計 乙", "ログイン名": "otsu"})
    press(approver, "招待のリンクを作成")
    author.goto(approver.locator("#link").input_value())
    choose_password(author)

    add_project(author, "二人の案件")
    add_building(author)
    table = author.url
    paste_schedule(author, "符号,地上高さ,部位,W,H,ガラス\nAW-1,14.8,一般部,1650,2100,FL5+A12+FL5")
    press(author, "取り込む")
    press(author, "二人の案件")
    first = check_approve_and_issue(author, approver, **{"NG・適用範囲外があっても発行する理由": "変更の協議のため"})
    text = pdf_text(first)
    for words in ("-0001第1版", "設計乙", "管理甲", "一級建築士", "変更の協議のため"):
        assert words in text
    assert "下書き" not in text
    assert "Signature is Valid" in pdfsig(first)
    assert "Total document signed" in pdfsig(first)

    author.goto(table)
    author.get_by_label("ガラス", exact=True).fill("FL8+A12+FL8")
    author.keyboard.press("Enter")
    expect(author.locator("#tally")).to_contain_text("すべて OK")
    press(author, "二人の案件")
    second = check_approve_and_issue(author, approver, **{"改訂の要旨": "ガラスを厚くした"})
    expect(approver.locator("main")).to_contain_text("FL5+A12+FL5 → FL8+A12+FL8")
    for words in ("-0001第2版", "改訂履歴", "ガラスを厚くした", "FL5+A12+FL5→FL8+A12+FL8"):
        assert words in pdf_text(second)

    visitor = new_page()
    visitor.goto(re.search(r"http://[\d.:]+/verify/[\w-]+/", text)[0])
    expect(visitor.locator("main")).to_contain_text("後の版に改訂されています")
    expect(visitor.locator("main")).not_to_contain_text("二人の案件")
    expect(verdict_on(visitor, second)).to_contain_text("最新の版です")
    expect(verdict_on(visitor, second + b"\n")).to_contain_text("真正ではありません")
    (installation.folder / "first.pdf").write_bytes(first)
    assert "後の版に改訂" in installation.run("verify", "first.pdf").stdout
