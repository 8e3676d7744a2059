"""Who and which days carry the risk in a contact log, and how likely super-spreading is."""

from delivery_model.analysis.superspreading.risk import Group, SuperSpreading, super_spreading

__all__ = ["Group", "SuperSpreading", "super_spreading"]
