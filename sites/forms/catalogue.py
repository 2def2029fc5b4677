from typing import Any

from calculations.glass.notation import same_name
from calculations.inputs import InputError, Inputs, quoted
from sites.forms.base import InputsForm
from sites.models import CatalogueEntry, EntryKind, Opening


class EntryForm(InputsForm[Inputs]):
    def __init__(self, *args: Any, entry: CatalogueEntry, **kwargs: Any) -> None:
        self.input_class, self.entry = entry.input_class, entry
        super().__init__(*args, **kwargs)

    def checked(self, inputs: Inputs) -> Inputs:
        entry, typed = self.entry, CatalogueEntry(kind=self.entry.kind, data=inputs.stored())
        field = next(iter(self.rules))
        others = CatalogueEntry.objects.filter(kind=entry.kind, deleted_at=None).exclude(pk=entry.pk)
        if any(same_name(str(other), str(typed)) for other in others):
            raise InputError(field, f"{quoted(typed)}は、すでにカタログにあります。")
        if entry.version and entry.kind == EntryKind.SECTION and str(typed) != str(entry):
            using = Opening.objects.filter(deleted_at=None, data__members__contains=[{"section": str(entry)}])
            if using.exists():
                raise InputError(field, "この断面を使っている開口があるため、名称は変えられません。")
        return inputs
