"""Theorems about rewrite systems. They need no standard library, so both targets get the same text.

modules   the file of one theorem
terms     symbols, variables and terms as text
methods   the steps of a proof of termination, as data for the library
"""
