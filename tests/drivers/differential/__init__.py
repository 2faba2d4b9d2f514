"""Sends random scripts, under random options, to euf-ldc and to Z3, and shrinks what fails.

A script is a list of commands, and a command is an S-expression as nested lists of strings.
"""
