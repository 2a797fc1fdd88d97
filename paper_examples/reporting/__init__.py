"""Turning measurements into text, tables, pictures and files."""
