"""Calendars, dates, instants and ΔT."""
