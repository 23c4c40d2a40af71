"""Readers: from text that people write to statements."""
