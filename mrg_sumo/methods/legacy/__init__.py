"""Drives stored policies of earlier kinds as the releases that stored them did.

This code is frozen, and nothing else imports it, so today's learner owes those policies nothing.
"""
