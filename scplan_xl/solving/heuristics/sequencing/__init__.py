"""Direct search over sequences of campaigns, on a simulation of the lines that needs no linear program."""
