"""Searches for sequences of campaigns on a simulation of the lines, which needs no linear program."""
