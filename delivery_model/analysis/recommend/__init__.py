"""Find the best plan: combinations of the possible measures, judged against a goal."""

from delivery_model.analysis.recommend.search import Finalist, Recommendation, recommend
from delivery_model.analysis.recommend.settings import Possible, Search

__all__ = ["Finalist", "Possible", "Recommendation", "Search", "recommend"]
