"""Contact logs and rosters: from a user's files to records of who met whom, and when."""
