"""Plays the owners of simulated sick boards against `ttl8800 diagnose`, through its command line alone."""
