"""The goal and the possible measures, which How sure? reads too."""

from components.forms.form import Form
from delivery_model.analysis.recommend import Search

SEARCH = Form("search", Search())
