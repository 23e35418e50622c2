# SPDX-License-Identifier: ISC
"""Makes music whose beats are known, and trains the beat network on it."""
