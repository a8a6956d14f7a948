"""Scrapping goods or selling them off."""
