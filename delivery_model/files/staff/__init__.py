"""A staff list or rota, read into roles. Nothing that names a person leaves this package."""

from delivery_model.files.staff.patterns import RolePattern, Staffing
from delivery_model.files.staff.read import TEMPLATE, read_staff

__all__ = ["TEMPLATE", "RolePattern", "Staffing", "read_staff"]
