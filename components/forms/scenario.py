"""The form that most pages share."""

from components.forms import site_entries
from components.forms.form import Form
from components.forms.idle import idle_settings
from delivery_model.scenario import Scenario

SCENARIO = Form(
    "scenario",
    Scenario(),
    idle_settings,
    remarks=site_entries.remarks,
    chips=site_entries.chips,
    layout=site_entries.shape,
    listed=site_entries.with_dates,
    act=site_entries.restructured,
    apply=site_entries.chosen,
)
