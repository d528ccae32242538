"""Runs the engines, and stores, compares and shows what they did."""
