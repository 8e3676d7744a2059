"""Reading users' tables as they really have them, wholly in memory."""
