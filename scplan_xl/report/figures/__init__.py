"""Figures derived from a plan, which several sheets and the KPIs share. Nothing here knows a layout."""
