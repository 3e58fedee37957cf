"""Flows in networks: the maximum flow, and several commodities by column generation."""
