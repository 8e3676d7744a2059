"""Answers: how they are asked for, described and drawn."""
