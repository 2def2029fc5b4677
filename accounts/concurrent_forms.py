"""Settings forms that notice when someone else has saved them in the meantime."""

import hashlib
from typing import Any

from django import forms
from django.db.models import Model


class NoticesOthersEdits(forms.BaseForm):
    """Refuses once, showing what is now stored beside what was typed. Sending it again saves."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._stored = {name: self._words(name, self[name].initial) for name in self.fields}
        self._state = hashlib.sha256(repr(self._stored).encode()).hexdigest()[:16]
        self.fields["seen"] = forms.CharField(required=False, widget=forms.HiddenInput, initial=self._state)

    def _words(self, name: str, value: Any) -> str:
        field = self.fields[name]
        if isinstance(field, forms.ModelMultipleChoiceField):
            return "、".join(str(each) for each in value or () if isinstance(each, Model)) or "なし"
        if isinstance(field, forms.ChoiceField):
            return next((str(label) for key, label in field.choices if str(key) == str(value)), "")  # type: ignore[union-attr,misc]
        return ("はい" if value else "いいえ") if isinstance(field, forms.BooleanField) else str(value or "空欄")

    def clean(self) -> dict[str, Any] | None:
        differing = [
            f"{self[name].label}は「{stored}」"
            for name, stored in self._stored.items()
            if name in self.cleaned_data and stored != self._words(name, self.cleaned_data[name])
        ]
        if differing and self.cleaned_data.get("seen") not in ("", self._state):
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["seen"] = self._state
            raise forms.ValidationError(
                f"このページを開いた後に、別の人が保存しました。いま、{'、'.join(differing)}です。"
                "下のあなたの入力を確かめて、もう一度保存してください。"
            )
        return super().clean()
