"""The whole scaffold report as a stand-alone check, with an address of its own."""

from typing import Annotated

from calculations.inputs import CheckInputs, InputError, Text
from calculations.outcome import Outcome
from calculations.places import Place, find_place
from calculations.scaffold.inputs import Scaffold
from calculations.scaffold.report import scaffold_report
from calculations.sheet import Sheet


class ScaffoldAlone(Scaffold, CheckInputs):
    address: Annotated[str, Text("建設地", 200, help="V0 と Ke を住所から求めます。")] = ""

    def place(self) -> Place | None:
        try:
            return find_place(self.address) if self.address else None
        except InputError as error:
            raise InputError("address", error.message) from None

    def for_project(self, name: str) -> Scaffold:
        """A project has its own address and rounding."""
        return Scaffold.read(self.model_dump(exclude={"address", "rounding", "v0_confirmed"}) | {"name": name})


def check_scaffold_alone(inputs: ScaffoldAlone) -> Outcome:
    report, sheet = scaffold_report(inputs, inputs.place(), inputs.rounding), Sheet(inputs.rounding)
    for part in report.parts:
        sheet.title(part.title)
        sheet.include(part.sheet)
    return Outcome(sheet, report.results)
