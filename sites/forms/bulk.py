from dataclasses import replace
from typing import Annotated, Any, Self

from django import forms
from pydantic import model_validator

from calculations.inputs import Choice, InputError, Inputs, Number
from sites.forms.base import InputsForm, form_field
from sites.table.cells import CELL_RULES


class RetypeForm(forms.Form):
    """A blank field leaves its column as it is. Each row checks the values for itself."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("glass", "width_mm", "height_mm", "quantity", "support", "floor", "face", "z_m", "zone", "grade"):
            rule = CELL_RULES[name]
            unit = f" ({rule.unit})" if isinstance(rule, Number) else ""
            field = self.fields[name] = form_field(replace(rule, label=rule.label + unit, help=""), False, True)
            if isinstance(rule, Choice) and isinstance(field, forms.ChoiceField):
                field.choices = [("", "変えない"), *rule.options.items()]

    @property
    def typed(self) -> dict[str, str]:
        return {name: text for name, text in self.cleaned_data.items() if text}


class FloorRange(Inputs):
    first: Annotated[int, Number("最初の階", "階", 1, 200, whole=True)]
    last: Annotated[int, Number("最後の階", "階", 1, 200, whole=True)]
    storey_m: Annotated[
        float | None, Number("階高", "m", 1.5, 30, help="空欄は、建物の「各階の床の高さ」によります。")
    ] = None

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.last < self.first:
            raise InputError("last", "最後の階は、最初の階以上にしてください。")
        return self


class RepeatForm(InputsForm[FloorRange]):
    input_class = FloorRange
