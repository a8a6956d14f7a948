"""Provides the means to declare sheets, columns and settings, and collects the features' declarations."""
